import { nice } from 'd3';
import type { Field } from '../model/fields';
import { type ColourScale, colourScale, fittedRange, type Range, rangeAround, shareOutside } from './draw/colours';
import type { Held } from './figure';
import type { View } from './view';

export interface Colouring {
  readonly scale: ColourScale;
  readonly diverging: boolean;
  /** Absent until the data vary enough to fit a range to. */
  readonly held?: Range;
  readonly outgrown: boolean;
}

/** A difference starts at nothing and grows, so its range is at least this part of the spread of the field itself. */
const DIFFERENCE_SHARE = 1 / 12;
/** With this share of the values off the scale, a held range has been outgrown. */
const OUTGROWN_SHARE = 0.2;

function differenceRange(change: Range | undefined, whole: Range | undefined): Range | undefined {
  const reach = Math.max(change?.[1] ?? 0, whole ? DIFFERENCE_SHARE * (whole[1] - whole[0]) : 0);
  return reach > 0 ? nice(-reach, reach, 6) : undefined;
}

/**
 * The colours of a plot: over the user's range, else the one held since the first picture, else one fitted now.
 *
 * @param whole for a difference, gives the experiment's own values
 */
export function colouringOf(
  view: View,
  field: Pick<Field, 'colours' | 'diverging'>,
  values: ArrayLike<number>,
  options: { readonly held?: Held; readonly whole?: () => ArrayLike<number>; readonly tail?: number },
): Colouring {
  const { whole, tail } = options;
  const diverging = field.diverging || whole !== undefined;
  const fit = (): Range | undefined => {
    const range = fittedRange(values, diverging, tail);
    return whole ? differenceRange(range, fittedRange(whole(), field.diverging, tail)) : range;
  };
  const held = view.range ? undefined : (options.held?.range ?? fit());
  const range = view.range ?? held ?? rangeAround(values, diverging);
  return {
    scale: colourScale(whole ? 'balance' : field.colours, range, diverging),
    diverging,
    held,
    outgrown: held !== undefined && shareOutside(values, held) > OUTGROWN_SHARE,
  };
}
