import type { Readable } from 'node:stream';
import type { NamedFields } from '../formats/named-fields.js';
import { hasClient, type Entry, type EXTRA, type Found } from '../parse/entry.js';
import { TOO_LONG, UNKNOWN_FORMAT, type Fault } from '../parse/faults.js';
import { LineParser } from '../parse/line-parser.js';
import { findHeader, readCsv } from './csv.js';
import { decode, peek } from './decode.js';
import { isJsonDocument, readJsonDocument } from './json-document.js';
import { readLines, type OnLine } from './lines.js';

const HEAD_LENGTH = 16_384;

export type OnEntry = (found: Entry | typeof EXTRA | Fault, text: string, line: number) => void;

/** Logs come from strangers, and a line that breaks a format's assumptions is only one more unreadable line. */
function orUnknown(parse: () => Found): Entry | typeof EXTRA | Fault {
  try {
    return parse() ?? UNKNOWN_FORMAT;
  } catch {
    return UNKNOWN_FORMAT;
  }
}

/** Reads one file as lines, a table or a JSON document, whichever its start shows it to be. */
export async function readEntries(
  input: Readable,
  named: NamedFields,
  onEntry: OnEntry,
  onCutShort?: () => void,
): Promise<void> {
  const { head: chunks, whole } = await peek(decode(input, onCutShort), HEAD_LENGTH);
  const head = chunks.join('').slice(0, HEAD_LENGTH);
  const parser = new LineParser(named);
  const onLine: OnLine = (untrimmed, line) => {
    const text = untrimmed?.trim();
    if (text === undefined) onEntry(TOO_LONG, '', line);
    else if (text !== '')
      onEntry(
        orUnknown(() => parser.line(text)),
        text,
        line,
      );
  };
  if (isJsonDocument(head)) return readJsonDocument(whole, head, onLine);

  const probe = new LineParser(named);
  const header = findHeader(head, {
    isRequest: (line) => hasClient(probe.line(line)),
    namesFields: (columns) => probe.namesFields(columns),
  });
  if (header === undefined) return readLines(whole, onLine);
  return readCsv(
    whole,
    header,
    (row, text, line) =>
      onEntry(
        orUnknown(() => parser.fields(row, 'CSV')),
        text,
        line,
      ),
    onEntry,
  );
}
