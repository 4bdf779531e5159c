import type { Decision } from '../contract/decision.js';
import type { Stacked } from '../contract/port.js';
import { ownerOf } from './issued-decision.js';

/** The latest of a request's decisions that `owner` made. If there is none, the one that was given. */
export function madeBy(owner: object, given: Decision): Decision {
  if (ownerOf(given) === owner) return given;
  return (
    (given as Stacked | null)?.ofRequest?.findLast(({ decision }) => ownerOf(decision) === owner)?.decision ??
    given
  );
}
