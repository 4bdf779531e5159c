import { wrongValue } from '@spillway/core';

/** A logger shaped like `console` or pino's. Each method is given one line of text. */
export interface Logger {
  debug?(message: string): unknown;
  info?(message: string): unknown;
  warn(message: string): unknown;
  error?(message: string): unknown;
}

/** Writes to a user's logger, which may lack levels and may throw. */
export class Log {
  private readonly logger: Logger;
  private readonly warned = new Set<string>();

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

  /** Prints a warning the first time that its code comes up. */
  warnOnce(code: `SPILLWAY_${string}`, message: string): void {
    if (this.warned.has(code)) return;
    this.warned.add(code);
    this.write('warn', `[${code}] ${message}`);
  }
}
