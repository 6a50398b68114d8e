/** CONTOUT: the dates at which history files are written, as a year and MMDD on each line. */
import type { ModelDate } from '../model/calendar';
import { InputError } from '../model/errors';
import { checkFileSize, MEGABYTE } from './input';
import { codeOfDate, dateOfCode } from './run-control';
import { encodeText, quoted, type TextFile } from './text/decode';
import { parseReal } from './text/list-reader';

export interface ContoutFile {
  readonly kind: 'contout';
  readonly name: string;
  /** In order, each once. */
  readonly dates: readonly ModelDate[];
}

const wordsOf = (line: string): string[] => line.replace(/[!#].*/, '').match(/[^\s,;]+/g) ?? [];

function dateOfLine(words: readonly string[]): ModelDate | undefined {
  return words.length === 2 ? dateOfCode(parseReal(words[0]), parseReal(words[1])) : undefined;
}

export function beginsWithDate(text: string): boolean {
  const first = text
    .split('\n')
    .map(wordsOf)
    .find((words) => words.length);
  return first !== undefined && dateOfLine(first) !== undefined;
}

export function readContout({ name, text }: TextFile): ContoutFile {
  checkFileSize(name, text.length, MEGABYTE, 'CONTOUT');
  const dates = new Map<number, ModelDate>();
  text.split('\n').forEach((line, n) => {
    const words = wordsOf(line);
    if (!words.length) return;
    const date = dateOfLine(words);
    if (!date)
      throw new InputError(
        name,
        `${quoted(line.trim())} is not a year and a date, such as "100 1230".`,
        `line ${n + 1}`,
      );
    dates.set(date.year * 10_000 + codeOfDate(date), date);
  });
  return { kind: 'contout', name, dates: [...dates].sort(([a], [b]) => a - b).map(([, date]) => date) };
}

export function writeContout(dates: readonly ModelDate[]): Uint8Array<ArrayBuffer> {
  return encodeText(dates.map((date) => `${date.year} ${String(codeOfDate(date)).padStart(4, '0')}`));
}

/** A name for the history file of a date, which sorts by date: history-000100-1230. */
export function historyFileName(date: ModelDate): string {
  return `history-${String(date.year).padStart(6, '0')}-${String(codeOfDate(date)).padStart(4, '0')}`;
}
