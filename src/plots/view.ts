/** What one panel shows. Links, experiments and lessons store it under their own version, so keys are only ever added. */
import { z } from 'zod';
import { pointSchema as point } from '../grid/regions';

export const MAX_ZOOM = 12;
export const MAX_PATH_POINTS = 64;
export const MAX_SERIES = 6;

const name = z.string().min(1).max(120);
/** A name in the field registry, or the code of a record that only a file has. */
const field = z.union([name, z.int().min(-9999).max(9999)]);

const shared = {
  /** This month, or the mean of the last year completed. */
  period: z.enum(['now', 'mean']).default('now'),
  /** Without a control there is only the experiment. */
  source: z.enum(['experiment', 'control', 'difference']).default('experiment'),
  /** Of the colours, or of a chart's vertical axis, in the unit shown. Chosen from the data when absent. */
  range: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low < high, 'A range must run from a lower to a higher value.')
    .optional(),
};

const mapSchema = z.object({
  kind: z.literal('map'),
  field: field.default('temperature'),
  /** Counting from 1. */
  level: z.int().min(1).max(99).default(1),
  projection: z.enum(['globe', 'world', 'north', 'south']).default('globe'),
  /** Each projection has its own when absent. */
  centre: point.optional(),
  zoom: z.number().min(1).max(MAX_ZOOM).default(1),
  colours: z.boolean().default(true),
  contours: z.boolean().default(false),
  arrows: z.boolean().default(false),
  particles: z.boolean().default(true),
  /** The model's own cells in place of a smooth field. */
  cells: z.boolean().default(false),
  /** The real Earth's, over the model's. */
  coastlines: z.boolean().default(false),
  ...shared,
});

const trackSchema = z.union([
  z.enum(['geosecsAtlantic', 'geosecsPacific', 'eastAtlantic']),
  z.object({ zonalMean: name }),
  z.object({ path: z.array(point).min(2).max(MAX_PATH_POINTS) }),
]);

const sectionSchema = z.object({
  kind: z.literal('section'),
  field: field.default('temperature'),
  track: trackSchema.default('geosecsAtlantic'),
  contours: z.boolean().default(true),
  cells: z.boolean().default(false),
  /** Metres; the whole depth when absent. */
  depth: z.number().min(100).max(12_000).optional(),
  ...shared,
});

const overturningSchema = z.object({
  kind: z.literal('overturning'),
  /** One of `BASINS`, or the name of a basin that the user drew. */
  basin: name.default('atlantic'),
  ...shared,
});

const transportSchema = z.object({
  kind: z.literal('transport'),
  quantity: z.enum(['heat', 'freshwater', 'salt']).default('heat'),
  ...shared,
});

const seriesSchema = z.object({
  kind: z.literal('series'),
  /** Names of series; those of one unit share an axis. */
  y: z.array(name).min(1).max(MAX_SERIES).default(['amocSv']),
  /** Another series to plot against; time when absent. */
  x: name.optional(),
  ...shared,
});

/** A column's profiles and its T–S diagram. */
const columnSchema = z.object({ kind: z.literal('column'), at: point.default([-30, 30]), ...shared });

const outdiagSchema = z.object({ kind: z.literal('outdiag'), ...shared });

export const viewSchema = z.discriminatedUnion('kind', [
  mapSchema,
  sectionSchema,
  overturningSchema,
  transportSchema,
  seriesSchema,
  columnSchema,
  outdiagSchema,
]);

export type View = z.output<typeof viewSchema>;
/** A view as people write it, with defaults left out. */
export type ViewInput = z.input<typeof viewSchema>;
export type ViewOf<Kind extends View['kind']> = Extract<View, { kind: Kind }>;
export type Point = z.output<typeof point>;
export type Track = z.output<typeof trackSchema>;

export function makeView<Input extends ViewInput>(input: Input): ViewOf<Input['kind']> {
  return viewSchema.parse(input) as ViewOf<Input['kind']>;
}

/** The view without the keys that hold their defaults, for a short link. */
export function compactView(view: View): ViewInput {
  const defaults: Record<string, unknown> = makeView({ kind: view.kind });
  const differs = ([key, value]: [string, unknown]): boolean =>
    key === 'kind' || JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(view).filter(differs)) as ViewInput;
}

/** What a newcomer sees first. */
export const FIRST_VIEWS: readonly View[] = [
  makeView({ kind: 'map' }),
  makeView({ kind: 'overturning', period: 'mean' }),
];

/** `view`, with what linked panels share taken from the panel that changed from `before` to `after`. */
export function linkedView(view: View, before: View, after: View): View {
  const linked = { ...view };
  if (after.kind === before.kind && after.period !== before.period) linked.period = after.period;
  if (linked.kind === 'map' && after.kind === 'map' && before.kind === 'map') {
    const moved = after.zoom !== before.zoom || String(after.centre) !== String(before.centre);
    const alike = linked.projection === after.projection && before.projection === after.projection;
    if (moved && alike) return { ...linked, centre: after.centre, zoom: after.zoom };
  }
  return linked;
}
