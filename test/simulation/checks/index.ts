import { ENDING_CHECKS } from './ending.js';
import { JOB_CHECKS } from './jobs.js';
import { LIMIT_CHECKS } from './limits.js';
import { STORE_CALL_CHECKS } from './store-calls.js';
import { WAITING_CHECKS } from './waiting.js';

const CHECKS = { ...LIMIT_CHECKS, ...WAITING_CHECKS, ...JOB_CHECKS, ...STORE_CALL_CHECKS, ...ENDING_CHECKS };

/** The first violation of one check in a finished run, if there is one. */
export const violationOf = (world, check) => CHECKS[check](world).next().value;

export const violatedChecks = (world) => Object.keys(CHECKS).filter((check) => violationOf(world, check));
