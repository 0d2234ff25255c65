import Papa from 'papaparse';
import { BadInput } from '../errors';
import { LIMITS, MEGABYTE } from '../limits';
import { lineTooLong } from './decode';

export interface RecordSink {
  record(cells: string[], line: number, lastLine: number): void;
  brokenQuote(text: string, line: number): void;
}

interface Parsed {
  data: string[][];
  errors: { row: number }[];
  meta: { cursor: number };
}

const USUAL_WINDOW = 64 * 1024;

/**
 * Feeds papaparse whole lines and numbers its rows. Left alone, it lets an unclosed quote swallow
 * the rows that follow; here only the quote's line is given up, and reading resumes on the next.
 */
export class RecordSplitter {
  private readonly parser: Papa.Parser;
  private text = '';
  private window = USUAL_WINDOW;
  /** Characters that may still be scanned in vain, which keeps a file full of bad quotes linear. */
  private patience = 16 * MEGABYTE;

  constructor(
    private readonly name: string,
    delimiter: string,
    private line: number,
    private readonly sink: RecordSink,
  ) {
    this.parser = new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  }

  push(lines: string): void {
    this.text += lines;
    // The last line waits for `end`, so that the sink can know that it is the last.
    while (this.text.length > this.window) this.advance();
  }

  end(): void {
    while (this.text.length > 0) this.advance();
  }

  private advance(): void {
    const piece = this.text.slice(0, this.text.lastIndexOf('\n', this.window - 1) + 1);
    const { data, errors, meta }: Parsed = this.parser.parse(piece, 0, true);
    const [error] = errors;
    const firstLine = this.line;
    const multiLine = piece.includes('"');
    for (const cells of error ? data.slice(0, error.row) : data) {
      const lastLine = this.line + (multiLine ? lineBreaksIn(cells) : 0);
      this.sink.record(cells, this.line, lastLine);
      this.line = lastLine + 1;
    }

    if (error) {
      this.text = this.text.slice(offsetAfterLines(piece, this.line - firstLine));
      this.giveUpLine(piece.length);
    } else if (data.length > 0) {
      this.text = this.text.slice(meta.cursor);
      this.patience += 4 * meta.cursor;
      this.window = Math.min(this.window * 2, USUAL_WINDOW);
    } else if (this.window < LIMITS.rowCharacters && piece.length < this.text.length) {
      this.window = Math.min(this.window * 2, LIMITS.rowCharacters);
    } else if (piece === '') {
      throw lineTooLong(this.name);
    } else {
      this.giveUpLine(piece.length);
    }
  }

  private giveUpLine(scanned: number): void {
    const end = this.text.indexOf('\n');
    this.sink.brokenQuote(this.text.slice(0, end), this.line);
    this.patience -= scanned;
    if (this.patience < 0) {
      throw new BadInput(
        `${this.name} has broken quotes on too many lines to go on; the latest is line ${this.line}.`,
        'Export it again with a CSV writer, which doubles each quote inside a cell.',
      );
    }
    this.text = this.text.slice(end + 1);
    this.line += 1;
    this.window = 256;
  }
}

function lineBreaksIn(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) {
    for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) count += 1;
  }
  return count;
}

function offsetAfterLines(text: string, lines: number): number {
  let offset = 0;
  for (let line = 0; line < lines; line += 1) offset = text.indexOf('\n', offset) + 1;
  return offset;
}
