import { isKeyError, ISOLATES_REQUESTS, OptionError, type Call, type Namespace } from '@spillway/core';
import type { KeyStorage } from '../contract/fleet.js';
import { addressKey } from '../network/address.js';
import { quoted } from '../options/method-options.js';
import { isEdit, type Receiver, type Stage } from '../pipeline/stage.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { parseRange } from './ranges.js';
import { Records } from './records.js';
import { SharedSettings, type StoredSettings } from './shared-settings.js';

const KNOWN_FOR_MS = 60_000;
const STORED_PART = /^(?:|#[\da-f]{32}|#no-address|#ip:.+)$/;

class StoredOtherwise extends OptionError {}

/** A `charge` is spending, which does not wait for the check. */
function isChecked(call: Call): boolean {
  return isEdit(call) || call.action === 'credit' || call.action === 'set';
}

/** For `credit` and `set`, whose rejection by `KeyCheck` would otherwise be answered as a failure of the store is. */
export function keepingKeyErrors(next: Stage): Stage {
  return {
    send: (call, receiver) =>
      next.send(
        call,
        isChecked(call)
          ? {
              resolve: (outcome, degraded) =>
                degraded?.error instanceof StoredOtherwise
                  ? receiver.reject(degraded.error)
                  : receiver.resolve(outcome, degraded),
              reject: (error) => receiver.reject(error),
            }
          : receiver,
      ),
  };
}

/** Whether an adapter would store a key as something else. */
function isStoredOtherwise(key: string, { hashesText, ipv6Subnet }: KeyStorage): boolean {
  return key.split('|').some((part) => {
    if (STORED_PART.test(part) || parseRange(part) !== undefined) return false;
    const address = addressKey(part, ipv6Subnet);
    return address === undefined ? hashesText : address !== part;
  });
}

/** The error for a script's limit on a rule that the app does not have. Undefined if it has, or that is not known. */
export function notAppsRule(rule: string, rules: StoredSettings['rules']): OptionError | undefined {
  if (rules.length === 0 || rules.some(({ name }) => name === rule)) return undefined;
  const names = quoted(rules.map(({ name }) => name));
  return new OptionError(
    `the app's limiter of this name has no rule '${rule}', only ${names}, so this limit would not reach its requests, and was not set. Use the command line, or give this limiter the app's rules.`,
  );
}

/**
 * The stage that keeps a script from changing a key that the app stores as something else. A script is a limiter with
 * no adapter that has spent nothing, so that only the app's requests can have its keys. Before its first change, it reads
 * what the app's fleet has recorded.
 */
export class KeyCheck implements Stage {
  /** A Cloudflare Worker is none, and may not hold one request's call behind another's. */
  private isScript = !ISOLATES_REQUESTS;
  private known: { readonly at: number; readonly stored: StoredSettings | undefined } | undefined;
  private held: [Call, Receiver][] | undefined;

  constructor(
    private readonly next: Stage,
    private readonly namespace: Namespace,
    private readonly current: CurrentPolicy,
  ) {}

  send(call: Call, receiver: Receiver): void {
    if (!this.isScript) return this.next.send(call, receiver);
    if (this.current.hasAdapter || (call.action !== 'peek' && !isChecked(call))) this.isScript = false;
    else if (call.action !== 'peek') return this.edit(call, receiver);
    if (this.isScript && !call.immediate && this.held !== undefined)
      return void this.held.push([call, receiver]);
    // No request waits for the check, and none may overtake an earlier change.
    for (const [earlier, itsReceiver] of this.takeHeld()) this.next.send(earlier, itsReceiver);
    this.next.send(call, receiver);
  }

  private edit(call: Call, receiver: Receiver): void {
    const { known, held } = this;
    if (held !== undefined) return void held.push([call, receiver]);
    if (known === undefined || Date.now() - known.at >= KNOWN_FOR_MS)
      return void this.read([[call, receiver]]);
    const { keyStorage: storage, rules = [] } = known.stored ?? {};
    const { control } = call.entries[0] ?? {};
    const error = control?.type === 'override' && control.durationMs > 0 && notAppsRule(control.rule, rules);
    if (error) return receiver.reject(error);
    const differs = call.entries.some(({ key }) => storage !== undefined && isStoredOtherwise(key, storage));
    if (!differs) return this.next.send(call, receiver);
    receiver.reject(
      new StoredOtherwise(
        `the app's limiter "${this.namespace.name}" hashes or rewrites such a key before it stores it, so this change would not reach its requests, and was not made. Use the command line, as in \`spillway block KEY --url <the dashboard's URL>\`, or call the app's own limiter.`,
      ),
    );
  }

  private async read(held: [Call, Receiver][]): Promise<void> {
    this.held = held;
    let stored: StoredSettings | undefined;
    let failure: Error | undefined;
    try {
      stored = await new SharedSettings(new Records(this.next, this.namespace)).read();
    } catch (error) {
      // A store that cannot hold the record has none.
      if (!isKeyError(error) && (error as OptionError).code !== 'SPILLWAY_OPTION') failure = error as Error;
    }
    if (this.held !== held) return;
    if (failure === undefined) this.known = { at: Date.now(), stored };
    for (const [call, receiver] of this.takeHeld()) {
      if (failure === undefined) this.send(call, receiver);
      else receiver.reject(failure);
    }
  }

  private takeHeld(): [Call, Receiver][] {
    const held = this.held ?? [];
    this.held = undefined;
    return held;
  }
}
