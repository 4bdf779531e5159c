// For Spillway's stores alone. Nothing here is public, and nothing here needs Node.
export { ABANDONED, BatchQueue, type BatchOptions, type TaskReply } from './batch-queue.js';
export { executeInParts, OUTCOME_CODES, type CodedOutcome } from './in-parts.js';
export { listedStates } from './listed-states.js';
export { QueueMap } from './queue-map.js';
export { SplitCalls } from './split-calls.js';
export { isTooLong, tooLongError } from './state-size.js';
export * from './wire.js';
export { applyToStates, type WorkingState } from './working-state.js';
