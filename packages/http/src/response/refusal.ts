import { readFlag, readWholeNumber, wrongValue } from '@spillway/core';
import type { Decision } from '@spillway/limiter';
import type { Refusal } from '../gate/binding.js';
import { seconds } from './header-syntax.js';
import { after } from '@spillway/core';
import type { HttpOptions, MaybePromise, Message } from '../options/types.js';

const PROBLEM_TYPES = 'https://iana.org/assignments/http-problem-types#';

/** A reason to refuse, in the words of each kind of body. */
interface Wording {
  readonly error: string;
  readonly type: string;
  readonly title: string;
  readonly message: string;
}

const LIMITED: Wording = {
  error: 'too_many_requests',
  type: `${PROBLEM_TYPES}quota-exceeded`,
  title: 'Too Many Requests',
  message: 'Too many requests.',
};
const UNAVAILABLE: Wording = {
  error: 'service_unavailable',
  type: `${PROBLEM_TYPES}temporary-reduced-capacity`,
  title: 'Service Unavailable',
  message: 'The service is unavailable for now.',
};
const DENIED: Wording = {
  error: 'forbidden',
  type: 'about:blank',
  title: 'Forbidden',
  message: 'Access is denied.',
};

const LARGER_UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** A wait for people to read, rounded up. A unit is used from two of it onwards. */
function inWords(waitSeconds: number): string {
  for (const [unit, length] of LARGER_UNITS)
    if (waitSeconds >= 2 * length) return `${Math.ceil(waitSeconds / length)} ${unit}s`;
  return `${waitSeconds} second${waitSeconds === 1 ? '' : 's'}`;
}

/** Checks a `message`. */
export function readMessage<Req>(message: Message<Req> | undefined): Message<Req> | undefined {
  if (message !== null && ['undefined', 'string', 'object', 'function'].includes(typeof message))
    return message;
  throw wrongValue('message', 'text, a body, or a function that returns either', message);
}

/** Builds the status and body of a refused request. */
export class RefusalBuilder<Req, Res> {
  private readonly status: number;
  private readonly problem: boolean;
  private readonly message: Message<Req> | undefined;

  constructor({ statusCode = 429, problem, message }: HttpOptions<Req, Res>) {
    this.status = readWholeNumber(statusCode, 'statusCode', 200, 599);
    this.problem = readFlag(problem, 'problem');
    this.message = readMessage(message);
  }

  denied(): Refusal {
    return this.build(DENIED, 403, undefined, undefined);
  }

  /** The user's `message` is left out, as it would blame the client. */
  unavailable(decision: Decision): Refusal {
    return this.build(UNAVAILABLE, 503, decision, undefined);
  }

  limited(request: Req, decision: Decision, message = this.message): MaybePromise<Refusal> {
    const given = typeof message === 'function' ? message(request, decision) : message;
    return after<string | object | undefined, Refusal>(given, (custom) =>
      this.build(LIMITED, this.status, decision, custom),
    );
  }

  private build(
    wording: Wording,
    status: number,
    decision: Decision | undefined,
    custom: string | object | undefined,
  ): Refusal {
    const retryAfter = decision && seconds(decision.retryAfterMs);
    const advice = retryAfter ? ` Try again in ${inWords(retryAfter)}.` : '';
    const message = typeof custom === 'string' ? custom : wording.message + advice;
    const whole = typeof custom === 'object' ? custom : undefined;
    const { error, type, title } = wording;
    return {
      action: 'refuse',
      decision,
      status,
      contentType: this.problem ? 'application/problem+json' : 'application/json; charset=utf-8',
      body: this.problem
        ? {
            type,
            title,
            status,
            detail: message,
            'violated-policies': decision?.violated,
            retryAfter,
            ...whole,
          }
        : (whole ?? { error, message, retryAfter }),
      message,
      retryAfter,
    };
  }
}
