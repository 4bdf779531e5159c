import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { KeyReport, LimiterSummary, Status } from '../../src/protocol.js';
import { timeLeft } from '../format.js';
import { usePoll } from '../use-poll.js';
import { ActionForm } from './action-form.js';
import { ACTIONS, actionsFor, hasCounts, type FormAction } from './actions.js';
import { Drawer } from './drawer.js';
import { entriesOf } from './entries.js';
import type { Changes } from './notice.js';
import { Standing } from './standing.js';

/** A key to look up, in one limiter or in all, and perhaps the form to start on. */
export interface Opened {
  readonly key: string;
  readonly limiter?: string;
  readonly action?: FormAction;
}

/** A store written for release 049ffb4 tells that a key is blocked or exempt, but not until when. */
function statusOf({ status, reason, at, retryAt, degraded }: KeyReport): Status {
  const none = { at, bans: [], overrides: [] };
  if (status !== undefined || degraded) return status ?? none;
  return {
    ...none,
    ...(reason === 'blocked' && { blockedUntil: retryAt }),
    ...(reason === 'exempt' && { exemptUntil: NaN }),
  };
}

/** One key's look-up, with the actions that apply to it. */
export function KeyDialog(props: {
  opened: Opened;
  limiter: LimiterSummary | undefined;
  /** Whether the app has other limiters, which a change here does not reach. */
  hasOthers: boolean;
  readOnly: boolean;
  changes: Changes;
  onOpen: (opened: Opened | undefined) => void;
}): VNode {
  const { changes, readOnly } = props;
  const target = { limiter: props.opened.limiter, key: props.opened.key };
  const {
    answer: report,
    error,
    version = 0,
  } = usePoll<KeyReport>({ action: 'look', ...target }, 1000, changes.version);
  const [action, setAction] = useState(props.opened.action);
  const cancelled = useRef<FormAction>();
  const countedAt = useRef<number>();

  useLayoutEffect(() => {
    if (cancelled.current === undefined) return;
    (document.getElementById(`start-${cancelled.current}`) ?? document.getElementById('key-title'))!.focus();
    cancelled.current = undefined;
  }, [action]);

  function start(next: FormAction | undefined): void {
    if (next === undefined) cancelled.current = action;
    changes.dismiss();
    setAction(next);
  }

  // Under a short window the counts come and go. The button that resets them stays until the next change.
  if (report !== undefined && hasCounts(report)) countedAt.current = version;
  const hadCounts = countedAt.current === version;
  const entries = report === undefined ? [] : entriesOf(statusOf(report));
  const actions = report === undefined || readOnly ? [] : actionsFor(report, hadCounts);
  const isShared = props.limiter?.store.shared && !report?.degraded;
  const note = (
    <>
      In {target.limiter}.{' '}
      {isShared ? 'From the shared store, for all processes.' : 'From this process’s memory.'}{' '}
      {props.hasOthers && (
        <button class="key" onClick={() => props.onOpen({ key: target.key })}>
          Show in every limiter
        </button>
      )}
    </>
  );
  return (
    <Drawer
      subject={target.key}
      note={note}
      error={error}
      readOnly={readOnly}
      changes={changes}
      onClose={() => props.onOpen(undefined)}
    >
      {report && <Standing report={report} />}
      {entries.length > 0 && (
        <section aria-label="In effect">
          <h3>In effect</h3>
          {entries.map(({ id, text, until, button, end, liftsBan }) => (
            <div class="row" key={id}>
              <p>
                {text} <span class="note">{!Number.isNaN(until) && timeLeft(until, report!.at)}</span>
              </p>
              {!readOnly && (
                <button onClick={() => (liftsBan ? start('unblock') : changes.make({ ...target, ...end }))}>
                  {button}
                  {liftsBan && '…'}
                </button>
              )}
            </div>
          ))}
        </section>
      )}
      {report && action && (
        <ActionForm
          key={action}
          action={action}
          report={report}
          onSubmit={async (fields) => {
            // A form with nothing to correct makes way for the other actions.
            if ((await changes.make({ ...fields, ...target })) || action === 'unblock') setAction(undefined);
          }}
          onCancel={() => start(undefined)}
        />
      )}
      {!action && actions.length > 0 && (
        <section aria-label="Actions">
          <h3>Actions</h3>
          {actions.map((one) => (
            <div class="row" key={one}>
              <p class="note">{ACTIONS[one].effect}</p>
              <button
                id={`start-${one}`}
                class={ACTIONS[one].destructive ? 'danger' : ''}
                onClick={() => start(one)}
              >
                {ACTIONS[one].name}…
              </button>
            </div>
          ))}
        </section>
      )}
      {!readOnly && props.hasOthers && (
        <p class="note">
          A change here applies to {target.limiter} only. The other limiters treat this key as before.
        </p>
      )}
    </Drawer>
  );
}
