import type { StrategyName } from '../rule.js';
import { fixed } from './fixed.js';
import { slidingCounter } from './sliding-counter.js';
import { sliding } from './sliding.js';
import type { Strategy } from './strategy.js';
import { tokenBucket } from './token-bucket.js';

/** Each strategy's steps, by name. */
export const STRATEGIES: Readonly<Record<StrategyName, Strategy>> = {
  fixed,
  sliding,
  slidingCounter,
  tokenBucket,
  concurrency: sliding,
};
