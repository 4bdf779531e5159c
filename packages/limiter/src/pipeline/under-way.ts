/** Counts calls that no caller waits for, so that `close` can. */
export class UnderWay {
  private calls = 0;
  private readonly onEnd: (() => void)[] = [];

  start(): void {
    this.calls++;
  }

  end(): void {
    if (--this.calls === 0 && this.onEnd.length > 0) for (const resolve of this.onEnd.splice(0)) resolve();
  }

  /** Resolves once no call is under way. */
  async ended(): Promise<void> {
    if (this.calls > 0) await new Promise<void>((resolve) => this.onEnd.push(resolve));
  }
}
