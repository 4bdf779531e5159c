import { createReadStream } from 'node:fs';
import { Hits, type TextField } from './hits.js';
import { readLines } from './lines.js';
import { parseLine } from './parse-line.js';

const SHOWN = 5;

export interface SkippedLine {
  readonly file: string;
  readonly line: number;
  readonly why: string;
  readonly text: string;
}

export interface Logs {
  readonly hits: Hits;
  skippedLines: number;
  readonly firstSkipped: SkippedLine[];
}

export type Progress = (message: string) => void;

/** What a policy can read of a request. The rest is dropped, to save memory. */
export interface Needs {
  readonly fields: readonly TextField[];
  readonly keepsQuery: boolean;
}

/** Reads files, or standard input for `-`, and keeps the requests whose path is `wanted`. */
export async function readLogs(
  files: readonly string[],
  { fields, keepsQuery }: Needs,
  wanted: (url: string) => boolean,
  progress: Progress,
): Promise<Logs> {
  const logs: Logs = { hits: new Hits(fields), skippedLines: 0, firstSkipped: [] };

  let readInAll = 0;
  for (const path of files) {
    const file = path === '-' ? 'standard input' : path;
    let [line, read] = [0, 0];
    let firstFault: SkippedLine | undefined;
    await readLines(path === '-' ? process.stdin : createReadStream(path), (text) => {
      if (++line % 100_000 === 0) progress(`Reading ${file}: line ${line.toLocaleString('en')}`);
      if (text === '') return;
      const hit = text === undefined ? 'longer than 65,536 characters' : parseLine(text);
      if (typeof hit === 'string') {
        firstFault ??= { file, line, why: hit, text: '' };
        if (logs.skippedLines++ < SHOWN)
          logs.firstSkipped.push({ file, line, why: hit, text: text?.slice(0, 80) ?? '' });
        return;
      }
      read++;
      if (!keepsQuery) hit.url = pathOf(hit.url);
      if (wanted(hit.url)) logs.hits.add(hit);
    }).catch((error: Error) => {
      throw new Error(`cannot read ${file}: ${error.message}`);
    });
    // An empty file among others is usual, just after logs are rotated.
    if (read === 0 && firstFault !== undefined)
      throw new Error(`no line of ${file} can be read. Line ${firstFault.line}: ${firstFault.why}.`);
    readInAll += read;
  }
  if (readInAll === 0) throw new Error('the log is empty.');
  return logs;
}

export function pathOf(url: string): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}
