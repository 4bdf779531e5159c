import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChangeResult, Inspection, KeyReport } from '../../src/protocol.js';
import { advice } from '../format.js';
import { usePoll } from '../use-poll.js';
import { ActionForm } from './action-form.js';
import { Drawer } from './drawer.js';
import type { Opened } from './key-dialog.js';
import type { Changes } from './notice.js';
import { describe, usedText } from './standing.js';

const OUTCOMES = {
  done: ['good', 'Changed'],
  skipped: ['warn', 'Not changed'],
  failed: ['bad', 'Failed'],
  unknown: ['warn', 'Effect not known'],
};

function Results({ results }: { results: readonly ChangeResult[] }): VNode {
  return (
    <section aria-label="Result">
      <h3>Result</h3>
      <ul class="findings">
        {results.map(({ limiter, outcome, message }) => (
          <li key={limiter} class={OUTCOMES[outcome][0]}>
            <p>
              <b>{OUTCOMES[outcome][1]}</b> in <bdi>{limiter}</bdi>
            </p>
            {message && <p class="note">{advice(message)}</p>}
          </li>
        ))}
      </ul>
    </section>
  );
}

function Finding({ report, onOpen }: { report: KeyReport; onOpen: () => void }): VNode {
  const [tone, title, detail] = describe(report);
  const counts = report.rules
    .filter(({ used }) => used > 0)
    .map((usage) => `${usage.name}: ${usedText(usage)}.`);
  return (
    <li class={tone}>
      <p>
        <button class="key" onClick={onOpen}>
          {report.limiter}
        </button>
        <b>{title}</b>
      </p>
      <p class="note">
        {report.degraded && 'The store is down, so this is only what this process has counted. '}
        {report.plan !== undefined && `Plan ${report.plan}. `}
        {counts.join(' ')} {detail}
      </p>
    </li>
  );
}

/** One key in every limiter, with the one that refuses it first. */
export function EverywhereDialog(props: {
  subject: string;
  readOnly: boolean;
  changes: Changes;
  onOpen: (opened: Opened | undefined) => void;
}): VNode {
  const { subject: key, changes, readOnly, onOpen } = props;
  const { answer, error } = usePoll<Inspection>({ action: 'inspect', key }, 3000, changes.version);
  const [action, setAction] = useState<'block' | 'exempt' | 'unblock'>();
  const reports = answer?.limiters ?? [];
  const statuses = reports.flatMap(({ status }) => status ?? []);
  const hasBans = statuses.some(({ bans }) => bans.length > 0);
  const end = (ending: 'unblock' | 'unexempt'): unknown =>
    changes.make({ action: ending, key, everywhere: true });
  const results = changes.result?.results;
  return (
    <Drawer
      subject={key}
      note="In every limiter."
      error={error}
      readOnly={readOnly}
      changes={changes}
      onClose={() => onOpen(undefined)}
    >
      {!readOnly && reports.length > 0 && !action && (
        <div class="tools">
          <button class="danger" onClick={() => setAction('block')}>
            Block everywhere…
          </button>
          <button onClick={() => setAction('exempt')}>Exempt everywhere…</button>
          {(hasBans || statuses.some(({ blockedUntil }) => blockedUntil !== undefined)) && (
            <button onClick={() => (hasBans ? setAction('unblock') : end('unblock'))}>
              Unblock everywhere{hasBans && '…'}
            </button>
          )}
          {statuses.some(({ exemptUntil }) => exemptUntil !== undefined) && (
            <button onClick={() => end('unexempt')}>End exemption everywhere</button>
          )}
        </div>
      )}
      {action && (
        <ActionForm
          action={action}
          everywhere
          report={reports[0]}
          onSubmit={async (fields) => {
            await changes.make({ ...fields, key, everywhere: true });
            setAction(undefined);
          }}
          onCancel={() => {
            setAction(undefined);
            document.getElementById('key-title')!.focus();
          }}
        />
      )}
      {results && <Results results={results} />}
      <section aria-label="Limiters">
        <h3>Limiters</h3>
        <ul class="findings">
          {reports.map((report) => (
            <Finding
              key={report.limiter}
              report={report}
              onOpen={() => onOpen({ key, limiter: report.limiter })}
            />
          ))}
        </ul>
      </section>
    </Drawer>
  );
}
