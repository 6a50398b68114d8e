/** A study, as the page holds it and the browser stores it. */
import { z } from 'zod';
import { HEADLINE_NAMES } from '../../diagnostics/headline';
import { patchworkSchema } from '../../grid/patchwork';
import { NUDGE_NAMES } from '../../model/nudges';
import { PARAMETER_NAMES } from '../../model/parameters';

/** The values of one control. */
const spanSchema = z.object({ name: z.enum(PARAMETER_NAMES), from: z.number(), to: z.number(), members: z.int() });

const outcome = {
  figures: z.record(z.string(), z.number().nullable()).optional(),
  failure: z.string().optional(),
};

const common = {
  /** The run and the date that its members are copies of. */
  of: z.string(),
  /** A checksum of that ocean, without which a stopped study cannot go on. */
  start: z.int().optional(),
  /** All its members take one engine, lest the difference between two pass for a response. */
  engine: z.enum(['cpu', 'gpu']).optional(),
  running: z.boolean(),
  /** What is drawn, and where a regime diagram has its line. */
  figure: z.enum(HEADLINE_NAMES).optional(),
  boundary: z.number().optional(),
};

/** Of one control, or of every pair of the values of two. */
const controlStudySchema = z.object({
  ...common,
  plan: spanSchema.extend({ years: z.int(), second: spanSchema.optional() }),
  members: z.array(z.object({ value: z.number(), second: z.number().optional(), ...outcome })).readonly(),
});

const mapStudySchema = z.object({
  ...common,
  plan: z.object({ nudge: z.enum(NUDGE_NAMES), amount: z.number(), degrees: z.number(), years: z.int() }),
  patchwork: patchworkSchema,
  members: z.array(z.object({ patch: z.int().optional(), sign: z.literal([1, 0, -1]), ...outcome })).readonly(),
});

export const studySchema = z.union([controlStudySchema, mapStudySchema]);

export type Span = z.output<typeof spanSchema>;
export type ControlStudy = z.output<typeof controlStudySchema>;
export type MapStudy = z.output<typeof mapStudySchema>;
export type Study = ControlStudy | MapStudy;
export type Plan = Study['plan'];
export type Member = Study['members'][number];
