import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ChangeCommand, KeyReport } from '../../src/protocol.js';
import { DurationField, durationOf, fieldsOf } from '../duration-field.js';
import { formatLimit } from '../format.js';
import { ACTIONS, type FormAction } from './actions.js';

function mayBeCredential({ storesText, countsBy, rules }: KeyReport): boolean {
  return (
    storesText && countsBy.length > 0 && !rules.some(({ used, group, key }) => used > 0 && !group && key)
  );
}

/** Asks for what an action needs, or only for confirmation. */
export function ActionForm(props: {
  action: FormAction;
  report: KeyReport;
  everywhere?: boolean;
  onSubmit: (fields: Omit<ChangeCommand, 'limiter' | 'key'>) => void;
  onCancel: () => void;
}): VNode {
  const { action, report } = props;
  const { effect, destructive, duration } = ACTIONS[action];
  const name = ACTIONS[action].name + (props.everywhere ? ' everywhere' : '');
  const form = useRef<HTMLFormElement>(null);
  const [rule, setRule] = useState(
    report.ruleNames.find((one) => one === report.rule) ?? report.ruleNames[0],
  );
  const usage = report.rules.find((one) => one.name === rule);
  // A confirmation starts on Cancel, so that a second Enter does no harm.
  useLayoutEffect(
    () => form.current!.querySelector<HTMLElement>('input, select, [type=button]')!.focus(),
    [],
  );

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    props.onSubmit({
      action,
      ...durationOf(form.current!),
      ...(action === 'override' && { rule, limit: fieldsOf(form.current!).limit }),
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    props.onCancel();
  }

  return (
    <form class="action-form" ref={form} aria-label={name} onSubmit={onSubmit} onKeyDown={onKeyDown}>
      <h3>{name}</h3>
      <p>
        {effect}{' '}
        {action === 'block' && !!report.status?.bans.length && 'Unblocking it later also lifts its ban.'}
      </p>
      {action === 'override' && (
        <label>
          New limit
          <input
            name="limit"
            type="number"
            min={0}
            step={1}
            required
            placeholder={usage?.quota === undefined ? undefined : `Now ${formatLimit(usage.quota)}`}
          />
        </label>
      )}
      {action === 'override' && report.ruleNames.length > 1 && (
        <label>
          Rule
          <select value={rule} onChange={(event) => setRule(event.currentTarget.value)}>
            {report.ruleNames.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        </label>
      )}
      {duration !== undefined && <DurationField initial={duration} mustEnd={action === 'pause'} />}
      {action === 'override' && report.ruleNames.length > 1 && !usage?.used && (
        <p class="callout warn">
          No count was found under “{rule}”. If that rule counts by another kind of key, the new limit will
          have no effect.
        </p>
      )}
      {duration !== undefined && !props.everywhere && mayBeCredential(report) && (
        <p class="callout warn">
          This limiter counts by {report.countsBy.join(' and ')}, and no count was found for this key. It will
          store the key as plain text, so do not go on if it is an API key or another secret.
        </p>
      )}
      {action === 'override' && usage?.group !== undefined && <p>The whole group gets this limit.</p>}
      <div class="tools">
        <button class={destructive ? 'primary danger' : 'primary'}>{name}</button>
        <button type="button" onClick={props.onCancel}>
          Cancel
        </button>
      </div>
    </form>
  );
}
