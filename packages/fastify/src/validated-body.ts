import type { FastifyRequest } from 'fastify';
import { isPlainAjv, type Validator } from './internals.js';

const MOST_LEVELS = 32;

/** A route has one validator, or one for each content type. */
function validatorOf(request: FastifyRequest): Validator | undefined {
  const found = request.getValidationFunction('body') as Validator | Record<string, Validator> | undefined;
  if (typeof found !== 'object') return found;
  const type = (request.headers['content-type'] ?? '').split(/[;\s]/, 1)[0].toLowerCase();
  return Object.hasOwn(found, type) ? found[type] : undefined;
}

/** Unlike `structuredClone`, it cannot be made to fail by a very deep field or an uploaded file. Those are not copied. */
function copyOf(value: unknown, copies: Map<object, object>, levels: number): unknown {
  if (typeof value !== 'object' || value === null || levels === 0) return value;
  const isList = Array.isArray(value);
  if (!isList && typeof value.constructor === 'function' && value.constructor !== Object) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = isList ? [] : {};
  copies.set(value, copy);
  for (const [field, inner] of Object.entries(value))
    if (field !== '__proto__') Reflect.set(copy, field, copyOf(inner, copies, levels - 1));
  return copy;
}

/** A copy of the body with its types converted, as Fastify's own validator will. Undefined on a route with no schema. */
export function validatedBody(request: FastifyRequest): unknown {
  const validate = validatorOf(request);
  if (validate === undefined) return undefined;
  // The app's own validator may do more than check, so it is not run twice.
  if (!isPlainAjv(validate)) return request.body;
  const copy = copyOf(request.body, new Map(), MOST_LEVELS);
  validate(copy);
  return copy;
}
