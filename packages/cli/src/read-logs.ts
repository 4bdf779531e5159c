import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { FileFormats } from './file-formats.js';
import { NamedFields } from './formats/named-fields.js';
import { Hits, type TextField } from './hits.js';
import { readEntries } from './input/read-entries.js';
import { idOf } from './kept-text.js';
import { HostNames } from './parse/addresses.js';
import { EntryChecker, type CheckOptions } from './parse/check-entry.js';
import { EXTRA, hasClient } from './parse/entry.js';
import { UNKNOWN_FORMAT, type Fault } from './parse/faults.js';
import { RequestJoiner } from './parse/request-joiner.js';
import { pathOf } from './request.js';

const SHOWN = 5;
/** Files whose first requests are the same, up to this many, are taken for copies. */
const COMPARED = 10;

export interface SkippedLine {
  readonly file: string;
  readonly line: number;
  readonly why: string;
  readonly text: string;
}

export type Progress = (message: string) => void;

/** What a policy can read of a request. The rest is dropped, to save memory. */
export interface Needs extends Pick<CheckOptions, 'ipHeader' | 'needsAddress'> {
  readonly fields: readonly TextField[];
  readonly keepsQuery: boolean;
}

export interface ReadOptions extends Needs, CheckOptions {
  /** The `--field` flags. */
  readonly field?: readonly string[];
  readonly wanted: (url: string) => boolean;
  readonly progress: Progress;
}

/** The requests of all the logs, and an account of their other lines. */
export class Logs {
  readonly hits: Hits;
  readonly hostNames = new HostNames();
  readonly formats = new Set<string>();
  readonly warnings: string[] = [];
  readonly firstSkipped: SkippedLine[] = [];
  first: { file: string; line: number; row: number; method: string } | undefined;
  skippedLines = 0;
  /** Every line that was understood, but for those on a path that was not wanted. */
  understoodLines = 0;
  /** Each file's name, by the lines of its first requests. */
  private readonly starts = new Map<string, string>();
  private readonly named: NamedFields;
  private readonly checker: EntryChecker;
  private readonly joiner: RequestJoiner;

  constructor(private readonly options: ReadOptions) {
    this.hits = new Hits(options.fields);
    this.named = new NamedFields(options.field);
    this.checker = new EntryChecker(this.hostNames, options);
    this.joiner = new RequestJoiner(this.hits);
  }

  /** Reads files, or standard input for `-`. */
  async read(paths: readonly string[]): Promise<void> {
    let read = 0;
    // Patterns such as `access.log access.log*` name a file twice.
    const distinct = new Map(paths.map((path) => [path === '-' ? path : resolve(path), path]));
    for (const path of distinct.values()) read += await this.readFile(path);
    if (read === 0 && this.understoodLines === 0) throw new Error('the log is empty.');
    if (read === 0)
      throw new Error(
        `the log has no request, only headings and other messages. Give the access log. ${UNKNOWN_FORMAT.remedy}`,
      );
    this.named.checkSeen();
    if (this.checker.assumedUtc)
      this.warnings.push(
        'Times without a zone were read as UTC. Give their zone with --time-zone, such as UTC or Europe/Berlin.',
      );
    if (this.skippedLines > read)
      this.warnings.push('Most lines could not be read. If they are requests, the figures leave them out.');
  }

  /** Returns how many lines held a request. */
  private async readFile(path: string): Promise<number> {
    const { keepsQuery, wanted, progress } = this.options;
    const file = path === '-' ? 'standard input' : path;
    const formats = new FileFormats(file, this.hits);
    let [entries, read] = [0, 0];
    let start = '';
    let clearest: { fault: Fault; line: number } | undefined;
    const skip = (fault: Fault, text: string, line: number): void => {
      if (clearest === undefined || fault.rank > clearest.fault.rank) clearest = { fault, line };
      if (this.skippedLines++ < SHOWN)
        this.firstSkipped.push({ file, line, why: fault.why, text: text.slice(0, 80) });
    };

    await readEntries(
      path === '-' ? process.stdin : createReadStream(path),
      this.named,
      (entry, text, line) => {
        if (++entries % 100_000 === 0) progress(`Reading ${file}: line ${line.toLocaleString('en')}`);
        if (entry === EXTRA) return void this.understoodLines++;
        if ('why' in entry) return skip(entry, text, line);
        if (entry.id && !hasClient(entry) && this.joiner.addDetail(entry)) return void this.understoodLines++;
        const hit = this.checker.check(entry);
        if ('why' in hit) return skip(hit, text, line);
        if (read++ < COMPARED) start += `${text}\n`;
        if (!keepsQuery) hit.url = pathOf(hit.url);
        if (!wanted(hit.url)) return formats.add(entry, hit, undefined, line);
        this.understoodLines++;
        formats.add(entry, hit, this.joiner.add(entry, hit), line);
      },
      () =>
        this.warnings.push(
          `${file} is a gzip file that ends early, so its last requests are missing. Copy it again, or wait until it is written.`,
        ),
    ).catch((error: Error) => {
      throw new Error(`cannot read ${file}: ${error.message}`);
    });

    // An empty file among others is usual, just after logs are rotated.
    if (read === 0 && clearest !== undefined) {
      const { fault, line } = clearest;
      this.named.checkSeen();
      throw new Error(`no line of ${file} can be read. Line ${line}: ${fault.why}. ${fault.remedy}`);
    }
    const { names, first, warnings } = formats.finish();
    for (const name of names) this.formats.add(name);
    this.first ??= first && { file, ...first };
    this.warnings.push(...warnings);
    if (read > 0) this.checkForCopy(file, idOf(start));
    return read;
  }

  private checkForCopy(file: string, start: string): void {
    const original = this.starts.get(start);
    if (original === undefined) this.starts.set(start, file);
    else
      this.warnings.push(
        `${file} starts with the same requests as ${original}. If it is a copy, they are counted twice. Give only one of them.`,
      );
  }
}
