import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ChangeAction, ChangeCommand, ChangeResult, ChangeResults } from '../../src/protocol.js';
import { advice, formatLimit, keyLabel, limitersLabel, sentence } from '../format.js';
import { Refusal, sendChange } from '../server.js';

const DONE: Record<ChangeAction, string> = {
  reset: 'Reset the counts of',
  block: 'Blocked',
  unblock: 'Unblocked',
  exempt: 'Exempted',
  unexempt: 'Ended the exemption of',
  override: 'Set the limit of',
  clearOverride: 'Removed the override of',
  pause: 'Paused',
  resume: 'Resumed',
  setLimit: 'Set the limit for everyone',
  clearLimit: 'Cleared the limit for everyone',
};

interface Result {
  readonly command: ChangeCommand;
  readonly wasUndo: boolean;
  /** The commands that undo it, if it can be undone wherever it was made. */
  readonly undo?: readonly ChangeCommand[];
  /** For a change in every limiter. */
  readonly results?: readonly ChangeResult[];
  readonly warning?: string;
  readonly note?: string;
  readonly error?: string;
}

/** The changes made from this page, and the result of the latest. */
export interface Changes {
  /** Goes up with each change, so that what shows the store reads it again. */
  readonly version: number;
  readonly result: Result | undefined;
  /** Resolves with whether the change was made. A second click while one is on its way does nothing. */
  make(command: ChangeCommand): Promise<boolean>;
  undo(commands: readonly ChangeCommand[]): Promise<boolean>;
  dismiss(): void;
}

function resultOf(command: ChangeCommand, answer: ChangeResults): Omit<Result, 'wasUndo'> {
  const done = answer.results.filter(({ outcome }) => outcome === 'done' || outcome === 'unknown');
  const undo = done.flatMap((one) => one.undo ?? []);
  return {
    command: { ...command, limiter: limitersLabel(done.map(({ limiter }) => limiter)) },
    undo: undo.length > 0 && undo.length === done.length ? undo : undefined,
    ...(command.everywhere
      ? { results: answer.results }
      : { warning: done[0]?.message && advice(done[0].message) }),
    ...(answer.ok ? { note: answer.message } : { error: advice(answer.message!) }),
  };
}

export function useChanges(): Changes {
  const [version, setVersion] = useState(0);
  const [result, setResult] = useState<Result>();
  const busy = useRef(false);
  async function run(commands: readonly ChangeCommand[], wasUndo: boolean): Promise<boolean> {
    if (busy.current) return false;
    busy.current = true;
    try {
      const made = await Promise.all(commands.map(async (one) => resultOf(one, await sendChange(one))));
      const first = made.find(({ error }) => error) ?? made.find(({ warning }) => warning) ?? made[0];
      const limiter = limitersLabel(made.map(({ command }) => command.limiter!));
      setResult({
        ...first,
        command: { ...first.command, limiter },
        wasUndo,
        ...(wasUndo && { undo: undefined }),
      });
      return first.error === undefined;
    } catch (error) {
      const outcome =
        error instanceof Refusal
          ? 'That did not work.'
          : 'The change was not confirmed, but it may still take effect.';
      // A failed undo can be tried again.
      setResult({
        command: commands[0],
        wasUndo,
        undo: wasUndo ? commands : undefined,
        error: `${outcome} ${sentence((error as Error).message)}`,
      });
      return false;
    } finally {
      busy.current = false;
      setVersion((before) => before + 1);
    }
  }
  return {
    version,
    result,
    make: (command) => run([command], false),
    undo: (commands) => run(commands, true),
    dismiss: () => setResult(undefined),
  };
}

/** The results that have had the focus. One that moves from the dialog to the page does not take it again. */
const announced = new WeakSet<Result>();

/** Says what the latest change did, and offers to undo it. `returnTo` is the id of what gets the focus afterwards. */
export function Notice({ changes, returnTo }: { changes: Changes; returnTo: string }): VNode | null {
  const { result } = changes;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (result === undefined || announced.has(result)) return;
    announced.add(result);
    // The button that made the change is about to go. After a failure it stays, and keeps the focus.
    if (result.error === undefined) element.current?.focus();
  }, [result]);
  if (result === undefined) return null;

  const { command, wasUndo, undo, warning, note, error } = result;
  function dismiss(): void {
    changes.dismiss();
    document.getElementById(returnTo)?.focus({ preventScroll: true });
  }
  return (
    <div
      class={error || warning ? 'notice failed' : 'notice'}
      ref={element}
      tabIndex={-1}
      role={error ? 'alert' : 'status'}
    >
      {error ? (
        <p>{error}</p>
      ) : (
        <p>
          {wasUndo && 'Undone. '}
          {DONE[command.action]} {command.key !== undefined && <bdi class="key">{keyLabel(command.key)}</bdi>}{' '}
          in {command.limiter}
          {command.limit !== undefined && ` to ${formatLimit(Number(command.limit))}`}. {warning} {note}
        </p>
      )}
      {undo && <button onClick={() => changes.undo(undo)}>Undo</button>}
      <button class="plain" aria-label="Dismiss" onClick={dismiss}>
        ×
      </button>
    </div>
  );
}
