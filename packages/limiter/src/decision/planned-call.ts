import type { Key } from '../contract/options.js';
import type { AdapterCall } from '../contract/port.js';

/** What `plan` was asked about for a decision. */
interface Question {
  readonly key: Key | undefined;
  readonly options: AdapterCall;
}

/** A constructor that returns its argument lets a subclass add a private field to that. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

/** Keeps the question on the decision itself. That is far cheaper than a `WeakMap`, and costs nothing without plans. */
export class PlannedCall extends Existing {
  readonly #question: Question;

  private constructor(decision: object, question: Question) {
    super(decision);
    this.#question = question;
  }

  static note(decision: object, question: Question): void {
    if (!(#question in decision)) new PlannedCall(decision, question);
  }

  static of(decision: object): Question | undefined {
    return #question in decision ? decision.#question : undefined;
  }
}
