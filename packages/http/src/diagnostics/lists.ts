import type { Log } from '@spillway/limiter';
import { isAddressOrRange } from '../client/ranges.js';

type List = readonly (string | number)[] | ReadonlySet<string | number>;

const OCTETS = String.raw`\d{1,3}(?:\.\d{1,3}){0,2}`;
/** `10.0.0.*`, `10.0.x.x` and `10.0.0.`, or `10.0.0/24`. */
const SHORT_IPV4 = new RegExp(
  String.raw`^(${OCTETS})(?:(?:\.[*x])+|\.)$|^(?=\d+\.)(${OCTETS})/(\d\d?)$`,
  'i',
);

const AS_RANGES = "Write it as CIDR ranges, such as '192.0.2.0/24'.";

/** Nested limits inherit their lists, and one warning is enough. */
const reported = new WeakSet<List>();

const sizeOf = (list: List): number => ('size' in list ? list.size : list.length);

/** How to write an entry that is meant as addresses, but is read as a key. Undefined for any other entry. */
function rightFormOf(entry: string): string | undefined {
  if (isAddressOrRange(entry)) return undefined;
  if (entry === 'localhost' || entry === 'loopback') return "Write '127.0.0.1' and '::1'.";
  if (entry === '*') return "Write '0.0.0.0/0' and '::/0'.";
  // The names that `trustProxy` takes, and a wildcard that is not at the end.
  if (/^(?:linklocal|uniquelocal|(?:(?:\d+|\*)\.){1,2}\*(?:\.\*)?(?:\.\d+){1,2})$/.test(entry))
    return AS_RANGES;
  // What is left of a line of a file, or of a URL.
  const bare = entry
    .replace(/\s#.*|^https?:\/\/|["']/g, '')
    .replace(/ ?\/ ?/, '/')
    .trim();
  if (isAddressOrRange(bare)) return `Write '${bare}'.`;
  const [first, ...others] = entry.split(/[\s,;]+/);
  if (/^[\d.]+\s*-\s*[\d.]+$|^[\da-f:]+\s*-\s*[\da-f]*:[\da-f:]+$/i.test(entry)) {
    const isSpan = isAddressOrRange(entry.split('-')[0].trim());
    return isSpan ? AS_RANGES : undefined;
  }
  if (others.length > 0)
    return isAddressOrRange(first) && others.every((other) => other === '' || isAddressOrRange(other))
      ? 'Give each address or range an entry of its own.'
      : undefined;
  const short = SHORT_IPV4.exec(entry);
  if (short !== null) {
    const octets = (short[1] ?? short[2]).split('.');
    return `Write '${[...octets, 0, 0, 0].slice(0, 4).join('.')}/${short[3] ?? octets.length * 8}'.`;
  }
  const bracketed = /^\[(.+)\](\/\d+)?$/.exec(entry);
  if (bracketed !== null && isAddressOrRange(bracketed[1])) return 'Leave out the brackets.';
  return /^[\da-f]{4}(?::[\da-f]{0,4})+(?:\*|\/\d+)$/i.test(entry)
    ? "Write it as a CIDR range, such as '2001:db8::/32'."
    : undefined;
}

/** Warns of what an `allowList` or a `denyList` holds in vain. */
export class ListChecks {
  private readonly watched: { option: string; list: List; size: number }[] = [];

  constructor(
    lists: Record<string, List | undefined>,
    private readonly log: Log,
  ) {
    for (const [option, list] of Object.entries(lists)) {
      if (list === undefined) continue;
      this.watched.push({ option, list, size: sizeOf(list) });
      if (!reported.has(list)) this.checkEntries(option, list);
    }
  }

  checkSizes(): void {
    for (const watch of this.watched) {
      if (sizeOf(watch.list) === watch.size) continue;
      watch.size = sizeOf(watch.list);
      this.log.warnOnce(
        'SPILLWAY_LIST_IGNORED',
        `\`${watch.option}\` has changed, but it is read only once, at start-up. While the app runs, use the limiter's \`block\` and \`exempt\`.`,
        watch.option,
      );
    }
  }

  private checkEntries(option: string, list: List): void {
    for (const entry of list) {
      const fix = rightFormOf(String(entry).trim());
      if (fix === undefined) continue;
      reported.add(list);
      this.log.warnOnce(
        'SPILLWAY_LIST_IGNORED',
        `"${entry}" in \`${option}\` is not an address or a CIDR range, so it matches no client's address. ${fix}`,
        option + fix,
      );
    }
  }
}
