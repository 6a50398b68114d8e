import { type Box, inset, type Mark, text } from './scene';
import { type Style, styleOf, type ThemeName } from './theme';
import { shortened, textWidth, wrapped } from './wording';

export interface Page {
  readonly width: number;
  readonly height: number;
  readonly theme: ThemeName;
  /** Whether the title is part of the picture. A panel has it in its own header. */
  readonly heading: boolean;
}

/** Of bold type over plain, in the widest font that may draw it. */
const BOLD_WIDTH = 1.15;

interface Framing {
  readonly style: Style;
  /** The heading. */
  readonly marks: Mark[];
  /** What is left for the plot. */
  readonly box: Box;
  /** Words in the middle of that box. */
  message(words: string): Mark[];
}

export function framed(page: Page, { title, subtitle }: { title: string; subtitle: string }): Framing {
  const { width, height, heading } = page;
  const style = styleOf(page.theme, width, height);
  const { em } = style;
  const margin = inset({ x: 0, y: 0, width, height }, (heading ? 1 : 0.2) * em, 0.8 * em, 0.6 * em, 0.8 * em);
  const size = Math.min(Math.max(margin.width / textWidth(title, BOLD_WIDTH), em), 1.35 * em);
  const marks = [
    text(shortened(title, BOLD_WIDTH * size, margin.width), margin.x, margin.y + 0.5 * em, {
      size,
      fill: style.ink,
      bold: true,
    }),
    text(shortened(subtitle, em, margin.width), margin.x, margin.y + 2.1 * em, { size: em, fill: style.muted }),
  ];
  const box = heading ? inset(margin, (subtitle ? 3.2 : 1.8) * em, 0, 0, 0) : margin;
  const message = (words: string): Mark[] =>
    wrapped(words, em, Math.min(box.width, 36 * em)).map((row, n, { length }) =>
      text(row, width / 2, box.y + box.height / 2 + (n - length / 2) * 1.5 * em, {
        size: em,
        fill: style.muted,
        anchor: 'middle',
      }),
    );
  return { style, box, message, marks: heading ? marks : [] };
}
