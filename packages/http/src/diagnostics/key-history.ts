const MOST_LOOKS = 1000;
const LOOKS_IN_A_ROW = 200;
const THEN_ONE_IN = 50;

/** This many signs of a mistake draw a warning, unless the key has been there even once. */
export const SIGNS_TO_WARN = 20;

/** What the requests so far have shown of one key. One request proves nothing, since it may be anonymous or a login. */
export class KeyHistory {
  /** Whether the key has ever been there when the limiter read it. */
  wasFound = false;
  /** Looks again at the latest request that was let through. A refused one never reaches authentication, so this stands in. */
  latestLook: (() => void) | undefined;
  private misses = 0;
  private looks = 0;
  private readonly signs = new Map<string, number>();

  /** `patience` is how many requests may lack the key before any is looked at again. */
  constructor(private readonly patience = 0) {}

  found(): void {
    this.wasFound = true;
    this.latestLook = undefined;
  }

  /** Counts a request that lacks the key, and says whether to follow it to its end. */
  missed(): boolean {
    this.misses++;
    if (this.wasFound || this.looks === MOST_LOOKS) return false;
    if (this.looks >= LOOKS_IN_A_ROW && this.signs.size === 0 && this.misses % THEN_ONE_IN !== 0)
      return false;
    this.looks++;
    return true;
  }

  look(): void {
    if (!this.wasFound && this.misses > this.patience) this.latestLook?.();
  }

  /** Counts a sign of one mistake, and says whether there are now enough of them. */
  shows(mistake: string): boolean {
    if (this.wasFound) return false;
    const times = (this.signs.get(mistake) ?? 0) + 1;
    this.signs.set(mistake, times);
    if (times === SIGNS_TO_WARN) this.looks = MOST_LOOKS;
    return times === SIGNS_TO_WARN;
  }
}
