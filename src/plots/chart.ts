/** An x–y chart as plain data: what time series, transports, profiles, sensitivity curves and lessons all draw. */

export interface Curve {
  readonly label: string;
  readonly x: ArrayLike<number>;
  /** NaN leaves a gap. */
  readonly y: ArrayLike<number>;
  /** Solid when absent. Theory is drawn dashed. */
  readonly style?: 'solid' | 'dashed' | 'dotted' | 'points' | 'line-points' | 'diamonds';
  /** An index into the palette, or the colour of text; by order when absent. */
  readonly colour?: number | 'ink';
  /** Leaves the curve out of the legend. */
  readonly unlisted?: boolean;
  /** Marks the last point, as the head of a curve that is still growing. */
  readonly head?: boolean;
  /** Of each point either way, drawn as a bar. */
  readonly error?: readonly number[];
}

export interface ChartAxis {
  readonly label: string;
  readonly unit?: string;
  /** From the data when absent. */
  readonly range?: readonly [number, number];
  /** Depth runs downward, with the upper ocean stretched. Months count from 1. */
  readonly scale?: 'linear' | 'log' | 'latitude' | 'longitude' | 'depth' | 'month';
}

/** Something that happened at a place on the x axis, such as a change by the user. */
export interface ChartEvent {
  readonly x: number;
  readonly label: string;
}

/** An observed value, drawn across the whole chart. */
export interface ChartLevel {
  readonly y: number;
  readonly error?: number;
  readonly label: string;
  readonly colour: number;
}

export interface Chart {
  readonly kind?: 'chart';
  readonly title: string;
  readonly subtitle?: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly curves: readonly Curve[];
  readonly events?: readonly ChartEvent[];
  readonly levels?: readonly ChartLevel[];
}
