import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ChangeCommand, LimiterSummary, Snapshot } from '../src/protocol.js';
import { Card } from './controls.js';
import { DurationField, durationOf, fieldsOf } from './duration-field.js';
import { formatLimit, limitersLabel, timeLeft } from './format.js';
import type { Changes } from './keys/notice.js';

type Target = Pick<ChangeCommand, 'limiter' | 'rule' | 'plan'>;

function labelOf({ limiter, rule, plan }: Target): string {
  return `${limiter}${rule === limiter ? '' : `: ${rule}`}${plan === undefined ? '' : `, plan ${plan}`}`;
}

/** Each rule in every plan, and then in each plan alone. */
function targetsOf({ id: limiter, settable }: LimiterSummary): Target[] {
  return [...new Set(settable.map(({ rule }) => rule))].flatMap((rule) => [
    { limiter, rule },
    ...settable
      .filter((one) => one.rule === rule && one.plan !== undefined)
      .map((one) => ({ limiter, ...one })),
  ]);
}

function LimitForm(props: { targets: Target[]; changes: Changes; onClose: () => void }): VNode {
  const form = useRef<HTMLFormElement>(null);
  // Kept, since another process may answer the next update with other rules.
  const [targets] = useState(props.targets);
  useLayoutEffect(() => form.current!.querySelector('select')!.focus(), []);

  async function onSubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { target, limit } = fieldsOf(form.current!);
    const command = { ...targets[Number(target)], limit, ...durationOf(form.current!) };
    if (await props.changes.make({ action: 'setLimit', ...command })) props.onClose();
  }

  return (
    <form class="action-form" ref={form} aria-label="Set a limit for everyone" onSubmit={onSubmit}>
      <p>Counts are kept, and a key’s own limit wins over this one.</p>
      <label>
        Rule
        <select name="target">
          {targets.map((target, index) => (
            <option key={index} value={index}>
              {labelOf(target)}
            </option>
          ))}
        </select>
      </label>
      <label>
        New limit
        <input name="limit" type="number" min={0} step={1} required />
      </label>
      <DurationField initial="1h" />
      <div class="tools">
        <button class="primary">Set for everyone</button>
        <button type="button" onClick={props.onClose}>
          Cancel
        </button>
      </div>
    </form>
  );
}

/** The limits that take the place of the app's own. */
export function Limits(props: {
  snapshot: Snapshot;
  limiters: readonly LimiterSummary[];
  changes: Changes;
}): VNode {
  const { changes, snapshot } = props;
  const [isSetting, setSetting] = useState(false);
  const limiters = props.limiters.filter(({ sharesKeys }, index) => index === 0 || !sharesKeys);
  const unreached = limiters.filter(({ reach }) => reach === 'nobody').map(({ id }) => id);
  const targets = limiters.filter(({ reach }) => reach !== 'nobody').flatMap(targetsOf);
  const rows = limiters.flatMap(({ id, limits }) => limits.map((limit) => ({ limiter: id, ...limit })));
  const tools = !snapshot.readOnly && targets.length > 0 && (
    <button aria-expanded={isSetting} onClick={() => setSetting(!isSetting)}>
      Set a limit…
    </button>
  );
  return (
    <Card id="limits" title="Limits for everyone" source="They take the place of the app’s own" tools={tools}>
      {isSetting && <LimitForm targets={targets} changes={changes} onClose={() => setSetting(false)} />}
      {rows.map(({ limit, until, ...target }) => (
        <div class="row" key={labelOf(target)}>
          <p>
            {labelOf(target)} is <b>{formatLimit(limit)}</b>{' '}
            <span class="note">{timeLeft(until, snapshot.at)}</span>
          </p>
          {!snapshot.readOnly && (
            <button
              aria-label={`Clear the limit of ${labelOf(target)}`}
              onClick={() => changes.make({ action: 'clearLimit', ...target })}
            >
              Clear
            </button>
          )}
        </div>
      ))}
      {rows.length === 0 && !isSetting && (
        <p class="empty">
          {limiters.every(({ store }) => store.up) ? 'None is set.' : 'Not known while the store is down.'}
        </p>
      )}
      {unreached.length > 0 && (
        <p class="note hint">To set one for {limitersLabel(unreached)}, the app needs fleet: true.</p>
      )}
    </Card>
  );
}
