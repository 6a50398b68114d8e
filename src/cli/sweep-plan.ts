/** The members of a sweep, and the command that runs each. */
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { version } from '../../package.json';
import type { Headline, HeadlineName } from '../diagnostics/headline';
import type { Nudging } from '../diagnostics/sensitivity';
import { SCENARIO_NAMES } from '../experiments/scenarios';
import { InputError } from '../model/errors';
import type { Settings } from '../model/parameters';
import { findParameter, parseSettings } from '../model/settings';
import type { NudgedStudy } from '../plots/studies/sensitivity-map';
import { resolvedFollow } from './follow';
import { CHECKPOINT_NAME, type Inputs } from './inputs';
import { readWork, type Work } from './job';
import { type OceanOptions, parsePairs } from './ocean-options';
import type { OutputOptions } from './output-options';
import { scenarioOf } from './scenario';

export const MAX_MEMBERS = 1000;

export interface SweepOptions extends OceanOptions, OutputOptions {
  readonly vary?: readonly string[];
  readonly nudge?: string;
  /** Degrees. */
  readonly patch?: number;
  readonly figure?: HeadlineName;
  readonly boundary?: number;
  readonly out: string;
  readonly quiet?: boolean;
}

export interface Member {
  /** Counting from 1. */
  readonly number: number;
  readonly settings: Settings;
  readonly nudging?: Nudging;
  readonly folder: string;
}

/** A member that has ended: with its figures, or with the reason why it broke down. */
export interface Finished extends Member {
  readonly figures?: Headline & { readonly year: number };
  readonly stopped?: string;
}

export interface Design {
  readonly members: readonly Member[];
  /** Where they make a map of sensitivity. */
  readonly map?: Omit<NudgedStudy, 'members'>;
}

export const numbered = (members: readonly Pick<Member, 'settings' | 'nudging'>[], out: string): Member[] =>
  members.map((member, n) => ({
    ...member,
    number: n + 1,
    folder: join(out, `member-${String(n + 1).padStart(4, '0')}`),
  }));

export function savedBy({ folder }: Member): Work {
  const work = readWork(join(folder, CHECKPOINT_NAME));
  if (!work) throw new InputError(folder, `its ${CHECKPOINT_NAME} is gone. Run this member again.`);
  return work;
}

/** Every combination of the values, with the last `--vary` running fastest. */
export function membersOf({ vary = [], out }: SweepOptions): Member[] {
  let combinations: Settings[] = [{}];
  for (const [name, list] of vary.flatMap((pair) => Object.entries(parsePairs([pair], '--vary')))) {
    if ((findParameter(name) ?? '') in combinations[0])
      throw new InputError('--vary', `${name} is varied twice. List all its values at once.`);
    const values = list.split(',').map((value) => parseSettings({ [name]: value }, '--vary'));
    if (combinations.length * values.length > MAX_MEMBERS)
      throw new InputError('--vary', `a sweep has at most ${MAX_MEMBERS} members.`);
    combinations = combinations.flatMap((others) => values.map((value) => ({ ...others, ...value })));
  }
  return numbered(
    combinations.map((settings) => ({ settings })),
    out,
  );
}

const PATHS = ['topography', 'forcing', 'restart', 'namelist', 'contout', 'experiment'] as const;
const VALUES = [
  'world',
  'set',
  'answer',
  'engine',
  'years',
  'steps',
  'until',
  'settle',
  'vary',
  'nudge',
  'patch',
  'save',
  'every',
] as const;
/** These change the picture alone, so members need not run again for them. */
const LOOKS = ['figure', 'boundary'] as const;

const scenarioWord = (given: string): string =>
  `--scenario=${SCENARIO_NAMES.some((name) => name === given.toLowerCase()) ? given : resolve(given)}`;

/** The options that define the sweep, but for its folder, in a form that holds from any working directory. */
export function wordsOf(options: SweepOptions): string[] {
  return [
    ...PATHS.flatMap((name) => [options[name] ?? []].flat().map((path) => `--${name}=${resolve(path)}`)),
    ...(options.follow ?? []).map((option) => `--follow=${resolvedFollow(option)}`),
    ...(options.scenario === undefined ? [] : [scenarioWord(options.scenario)]),
    ...valueWordsOf(options),
    ...LOOKS.flatMap((name) => (options[name] === undefined ? [] : `--${name}=${options[name]}`)),
  ];
}

function valueWordsOf(options: SweepOptions): string[] {
  const words = VALUES.flatMap((name) => [options[name] ?? []].flat().map((value) => `--${name}=${value}`));
  return options.native ? [...words, '--native'] : words;
}

/** Tells this sweep's results from those that another has left in the folder. It knows files by content, not by path. */
export function keyOf(options: SweepOptions, { digest }: Inputs): string {
  const scenario = options.scenario === undefined ? [] : [scenarioOf(options.scenario).co2];
  return createHash('sha256')
    .update(JSON.stringify([version, digest, valueWordsOf(options), ...scenario]))
    .digest('hex');
}

const quoted = (word: string): string => `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** A job array with a task for each member. No text of the user's goes into a directive, where it could not be quoted. */
export function slurmScript(options: SweepOptions, members: number, command: readonly string[]): string {
  const words = [
    ...command,
    'sweep',
    ...wordsOf(options),
    `--out=${resolve(options.out)}`,
    ...(options.quiet ? ['--quiet'] : []),
  ];
  return `#!/bin/sh
#SBATCH --job-name=lsg-sweep
#SBATCH --array=1-${members}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=lsg-sweep-%A-%a.out
# Give sbatch your partition, account and time limit. A task that is stopped saves its run: submit again to go on.
# The last task to end gathers the results.
exec ${words.map(quoted).join(' \\\n  ')} \\
  --member="$SLURM_ARRAY_TASK_ID"
`;
}
