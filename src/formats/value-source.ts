/** Topography and forcing are the same runs of reals whether they come as text or as unformatted records. */
import { InputError } from '../model/errors';
import { blaming } from './input';
import { decodeReals, type Encoding, encodeReals } from './records/encoding';
import { joinRecords } from './records/framing';
import { lineAt, type TextFile } from './text/decode';
import { type FortranFormat, parseFormat } from './text/edit-descriptors';
import { readFixed } from './text/fixed-width';
import { endOfLine, ListReader } from './text/list-reader';

export interface ValueSource {
  readonly name: string;
  /** Absent for text. */
  readonly encoding?: Encoding;
  /** Where the reading has got to, for messages. */
  readonly place: string;
  readonly atEnd: boolean;
  readonly notes: readonly string[];
  /** The next block, which `what` names in messages. */
  read(count: number, what: string): Float64Array;
}

export const FORMAT_LINE = /^\s*(['"]?[(*]|free\b)/i;

/** Each block may follow a line with its Fortran format. Data that an editor has moved out of their columns are read as a list. */
export class TextSource implements ValueSource {
  readonly name: string;
  readonly notes: string[] = [];
  private list: ListReader;
  private format: FortranFormat | 'free' = 'free';

  constructor(private readonly file: TextFile) {
    this.name = file.name;
    this.list = new ListReader(file);
  }

  get place(): string {
    return this.list.place;
  }

  get atEnd(): boolean {
    return this.list.exhausted;
  }

  read(count: number, what: string): Float64Array {
    const { format, position } = this.takeFormat();
    if (format === 'free') return this.list.read(count, what);
    const fixed = (exact: boolean): Float64Array => {
      const { values, end, blanks } = readFixed(this.file, format, { position, count, what, exact });
      if (blanks) this.notes.push(`${blanks} blank fields among ${what} were read as 0, as Fortran reads them.`);
      this.list = new ListReader(this.file, end);
      return values;
    };
    const free = (): Float64Array => {
      this.list = new ListReader(this.file, position);
      const values = this.list.read(count, what);
      if (this.list.restOfLine) this.list.fail(`the line has more values than ${what} should have.`);
      return values;
    };
    return firstToSucceed([() => fixed(true), free, () => fixed(false)]);
  }

  /** The format in force, and where its data begin. */
  private takeFormat(): { format: FortranFormat | 'free'; position: number } {
    const { text } = this.file;
    const ahead = new ListReader(this.file, this.list.position);
    const line = ahead.atEnd
      ? ''
      : text.slice(ahead.position, Math.min(endOfLine(text, ahead.position), ahead.position + 1000));
    if (!FORMAT_LINE.test(line))
      return { format: this.format, position: text.lastIndexOf('\n', ahead.position - 1) + 1 };
    this.format = blaming(this.name, `line ${lineAt(text, ahead.position)}`, () => parseFormat(line));
    this.list = new ListReader(this.file, Math.min(endOfLine(text, ahead.position) + 1, text.length));
    return { format: this.format, position: this.list.position };
  }
}

/** Where all fail, the way that got furthest knows the cause; of equals, the last. */
function firstToSucceed(ways: readonly (() => Float64Array)[]): Float64Array {
  const failures: InputError[] = [];
  for (const way of ways) {
    try {
      return way();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  const lineOf = ({ place }: InputError): number => Number(place?.replace('line ', ''));
  throw failures.reduce((best, failure) => (lineOf(failure) >= lineOf(best) ? failure : best));
}

/** Each block is one record. */
export class RecordSource implements ValueSource {
  readonly notes = [];
  private taken = 0;

  constructor(
    readonly name: string,
    private readonly records: readonly Uint8Array[],
    readonly encoding: Encoding,
  ) {}

  get place(): string {
    return `record ${this.taken}`;
  }

  get atEnd(): boolean {
    return this.taken >= this.records.length;
  }

  read(count: number, what: string): Float64Array {
    if (this.atEnd) throw new InputError(this.name, `the file is cut short: it ends before ${what}.`, this.place);
    const record = this.records[this.taken++];
    const values = decodeReals(record, count, this.encoding);
    if (values) return values;
    throw new InputError(
      this.name,
      `it has ${record.length} bytes, which cannot be the ${count} values of ${what}.`,
      this.place,
    );
  }
}

export function writeUnformatted(blocks: readonly ArrayLike<number>[], encoding: Encoding): Uint8Array<ArrayBuffer> {
  return joinRecords(
    blocks.map((block) => encodeReals(block, encoding)),
    encoding,
  );
}
