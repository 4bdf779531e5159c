/** The memory that this process still needs, after collecting garbage. Node must run with `--expose-gc`. */
export function bytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
