import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { keyLabel, sentence } from '../format.js';
import { Notice, type Changes } from './notice.js';

/** The panel that a look-up opens in. */
export function Drawer(props: {
  subject: string;
  note: ComponentChildren;
  error: string | undefined;
  readOnly: boolean;
  changes: Changes;
  onClose: () => void;
  children: ComponentChildren;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="key-title"
      onClose={props.onClose}
      onMouseDown={(event) => event.target === dialog.current && dialog.current!.close()}
    >
      <header>
        <div>
          <h2 id="key-title" tabIndex={-1} autofocus>
            <bdi class="key">{keyLabel(props.subject)}</bdi>
          </h2>
          <p class="note">{props.note}</p>
        </div>
        <button class="plain" aria-label="Close" onClick={() => dialog.current!.close()}>
          ×
        </button>
      </header>
      <div class="body">
        {props.error && (
          <p class="callout warn" role="alert">
            {sentence(props.error)}
          </p>
        )}
        {props.children}
        {props.readOnly && (
          <p class="note">This dashboard is read-only. The app can allow changes with readOnly: false.</p>
        )}
      </div>
      <Notice changes={props.changes} returnTo="key-title" />
    </dialog>
  );
}
