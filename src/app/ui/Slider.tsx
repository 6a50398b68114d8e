import { Slider as Primitive } from 'radix-ui';
import type { ReactElement } from 'react';

interface SliderProps {
  /** Its accessible name; show a visible one yourself. */
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  /** The value in words, for screen readers. */
  readonly valueText?: string;
  /** Where the default lies. The track is filled from here. */
  readonly origin?: number;
  readonly disabled?: boolean;
  readonly onChange: (value: number) => void;
  /** Called when the hand lets go. */
  readonly onCommit?: (value: number) => void;
}

export function Slider({ label, value, valueText, origin, onChange, onCommit, ...rest }: SliderProps): ReactElement {
  const percent = (at: number): number =>
    Math.min(Math.max((100 * (at - rest.min)) / (rest.max - rest.min || 1), 0), 100);
  const [from, to] = [percent(origin ?? rest.min), percent(value)];
  return (
    <Primitive.Root
      className="slider"
      value={[value]}
      onValueChange={([next]) => onChange(next)}
      onValueCommit={([next]) => onCommit?.(next)}
      {...rest}
    >
      <Primitive.Track className="slider-track">
        <span className="slider-range" style={{ left: `${Math.min(from, to)}%`, width: `${Math.abs(to - from)}%` }} />
        {origin !== undefined && <span className="slider-origin" style={{ left: `${from}%` }} />}
      </Primitive.Track>
      <Primitive.Thumb className="slider-thumb" aria-label={label} aria-valuetext={valueText} />
    </Primitive.Root>
  );
}
