/** What the figures of a study know of its members. */
import { HEADLINE, type HeadlineName } from '../../diagnostics/headline';

export interface Outcome {
  /** Absent until it has ended. */
  readonly figures?: Readonly<Record<string, number | null>>;
  /** Why it broke down. */
  readonly failure?: string;
}

export const valueOf = ({ figures }: Outcome, figure: HeadlineName): number => figures?.[figure] ?? NaN;

/** Why there is nothing to draw, if members have ended and none has the figure. */
export function excuseOf(members: readonly Outcome[], figure: HeadlineName): string | undefined {
  const ended = members.filter(({ figures }) => figures);
  const isLacking = ended.length > 0 && ended.every((member) => Number.isNaN(valueOf(member, figure)));
  return isLacking ? `“${HEADLINE[figure].label}” does not apply to this world, so it has no values.` : undefined;
}

/** The Atlantic's overturning, or that of all basins in a world without one. */
export const usualFigure = (figures?: Outcome['figures']): HeadlineName =>
  figures && (figures.amocSv ?? null) === null ? 'northernOverturningSv' : 'amocSv';

export const yearsOn = (years: number, of: string): string =>
  `${years} ${years === 1 ? 'year' : 'years'} on from ${of}`;
