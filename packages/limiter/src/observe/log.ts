import { wrongValue } from '@spillway/core';
import type { Logger } from '../contract/options.js';

const REPEAT_AFTER_MS = 60_000;
const MOST_SUBJECTS = 100;

/** Writes to a user's logger, which may lack levels and may throw. */
export class Log {
  private readonly logger: Logger;
  private readonly warned = new Map<string, number>();

  constructor(logger: Logger = console) {
    if (typeof logger?.warn !== 'function')
      throw wrongValue('logger', 'an object like `console` or a pino logger', logger);
    this.logger = logger;
  }

  write(level: keyof Logger, message: string): void {
    const { logger } = this;
    try {
      (logger[level] ?? logger.info ?? logger.warn).call(logger, message);
    } catch {
      // A broken logger must not break a request, and there is nowhere left to report it.
    }
  }

  /** Logs a warning the first time that its code comes up for this `subject`. */
  warnOnce(code: `SPILLWAY_${string}`, message: string, subject = ''): void {
    if (!this.warned.has(code + subject)) this.warn(code, message, subject);
  }

  /** Logs a warning about something that can end and start again, such as an outage, at most once a minute. */
  warnAtIntervals(code: `SPILLWAY_${string}`, message: string): void {
    if (Date.now() - (this.warned.get(code) ?? -Infinity) >= REPEAT_AFTER_MS) this.warn(code, message, '');
  }

  private warn(code: string, message: string, subject: string): void {
    if (subject !== '' && this.warned.size >= MOST_SUBJECTS) return;
    this.warned.set(code + subject, Date.now());
    this.write('warn', `[${code}] ${message}`);
  }
}
