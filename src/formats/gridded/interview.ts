import { InputError } from '../../model/errors';
import type { Answers, Question } from '../questions';
import type { GriddedField } from './field';

/** Collects what an import has to tell and to ask, and gives the answers so far. */
export class Interview {
  readonly notes: string[] = [];
  readonly questions: Question[] = [];

  constructor(private readonly answers: Answers) {}

  note(field: GriddedField, text: string): void {
    const note = `${field.source}: ${text}`;
    if (!this.notes.includes(note)) this.notes.push(note);
  }

  /** @param choices labels by value */
  choose<Value extends string>(
    id: string,
    text: string,
    choices: Readonly<Record<Value, string>>,
    assumed: NoInfer<Value>,
  ): Value {
    const values = Object.keys(choices) as Value[];
    // An answer may be left over from other files, or from an earlier answer that has since changed.
    const answer = values.find((value) => value === this.answers[id]) ?? assumed;
    this.ask({ id, text, choices: values.map((value) => ({ value, label: choices[value] })), answer });
    return answer;
  }

  number(field: GriddedField, id: string, text: string, unit: string, assumed: number): number {
    const answer = this.answers[id] ?? String(assumed);
    this.ask({ id, text, unit, answer });
    const number = answer.trim() ? Number(answer.replace('−', '-')) : NaN;
    if (!(Math.abs(number) <= 1e6)) throw new InputError(field.source, `${id} must be a number, not "${answer}".`);
    return number;
  }

  private ask(question: Question): void {
    if (!this.questions.some(({ id }) => id === question.id)) this.questions.push(question);
  }
}

/** A variable as a sentence names it. */
export const mention = ({ name, source }: GriddedField): string => `"${name}" in ${source}`;

export function refuse(field: GriddedField, reason: string): never {
  throw new InputError(field.source, reason, `variable ${field.name}`);
}
