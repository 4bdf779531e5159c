import {
  BANNED,
  BLOCKED,
  EDITED,
  EXEMPT,
  FOREIGN,
  INSPECTED,
  LIMIT,
  OK,
  OTHERS_ACTIVE,
  OVERRIDDEN,
  PAUSED,
} from './lua.generated.js';

// The script is written in ./lua, where constants.lua explains these numbers.
export {
  BLOCK_FOLLOWS,
  CHECKS_SLOTS,
  DENIED_COMMANDS,
  GREATEST_INTEGER_REPLY,
  NOT_FAST,
  ONCE,
  OVERRIDE_FOLLOWS,
  SOURCE,
} from './lua.generated.js';

/** How the answer to a general call begins. */
export const CODES = { OK, LIMIT, BANNED, EXEMPT, BLOCKED, EDITED, FOREIGN } as const;

/** The bits of a verdict's flags. */
export const FLAGS = { OTHERS_ACTIVE, OVERRIDDEN, PAUSED, INSPECTED } as const;
