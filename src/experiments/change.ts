/** Everything that can be done to a running ocean. A change is plain data, applied between two steps and logged. */
import { z } from 'zod';
import { PATCH_KM } from '../forcing/patches';
import { MAX_TABLE_ROWS, MAX_TABLE_YEAR } from '../formats/control-table';
import { columnsSchema, runsSchema } from '../grid/patchwork';
import { areaSchema, pointSchema } from '../grid/regions';
import { InputError } from '../model/errors';
import { NUDGE_NAMES, NUDGES } from '../model/nudges';
import type { ParameterName, Settings } from '../model/parameters';
import { findParameter, parseSettings } from '../model/settings';
import { SETTLED_NAMES } from '../model/settled';
import { DYE_NAMES } from '../physics/processes/passive-tracers';
import { parseWith } from './documents';

export const MAX_PATH_POINTS = 2000;
export const MAX_YEARS = 1_000_000;
export const MAX_MEMORY_YEARS = 10_000;
export const MAX_SEED = 1e9;

export const SEA_FLOOR_TOOLS = ['raise', 'lower', 'flood', 'dam'] as const;
export const PRESET_NAMES = ['close-drake', 'open-panama', 'close-indonesia', 'lower-sea-level'] as const;
export const PAINT_NAMES = ['heat', 'freshwater', 'wind', 'dye', 'fertiliser', 'alkalinity', 'ice-sheet'] as const;

export type SeaFloorTool = (typeof SEA_FLOOR_TOOLS)[number];
export type PresetName = (typeof PRESET_NAMES)[number];
export type PaintName = (typeof PAINT_NAMES)[number];

/** What a brush lays down along the middle of its stroke. Strokes add up, but only to `max` either way. */
export const PAINTS: Readonly<Record<PaintName, { label: string; unit: string; default: number; max: number }>> = {
  heat: { label: 'Heat', unit: 'W/m²', default: 100, max: 400 },
  freshwater: { label: 'Fresh water', unit: 'm/year', default: 2, max: 10 },
  wind: { label: 'Wind', unit: 'Pa', default: 0.1, max: 0.5 },
  dye: { label: 'Dye', unit: '', default: 1, max: 1 },
  fertiliser: { label: 'Fertiliser', unit: '× growth', default: 4, max: 20 },
  alkalinity: { label: 'Alkalinity', unit: 'mol/m²/year', default: 2, max: 10 },
  'ice-sheet': { label: 'Ice sheet', unit: 'km', default: 2, max: 4 },
};

/** Settings under their own names or the report's, checked against the registry. */
export const settingsSchema = z.record(z.string(), z.unknown()).transform((given, context): Settings => {
  try {
    return parseSettings(given, 'settings');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue(error.reason);
    return z.NEVER;
  }
});

const parameterName = z.string().transform((name, context): ParameterName => {
  const own = findParameter(name);
  if (!own) context.addIssue(`there is no parameter called "${name}".`);
  return own ?? z.NEVER;
});

const path = z.array(pointSchema.readonly()).min(1).max(MAX_PATH_POINTS).readonly();
const stroke = { path, radiusKm: z.number().min(0).max(10_000) };
const dye = z.int().min(1).max(DYE_NAMES.length);
const years = z.number().min(0).max(MAX_YEARS);
const value = z.union([z.number(), z.string().max(40), z.boolean()]);

const scheduled = {
  kind: z.literal('schedule'),
  name: parameterName,
  /** The value that the control has now, unless given. A sine and noise vary about it. */
  from: value.optional(),
  /** Years before anything happens. */
  delayYears: years.optional(),
};
const tableYear = z.number().min(0).max(MAX_TABLE_YEAR);

/** Each shape of schedule, with further keys. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the types are made from this schema
function schedulesWith<More extends z.ZodRawShape>(more: More) {
  return z.discriminatedUnion('shape', [
    z
      .strictObject({
        kind: scheduled.kind,
        name: scheduled.name,
        shape: z.enum(['step', 'ramp', 'there-and-back']),
        from: scheduled.from,
        to: value,
        delayYears: scheduled.delayYears,
        /** How long a ramp takes, each way. A step goes back after this long, or never if it is not given. */
        years: years.optional(),
        /** Years at `to` between there and back. */
        holdYears: years.optional(),
      })
      .extend(more),
    z
      .strictObject({
        ...scheduled,
        shape: z.literal('table'),
        /** A time in years and a value, earliest first. */
        rows: z
          .array(z.tuple([tableYear, value]).readonly())
          .min(2)
          .max(MAX_TABLE_ROWS)
          .readonly(),
        /** The table's time at which it is taken up. */
        startYear: tableYear.optional(),
        /** Its last row is then also the first of the next round. Otherwise the last value holds. */
        repeat: z.boolean().optional(),
      })
      .extend(more),
    z
      .strictObject({
        ...scheduled,
        shape: z.literal('sine'),
        /** A negative one falls first. */
        amplitude: z.number(),
        periodYears: years.positive(),
        /** How long it lasts; for good if this is not given. */
        years: years.optional(),
      })
      .extend(more),
    z
      .strictObject({
        ...scheduled,
        shape: z.literal('noise'),
        /** The standard deviation. */
        amplitude: z.number().positive(),
        /** Over which its correlation falls to 1/e. Without it, each step is drawn anew. */
        memoryYears: z.number().min(0).max(MAX_MEMORY_YEARS).optional(),
        /** 1 unless given. */
        seed: z.int().min(0).max(MAX_SEED).optional(),
        /** The distance over which its correlation falls to 1/e. Without it, it is the same everywhere. */
        patchKm: z.number().min(PATCH_KM.min).max(PATCH_KM.max).optional(),
        years: years.optional(),
      })
      .extend(more),
  ]);
}

