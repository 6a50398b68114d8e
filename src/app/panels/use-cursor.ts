import { type DOMAttributes, type MouseEvent, useState } from 'react';
import type { Pixel } from '../../plots/draw/scene';
import type { Cursor } from './Readout';

export const ARROW_KEYS: Partial<Record<string, Pixel>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Pixels that a key moves the cursor. */
const STRIDE = 10;

export function pixelOfEvent({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>, element: Element): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export type CursorHandlers = Required<
  Pick<
    DOMAttributes<HTMLElement>,
    'onPointerDown' | 'onPointerMove' | 'onPointerLeave' | 'onFocus' | 'onBlur' | 'onKeyDown'
  >
>;

/** A place on a plot, set by the pointer, by a tap or by the arrow keys. */
export function useCursor(home?: Pixel): { cursor?: Cursor; handlers: CursorHandlers } {
  const [cursor, setCursor] = useState<Cursor>();
  const middleOf = (element: Element): Pixel => home ?? [element.clientWidth / 2, element.clientHeight / 2];
  const follow: CursorHandlers['onPointerMove'] = (event) =>
    setCursor({ at: pixelOfEvent(event, event.currentTarget) });
  return {
    cursor,
    handlers: {
      onPointerDown: follow,
      onPointerMove: follow,
      // A finger leaves as it lifts, which is when its reading comes into view.
      onPointerLeave: ({ pointerType }) => pointerType !== 'touch' && setCursor(undefined),
      onFocus: ({ currentTarget }) =>
        currentTarget.matches(':focus-visible') && setCursor({ at: middleOf(currentTarget), keyed: true }),
      onBlur: () => setCursor(undefined),
      onKeyDown(event) {
        const way = ARROW_KEYS[event.key];
        if (!way) return;
        event.preventDefault();
        const { clientWidth, clientHeight } = event.currentTarget;
        const from = cursor?.at ?? middleOf(event.currentTarget);
        const moved = (axis: 0 | 1, most: number): number =>
          Math.min(Math.max(from[axis] + STRIDE * way[axis], 0), most);
        setCursor({ at: [moved(0, clientWidth), moved(1, clientHeight)], keyed: true });
      },
    },
  };
}
