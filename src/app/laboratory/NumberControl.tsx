import { bisectCenter } from 'd3';
import { type ReactElement, type ReactNode, useMemo, useRef, useState } from 'react';
import { formatNumber, NumberField, Slider } from '../ui';
import { stopsOf } from './stops';

/** While a slider is dragged, its value is passed on no more often than this. */
const DRAG_INTERVAL_MS = 200;

interface NumberControlProps {
  readonly label: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  readonly integer?: true;
  readonly value: number;
  /** The default, marked on the track. */
  readonly origin: number;
  /** For a change too costly to make while the hand moves. */
  readonly onReleaseOnly?: boolean;
  /** The control shows the hand's value until what this returns has settled. */
  readonly onChange: (value: number) => unknown;
  /** Shown after the label. */
  readonly children?: ReactNode;
}

/** A slider for the hand and a field for the exact value. */
export function NumberControl(props: NumberControlProps): ReactElement {
  const { label, unit, min, max, integer, value, origin, onReleaseOnly, onChange, children } = props;
  const stops = useMemo(() => stopsOf({ min, max, integer }, origin), [min, max, integer, origin]);
  const [held, setHeld] = useState<number>();
  const sent = useRef({ time: 0, value: NaN });
  const shown = held ?? value;

  const commit = async (next: number): Promise<void> => {
    const known = next === sent.current.value && next === value;
    sent.current = { time: performance.now(), value: next };
    setHeld(next);
    if (!known) await onChange(next);
    setHeld((latest) => (latest === next ? undefined : latest));
  };
  const drag = (next: number): void => {
    setHeld(next);
    if (!onReleaseOnly && performance.now() - sent.current.time > DRAG_INTERVAL_MS) void commit(next);
  };
  return (
    <div className="number-control">
      <div className="control-head">
        <span className="control-label">{label}</span>
        {children}
        <NumberField label={label} hideLabel {...{ min, max, integer, unit }} value={shown} onChange={commit} />
      </div>
      <Slider
        label={label}
        min={0}
        max={stops.length - 1}
        origin={stops.indexOf(origin)}
        value={bisectCenter(stops, shown)}
        valueText={`${formatNumber(shown)} ${unit}`.trim()}
        onChange={(index) => drag(stops[index])}
        onCommit={(index) => commit(stops[index])}
      />
    </div>
  );
}
