/** Why a line gives no request. */
export interface Fault {
  readonly why: string;
  /** What to do if a whole file is like that. */
  readonly remedy: string;
  /** How much of the line was understood. The highest in a file explains it best. */
  readonly rank: number;
}

const NAME_FIELDS = 'For JSON or CSV, name the fields: --field ip=NAME --field time=NAME.';
const shown = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? 'an object or a list'
    : JSON.stringify(String(value).slice(0, 60));

export const UNKNOWN_FORMAT: Fault = {
  why: 'not a whole line in a known format',
  remedy: `${NAME_FIELDS} Otherwise, have the server write the combined format.`,
  rank: 0,
};
export const TOO_LONG: Fault = { ...UNKNOWN_FORMAT, why: 'longer than 65,536 characters' };
export const TOO_MANY_CELLS: Fault = {
  why: 'it has more cells than the header',
  remedy: 'Put quotes around the cells that hold the separator.',
  rank: 1,
};
export const STRAY_QUOTE: Fault = {
  why: 'a quote in it is not closed',
  remedy: 'Write a quote inside a cell as two quotes.',
  rank: 1,
};
export const NO_TIME_OR_CLIENT: Fault = {
  why: 'it has no time and no client address',
  remedy: `A replay needs both. ${NAME_FIELDS} With morgan, log the 'combined' format.`,
  rank: 1,
};
export const NO_CLIENT: Fault = {
  why: 'it has no client address',
  remedy:
    "Name its field with --field ip=NAME, or log it: morgan's 'combined' format has it, and express-winston needs 'ip' in `requestWhitelist`.",
  rank: 2,
};
export const NO_TIME: Fault = {
  why: 'it has no time',
  remedy:
    "Name its field with --field time=NAME, or log it: use morgan's 'combined' format, winston's `format.timestamp()` or `docker logs --timestamps`.",
  rank: 3,
};

export const wrongClient = (value: string): Fault => ({
  why: `its client, ${shown(value)}, is not an IP address or a host name`,
  remedy: 'For JSON or CSV, name the right field with --field ip=NAME.',
  rank: 3,
});

export const wrongTime = (value: unknown): Fault => ({
  why: `its time, ${shown(value)}, is not a recognised date and time with seconds`,
  remedy:
    'Write times like 2026-03-04T10:00:00Z or as a Unix time, or name the right field with --field time=NAME.',
  rank: 3,
});