export const scheduleSchema = schedulesWith({});
/** One that is under way, with the step after which it was set going. */
export const startedScheduleSchema = schedulesWith({ from: value, step: z.int().min(0) });

export const changeSchema = z.discriminatedUnion('kind', [
  /** Also ends any schedule on these controls. */
  z.strictObject({ kind: z.literal('set'), settings: settingsSchema }),
  /** Back to the world's defaults. */
  z.strictObject({ kind: z.literal('reset'), names: z.array(parameterName).max(200).readonly() }),
  scheduleSchema,
  /** Holds the control at the value that it has reached, or at the one about which a sine or noise swung. */
  z.strictObject({ kind: z.literal('unschedule'), name: parameterName }),
  /** Dye is released once, and the others stay on as forcing. Wind blows along the stroke. */
  z.strictObject({
    kind: z.literal('paint'),
    paint: z.enum(PAINT_NAMES),
    ...stroke,
    amount: z.number().min(-400).max(400),
    /** Which dye, and the depths between which it is released (the top layer unless given). */
    dye: dye.optional(),
    depths: z
      .tuple([z.number().min(0), z.number().min(0)])
      .readonly()
      .optional(),
  }),
  /** Washes out every dye, unless it names one. */
  z.strictObject({ kind: z.literal('clear-paint'), paint: z.enum(PAINT_NAMES), dye: dye.optional() }),
  /** Spreads a total evenly over the scalar points of a patch, for good. It lies under the paint, and is cleared with it. */
  z
    .strictObject({
      kind: z.literal('nudge'),
      nudge: z.enum(NUDGE_NAMES),
      amount: z.number(),
      columns: columnsSchema,
      patch: runsSchema,
    })
    .refine(({ nudge, amount }) => Math.abs(amount) <= NUDGES[nudge].max, 'its amount is out of range.'),
  z.strictObject({ kind: z.literal('hosing-region'), area: areaSchema }),
  /** `metres` is how far to raise or lower, or how deep to flood; a dam ignores it. */
  z.strictObject({
    kind: z.literal('sea-floor'),
    tool: z.enum(SEA_FLOOR_TOOLS),
    ...stroke,
    metres: z.number().min(0).max(10_000).optional(),
  }),
  z.strictObject({ kind: z.literal('preset'), preset: z.enum(PRESET_NAMES) }),
  /** Of the last edit of the sea floor or the painted forcing. */
  z.strictObject({ kind: z.literal('undo') }),
  z.strictObject({ kind: z.literal('redo') }),
  /** Prescribes the fresh water that restoring would supply over the next `years`. No model time passes. */
  z.strictObject({ kind: z.literal('mixed-conditions'), years: z.int().min(1).max(100).optional() }),
  /** Switches these tracers on, and brings them to their steady state in the coming year's flow. No model time passes. */
  z.strictObject({
    kind: z.literal('settle'),
    tracers: z.array(z.enum(SETTLED_NAMES)).min(1).max(SETTLED_NAMES.length).readonly(),
  }),
  /** Starts a control: a twin of the ocean as it is, which schedules and later changes leave alone. */
  z.strictObject({ kind: z.literal('fork') }),
  /** Starts a control from the ocean of a file. A checkpoint or a bundle holds that ocean under this key. */
  z.strictObject({ kind: z.literal('control-from-file'), name: z.string().max(4096), key: z.string().max(64) }),
  z.strictObject({ kind: z.literal('drop-control') }),
]);

export type Change = z.output<typeof changeSchema>;
export type ChangeOf<Kind extends Change['kind']> = Extract<Change, { kind: Kind }>;

export const logEntrySchema = z.strictObject({ step: z.int().min(0), change: changeSchema });

/** A change, and the step after which it was made. */
export type LogEntry = z.output<typeof logEntrySchema>;

/** Checks a change from outside, and gives it with the parameters' own names. */
export function parseChange(given: unknown): Change {
  return parseWith(changeSchema, given, 'the change');
}
