import { parse, type Options } from 'csv-parse/sync';
import type { Fields } from '../parse/entry.js';
import { STRAY_QUOTE, TOO_LONG, TOO_MANY_CELLS, type Fault } from '../parse/faults.js';
import { RowJoiner } from './csv-rows.js';
import { readLines } from './lines.js';

const SEPARATORS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 30;
/** Setting up the parser costs more than a row does, so rows are parsed this many characters at a time. */
const BATCH_LENGTH = 65_536;

/** The row that names a table's columns. */
export interface Header {
  readonly separator: string;
  readonly columns: number;
  readonly linesAbove: number;
}

export interface HeaderTests {
  isRequest(line: string): boolean;
  namesFields(columns: readonly string[]): boolean;
}

/** Looks for a header among a file's first lines. There is none in a file that is no table. */
export function findHeader(head: string, tests: HeaderTests): Header | undefined {
  let linesAbove = 0;
  for (const [, line] of head.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    if (linesAbove > MOST_TITLE_LINES || /#Fields:|\{\s*"/.test(line) || tests.isRequest(line.trim())) break;
    const separator = SEPARATORS.find((tried) =>
      tests.namesFields(line.split(tried).map((cell) => cell.trim().replace(/^"|"$/g, ''))),
    );
    if (separator !== undefined) return { separator, columns: line.split(separator).length, linesAbove };
    linesAbove++;
  }
  return undefined;
}

/** The cells of each row, or undefined for one that cannot be parsed. */
function cellsOf(rows: readonly string[], options: Options): (string[] | undefined)[] {
  try {
    const parsed = parse(rows.join('\n'), options) as string[][];
    if (parsed.length === rows.length) return parsed;
  } catch {
    // Each row is tried alone.
  }
  return rows.length === 1 ? [undefined] : rows.flatMap((row) => cellsOf([row], options));
}

/** Calls `onRow` with each row by its columns' names, and `onFault` for one that cannot be read. */
export async function readCsv(
  chunks: AsyncIterable<string>,
  { separator, columns, linesAbove }: Header,
  onRow: (row: Fields, text: string, line: number) => void,
  onFault: (fault: Fault, text: string, line: number) => void,
): Promise<void> {
  const options = {
    delimiter: separator,
    record_delimiter: '\n',
    ltrim: separator !== '\t',
    relax_column_count: true,
    relax_quotes: true,
  };
  const batch: { text: string; line: number }[] = [];
  let batchLength = 0;
  let header: string[] | undefined;

  function take(row: string[], line: number): void {
    const cells = row.map((cell) => cell.trim());
    const names = (header ??= cells);
    if (cells.every((cell) => cell === '') || cells.every((cell, index) => cell === names[index])) return;
    const text = row.join(separator);
    if (cells.slice(names.length).some((cell) => cell !== '')) onFault(TOO_MANY_CELLS, text, line);
    else onRow(Object.fromEntries(names.map((name, index) => [name, cells[index]])), text, line);
  }

  function flush(): void {
    const rows = batch.splice(0);
    batchLength = 0;
    const texts = rows.map(({ text }) => text);
    cellsOf(texts, options).forEach((cells, index) =>
      cells ? take(cells, rows[index].line) : onFault(STRAY_QUOTE, texts[index], rows[index].line),
    );
  }

  const joiner = new RowJoiner(separator, columns, (text, line, isClosed) => {
    if (text.trim() === '') return;
    if (isClosed) batch.push({ text, line });
    if (!isClosed || (batchLength += text.length) > BATCH_LENGTH) flush();
    if (!isClosed) onFault(STRAY_QUOTE, text, line);
  });
  await readLines(chunks, (text, line) => {
    if (line <= linesAbove) return;
    if (text !== undefined) return joiner.add(text, line);
    joiner.end();
    flush();
    onFault(TOO_LONG, '', line);
  });
  joiner.end();
  flush();
}
