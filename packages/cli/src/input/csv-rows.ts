import { LONGEST_LINE } from './lines.js';

const LONGEST_ROW = 16 * LONGEST_LINE;
const MOST_LINES = 1000;

/** Takes a row's text and its first line. `isClosed` is false for a line whose quote never ends. */
export type OnRowText = (text: string, line: number, isClosed: boolean) => void;

/** Joins the lines of each CSV row. A parser alone would let one stray quote swallow the rest of the file. */
export class RowJoiner {
  /** The lines of a row whose quote is still open. */
  private held: string[] = [];
  private heldLength = 0;
  private firstLine = 0;

  constructor(
    private readonly separator: string,
    private readonly columns: number,
    private readonly onRow: OnRowText,
  ) {}

  add(text: string, line: number): void {
    while (this.held.length > 0 && this.cannotContinue(text)) this.dropFirstLine();
    if (this.held.length === 0) [this.firstLine, this.heldLength] = [line, 0];
    const isOpen = this.endsInQuote(text, this.held.length > 0);
    this.held.push(text);
    this.heldLength += text.length;
    if (!isOpen) this.onRow(this.held.splice(0).join('\n'), this.firstLine, true);
  }

  /** No more of the present row will come. */
  end(): void {
    while (this.held.length > 0) this.dropFirstLine();
  }

  private cannotContinue(text: string): boolean {
    const isRow = /\d:\d\d|\d{10}/.test(text) && text.split(this.separator).length === this.columns;
    return isRow || this.heldLength > LONGEST_ROW || this.held.length >= MOST_LINES;
  }

  private dropFirstLine(): void {
    const { firstLine } = this;
    const [first, ...rest] = this.held.splice(0);
    this.onRow(first, firstLine, false);
    rest.forEach((text, index) => this.add(text, firstLine + 1 + index));
  }

  /** A quote opens only at the start of a cell, and two in a row are one character of it. */
  private endsInQuote(text: string, isOpen: boolean): boolean {
    for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      if (isOpen && text[at + 1] === '"') at++;
      else isOpen = !isOpen && this.startsCell(text, at);
    }
    return isOpen;
  }

  private startsCell(text: string, at: number): boolean {
    while (this.separator !== '\t' && /[ \t\f]/.test(text.charAt(at - 1))) at--;
    return at === 0 || text[at - 1] === this.separator;
  }
}
