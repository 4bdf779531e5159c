import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { LimiterSummary } from '../../src/protocol.js';
import type { Opened } from './key-dialog.js';

/** Looks up any key. It looks in the limiter that the page shows, or in all. */
export function SearchForm(props: {
  limiters: readonly LimiterSummary[];
  chosen: string | undefined;
  onOpen: (opened: Opened) => void;
}): VNode {
  const [picked, setPicked] = useState<string>();
  useLayoutEffect(() => setPicked(undefined), [props.chosen]);
  const limiter = picked ?? props.chosen ?? '';

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const key = new FormData(event.target as HTMLFormElement).get('key') as string;
    props.onOpen({ limiter: limiter || undefined, key: key.trim() });
  }

  return (
    <form role="search" onSubmit={onSubmit}>
      <input
        name="key"
        aria-label="Key"
        placeholder="An address, range, user or API key"
        autocomplete="off"
        spellcheck={false}
      />
      {props.limiters.length > 1 && (
        <select
          aria-label="Limiter to look in"
          value={limiter}
          onChange={(event) => setPicked(event.currentTarget.value)}
        >
          <option value="">in all limiters</option>
          {props.limiters.map(({ id }) => (
            <option key={id} value={id}>
              in {id}
            </option>
          ))}
        </select>
      )}
      <button>Look up</button>
    </form>
  );
}
