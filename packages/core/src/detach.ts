/**
 * Returns a trigger that runs `task` in a microtask, once however often it was pulled, and in the async context of
 * whoever called this. A timer or a socket made during a request would keep that request's context alive.
 */
export function detach(task: () => void): () => void {
  let trigger: () => void;
  const arm = (): void =>
    void new Promise<void>((resolve) => (trigger = resolve)).then(() => {
      arm();
      task();
    });
  arm();
  return () => trigger();
}
