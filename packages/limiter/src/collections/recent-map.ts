/** A map that holds at least the `size` keys most recently used, and at most twice as many. */
export class RecentMap<Value> {
  private newer = new Map<string, Value>();
  private older = new Map<string, Value>();

  constructor(private readonly size: number) {}

  get isEmpty(): boolean {
    return this.newer.size + this.older.size === 0;
  }

  /** Reads a key without counting that as a use. */
  peek(key: string): Value | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  get(key: string): Value | undefined {
    let value = this.newer.get(key);
    if (value === undefined && (value = this.older.get(key)) !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    if (this.newer.set(key, value).size < this.size) return;
    this.older = this.newer;
    this.newer = new Map();
  }

  delete(key: string): void {
    this.newer.delete(key);
    this.older.delete(key);
  }
}
