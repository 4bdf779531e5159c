import type { RequestContext } from '../gate/request-context.js';

/** The second argument of a `customKeyGenerator`. */
export class GeneratorContext<Req, Res> {
  /**
   * `ip` is looked up only on demand, so that a generator with no use for it draws no warning about proxies. It is an own
   * property, so that a copy has it too. All share one getter, since V8 makes a slow object for each new one.
   */
  static readonly #ip: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: GeneratorContext<unknown, unknown>): string {
      return this.#context.ip;
    },
  };

  readonly #context: RequestContext<Req, Res>;
  readonly res: Res;
  declare readonly ip: string;

  constructor(context: RequestContext<Req, Res>) {
    this.#context = context;
    this.res = context.response as Res;
    Object.defineProperty(this, 'ip', GeneratorContext.#ip);
  }
}
