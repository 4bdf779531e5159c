interface Listeners {
  readonly all: Set<() => void>;
  readonly tell: () => void;
}

const bySignal = new WeakMap<AbortSignal, Listeners>();

/**
 * Listens for an abort, and returns the function that stops listening. Calls that share a signal share one listener on it,
 * since Node warns of a leak at the eleventh, and takes longer to add each one.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  let listeners = bySignal.get(signal);
  if (listeners === undefined) {
    const all = new Set<() => void>();
    bySignal.set(signal, (listeners = { all, tell: () => all.forEach((each) => each()) }));
  }
  const { all, tell } = listeners;
  if (all.add(listener).size === 1) signal.addEventListener('abort', tell);
  return () => {
    if (all.delete(listener) && all.size === 0) signal.removeEventListener('abort', tell);
  };
}
