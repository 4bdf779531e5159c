export const LONGEST_LINE = 65_536;

/** Takes a line and its number. The text is undefined if it is too long to hold. */
export type OnLine = (text: string | undefined, line: number) => void;

/** Two parts of a line as one, or undefined once it is too long. */
export function joined(start: string | undefined, rest: string): string | undefined {
  return start === undefined || start.length + rest.length > LONGEST_LINE ? undefined : start + rest;
}

/** Calls `onLine` with each line. */
export async function readLines(chunks: AsyncIterable<string>, onLine: OnLine): Promise<void> {
  let partial: string | undefined = '';
  let afterReturn = false;
  let line = 0;
  for await (const text of chunks) {
    const pieces = text
      .slice(afterReturn && text.startsWith('\n') ? 1 : 0)
      .split(text.includes('\r') ? /\r{0,8}\n|\r/ : '\n');
    afterReturn = text.endsWith('\r');
    const last = pieces.pop()!;
    for (const piece of pieces) {
      onLine(joined(partial, piece), ++line);
      partial = '';
    }
    partial = joined(partial, last);
  }
  if (partial !== '') onLine(partial, line + 1);
}
