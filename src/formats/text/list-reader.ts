import { InputError } from '../../model/errors';
import { lineAt, quoted, type TextFile } from './decode';

const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[deq]([+-]?\d+)|([+-]\d+))?$/i;
const MAX_NUMBER_LENGTH = 100;

/** A real as Fortran writes it (`1.5D+3`, `0.1-100`); NaN if the text is none. */
export function parseReal(text: string): number {
  const match = text.length <= MAX_NUMBER_LENGTH && REAL.exec(text);
  if (!match) return NaN;
  const value = Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`);
  return Number.isFinite(value) ? value : NaN;
}

/** A repeat count and a number, which a separator or the sign of a number that touches it must follow. */
const ITEM =
  /(?:(\d{1,9})\*)?([+-]?(?:\d{1,60}(?:\.\d{0,60})?|\.\d{1,60})(?:[deq][+-]?\d{1,4}|[+-]\d{3}(?![\d.]))?)(?=[\s,;/!#+-]|$)/iy;
const SEPARATORS = /[\s,;/]*/y;
const WORD = /[^\s,;]{0,50}/y;

/** Reads numbers as Fortran's list-directed input does, across lines, and skips comments after `!` or `#`. */
export class ListReader {
  private repeats = 0;
  private repeated = 0;

  constructor(
    private readonly file: TextFile,
    /** Of the next character. */
    public position = 0,
  ) {}

  get place(): string {
    return `line ${lineAt(this.file.text, Math.min(this.position, this.file.text.trimEnd().length))}`;
  }

  /** Moves on to the next value, if there is one. */
  get atEnd(): boolean {
    return !this.repeats && this.skipSeparators() >= this.file.text.length;
  }

  /** As `atEnd`, without moving. */
  get exhausted(): boolean {
    return !this.repeats && new ListReader(this.file, this.position).atEnd;
  }

  /** Whether the line holds more values. */
  get restOfLine(): boolean {
    const { text } = this.file;
    return this.repeats > 0 || /^[\s,;/]*[^\s,;/!#]/.test(text.slice(this.position, endOfLine(text, this.position)));
  }

  /** @param what names the values in a message: "set 3 of 12" */
  read(count: number, what: string): Float64Array {
    const values: number[] = [];
    while (values.length < count) {
      if (this.atEnd)
        this.fail(`the file is cut short: it ends after ${values.length} of the ${count} values of ${what}.`);
      if (!this.repeats) this.takeItem(() => `value ${values.length + 1} of the ${count} of ${what}`);
      for (; this.repeats && values.length < count; this.repeats--) values.push(this.repeated);
    }
    return Float64Array.from(values);
  }

  fail(reason: string): never {
    throw new InputError(this.file.name, reason, this.place);
  }

  private takeItem(what: () => string): void {
    const { text } = this.file;
    ITEM.lastIndex = WORD.lastIndex = this.position;
    const item = ITEM.exec(text);
    const plain = item ? Number(item[2]) : NaN;
    this.repeated = item && !Number.isFinite(plain) ? parseReal(item[2]) : plain;
    this.repeats = Number(item?.[1] ?? 1);
    if (Number.isNaN(this.repeated) || !this.repeats)
      this.fail(`${quoted(WORD.exec(text)?.[0] ?? '')} is not a number; it should be ${what()}.`);
    this.position = ITEM.lastIndex;
  }

  private skipSeparators(): number {
    const { text } = this.file;
    for (;;) {
      SEPARATORS.lastIndex = this.position;
      SEPARATORS.test(text);
      this.position = Math.max(SEPARATORS.lastIndex, this.position);
      if (text[this.position] !== '!' && text[this.position] !== '#') return this.position;
      this.position = endOfLine(text, this.position);
    }
  }
}

/** The position of the line's "\n", or the end of the text. */
export function endOfLine(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  return end < 0 ? text.length : end;
}
