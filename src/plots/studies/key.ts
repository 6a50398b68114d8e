import { type Box, inset, type Mark, path, rectangle, segment, text } from '../draw/scene';
import type { Style } from '../draw/theme';
import { shortened, textWidth } from '../draw/wording';

export interface KeyEntry {
  readonly label: string;
  /** Draws its sample in a small box. */
  sample(box: Box): Mark;
}

export const swatch = (label: string, fill: string, { rule }: Style): KeyEntry => ({
  label,
  sample: (box) => path(rectangle(box), { fill, stroke: rule, width: 0.75 }),
});

/** The sign of a member that broke down. */
export function cross(x: number, y: number, { em, alarm }: Style): Mark {
  const arm = 0.35 * em;
  const arms = segment(x - arm, y - arm, x + arm, y + arm) + segment(x - arm, y + arm, x + arm, y - arm);
  return path(arms, { stroke: alarm, width: em / 7 });
}

export const brokeDown = (style: Style): KeyEntry => ({
  label: 'Broke down',
  sample: ({ x, y, width, height }) => cross(x + width / 2, y + height / 2, style),
});

/** Lists the entries along the top of a box, in as many rows as they need. */
export function key(entries: readonly KeyEntry[], box: Box, { em, ink }: Style): { marks: Mark[]; rest: Box } {
  let [x, y] = [box.x, box.y + 0.7 * em];
  const marks = entries.flatMap(({ label, sample }) => {
    const words = shortened(label, em, box.width - 1.8 * em);
    const width = 1.8 * em + textWidth(words, em);
    if (x > box.x && x + width > box.x + box.width) [x, y] = [box.x, y + 1.4 * em];
    const own = [
      sample({ x, y: y - 0.45 * em, width: 1.3 * em, height: 0.9 * em }),
      text(words, x + 1.8 * em, y, { size: em, fill: ink }),
    ];
    x += width + 0.8 * em;
    return own;
  });
  return { marks, rest: inset(box, y + 0.8 * em - box.y, 0, 0, 0) };
}
