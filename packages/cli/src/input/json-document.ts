import { joined, type OnLine } from './lines.js';

/** An object around the list, as the AWS and Google command-line tools print it. */
const WRAPPER = /^\s*\{\s*"(?:events|entries|records|results|logs|data|items|rows)"\s*:\s*(?=\[\s*\{)/i;
/** A tool may print a few lines of its own above it. */
const ARRAY = /^(?:[^{[\n]*\n){0,5}[ \t\r]*\[\s*\{\s*"/;
const INDENTED = /^\s*\{[ \t]*[\r\n]/;

/** Whether a file that starts so is a JSON array or indented objects, rather than one entry on each line. */
export function isJsonDocument(head: string): boolean {
  return [WRAPPER, ARRAY, INDENTED].some((start) => start.test(head));
}

/** Calls `onLine` with the text of each outermost object, and of anything else between them. It holds one at a time. */
export async function readJsonDocument(
  chunks: AsyncIterable<string>,
  head: string,
  onLine: OnLine,
): Promise<void> {
  const wrapperLength = WRAPPER.exec(head)?.[0].length ?? 0;
  let state: 'between' | 'object' | 'string' | 'escape' | 'stray' = 'between';
  let [position, depth, line, firstLine] = [0, 0, 1, 1];
  let partial: string | undefined = '';
  let listEnded = false;
  for await (const text of chunks) {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index];
      if (character === '\n') line++;
      if (position++ < wrapperLength) continue;
      if (state === 'between') {
        listEnded ||= wrapperLength > 0 && character === ']';
        if (/[\s,[\]]/.test(character) || (listEnded && character !== '{')) continue;
        [state, depth, start, firstLine, partial] = [
          character === '{' ? 'object' : 'stray',
          1,
          index,
          line,
          '',
        ];
      } else if (state === 'escape') state = 'string';
      else if (state === 'string' && character !== '\n') {
        if (character === '\\') state = 'escape';
        else if (character === '"') state = 'object';
      } else if (state === 'object' && character === '"') state = 'string';
      else if (state === 'object' && character === '{') depth++;
      else if (state === 'object' ? character === '}' && --depth === 0 : character === '\n') {
        // A string that is still open at the end of its line was cut, and must not swallow the entries after it.
        onLine(joined(partial, text.slice(start, index + 1)), firstLine);
        state = 'between';
      }
    }
    if (state !== 'between') partial = joined(partial, text.slice(start));
  }
  if (state !== 'between') onLine(partial, firstLine);
}
