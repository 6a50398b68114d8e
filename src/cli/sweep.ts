/** `lsg sweep`: many runs that differ in their settings or in where they are nudged, on all cores or as a Slurm job array. */
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { HEADLINE_NAMES, type HeadlineName } from '../diagnostics/headline';
import { describeNudging, nudgeOf } from '../experiments/nudge';
import { BreakdownError, InputError } from '../model/errors';
import { NUDGE_NAMES, NUDGES } from '../model/nudges';
import { parseSettings } from '../model/settings';
import { withSettings } from '../model/world';
import { checkWorld } from '../worlds/worlds';
import { collect, numberFrom } from './arguments';
import { EXIT, Interrupted, notify, notifyOfWarnings } from './failure';
import { type Inputs, readOceanInputs } from './inputs';
import { holdInterrupts } from './interrupts';
import { writeOutput } from './io';
import { lockFolder, tryLockFolder } from './lock';
import { addOceanOptions, parsePairs } from './ocean-options';
import { addOutputOptions, outputOf } from './output-options';
import { planWork } from './plan';
import { runOcean } from './run';
import { planMap, USUAL_DEGREES } from './sweep-map';
import { hasPicture, writeSoFar } from './sweep-picture';
import {
  type Design,
  type Finished,
  keyOf,
  MAX_MEMBERS,
  type Member,
  membersOf,
  slurmScript,
  type SweepOptions,
  wordsOf,
} from './sweep-plan';
import { gather, type Outcome, readResults, writeResult } from './sweep-results';

interface Options extends SweepOptions {
  readonly jobs?: number;
  readonly member?: number;
  readonly slurm?: boolean;
  readonly gather?: boolean;
}

/** By which `lsg sweep` tells the members that it starts what its inputs were. */
const KEY_VARIABLE = 'LSG_SWEEP_KEY';

export function registerSweep(program: Command): void {
  const whole = numberFrom(1, MAX_MEMBERS, { whole: true });
  const command = program.command('sweep').description('run an ocean under many settings, and gather the results');
  const nudges = NUDGE_NAMES.map((name) => `${name} (${NUDGES[name].default} ${NUDGES[name].unit})`).join(', ');
  addOutputOptions(addOceanOptions(command))
    .option('--vary <name=a,b,c>', 'a parameter and its values; repeat it for every combination', collect)
    .addOption(new Option('--nudge <what[=amount]>', `map the sensitivity to one of ${nudges}`).conflicts('vary'))
    .addOption(
      new Option('--patch <degrees>', `the size of the patches to nudge (default: ${USUAL_DEGREES})`)
        .argParser(numberFrom(1, 90))
        .conflicts('vary'),
    )
    .option(
      '--figure <name>',
      'what the map or the regime diagram shows, as in sweep.csv (default: amocSv)',
      parseFigure,
    )
    .addOption(
      new Option('--boundary <value>', 'where the regime diagram has its line (default: between its two groups)')
        .argParser(numberFrom(-1e12, 1e12))
        .conflicts('nudge'),
    )
    .requiredOption('--out <dir>', 'a folder for the members, sweep.csv and sweep.nc')
    .option('--jobs <n>', 'members to run at once (default: all cores)', whole)
    .option('--member <k>', 'run this member alone, counting from 1', whole)
    .addOption(new Option('--slurm', 'write a job array, sweep.sbatch, and run nothing').conflicts(['member', 'jobs']))
    .addOption(
      new Option('--gather', 'run nothing, and draw the members that have ended').conflicts([
        'member',
        'jobs',
        'slurm',
      ]),
    )
    .option('--quiet', 'print no notes')
    .action(sweep);
}

function parseFigure(text: string): HeadlineName {
  const name = HEADLINE_NAMES.find((known) => known.toLowerCase() === text.trim().toLowerCase());
  if (!name) throw new InvalidArgumentError(`The figures are ${HEADLINE_NAMES.join(', ')}.`);
  return name;
}

const describe = ({ settings }: Member): string[] =>
  Object.entries(settings).map(([name, value]) => `${name}=${value}`);
const labelOf = ({ map }: Design, member: Member, word = 'Member'): string =>
  `${word} ${member.number} (${map && member.nudging ? describeNudging(map, member.nudging) : describe(member).join(', ')})`;
const optionsOf = (options: Options, member: Member): Options => ({
  ...options,
  set: [...(options.set ?? []), ...describe(member)],
  out: member.folder,
});

interface Sweep extends Design {
  readonly options: Options;
  readonly inputs: Inputs;
  readonly key: string;
  readonly note: (message: string) => void;
}

async function sweep(options: Options): Promise<void> {
  if (!options.vary && options.nudge === undefined)
    throw new InputError('lsg sweep', 'say how its members differ, with --vary or --nudge.');
  const inputs = await readOceanInputs(options);
  const note = options.quiet ? notifyOfWarnings : notify;
  // A member leaves the notes on its input to the command that planned it.
  const first = options.member === undefined ? note : () => undefined;
  const design = options.vary
    ? { members: membersOf(options) }
    : planMap(options, await planWork(options, inputs, first), first);
  if ((options.figure ?? options.boundary) !== undefined && !hasPicture(design))
    throw new InputError(
      options.figure ? '--figure' : '--boundary',
      'a regime diagram needs exactly two parameters that vary.',
    );
  const whole: Sweep = { ...design, options, inputs, key: keyOf(options, inputs), note };
  const { members } = whole;
  if (options.member !== undefined) return runAlone(whole, options.member);
  if (options.gather) return gatherEnded(whole);
  if (options.vary) await checkMembers(whole);
  if (options.slurm) {
    const path = join(options.out, 'sweep.sbatch');
    writeOutput(
      path,
      slurmScript(options, members.length, [process.execPath, ...process.execArgv, realpathSync(process.argv[1])]),
    );
    return note(`Wrote a job array of ${members.length} members. Submit it with: sbatch ${path}`);
  }
  const lock = await lockFolder(options.out);
  try {
    await runMembers(whole);
    const finished = finishedMembers(whole);
    if (finished) await gather(options, whole, finished, note);
  } finally {
    lock.release();
  }
}

/** Finds bad input before any member runs. The members share their files, so those are put together only once. */
async function checkMembers(whole: Sweep): Promise<void> {
  const { options, members, inputs, note } = whole;
  const { record } = await planWork(optionsOf(options, members[0]), inputs, note);
  const world = withSettings(record.experiment.ocean.world, parseSettings(parsePairs(options.set, '--set'), '--set'));
  for (const member of members) {
    try {
      const own = checkWorld(withSettings(world, member.settings));
      outputOf(options, { ...record, experiment: { ocean: { ...record.experiment.ocean, world: own } } });
    } catch (error) {
      throw error instanceof InputError
        ? new InputError('--vary', error.reason, labelOf(whole, member, 'member'))
        : error;
    }
  }
}

async function runAlone(whole: Sweep, number: number): Promise<void> {
  const { options, members, key } = whole;
  const member = members.at(number - 1);
  if (!member) throw new InputError('--member', `this sweep has ${members.length} members, not ${number}.`);
  const parentKey = process.env[KEY_VARIABLE];
  if (parentKey && parentKey !== key)
    throw new InputError(labelOf(whole, member), 'an input file has changed since the sweep began, so it was not run.');
  if (parentKey) {
    // If the parent is killed, its members save themselves and end.
    process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel?.unref();
  }
  await runMember(whole, member);
  const finished = parentKey ? undefined : finishedMembers(whole);
  // Whoever holds the lock is about to gather the same results.
  const lock = finished && (await tryLockFolder(options.out));
  try {
    if (lock) await gather(options, whole, finished, whole.note);
  } finally {
    lock?.release();
  }
}

async function runMember(whole: Sweep, member: Member): Promise<void> {
  const { options, map, key, note } = whole;
  const inputs = { ...whole.inputs, nudge: map && member.nudging && nudgeOf(map, member.nudging) };
  const warn = (message: string): void => notify(`${labelOf(whole, member)}: ${message}`);
  let outcome: Outcome;
  try {
    outcome = { figures: await runOcean({ ...optionsOf(options, member), quiet: true }, { inputs, note, warn }) };
    note(`${labelOf(whole, member)}: done.`);
  } catch (error) {
    if (!(error instanceof BreakdownError)) throw error;
    outcome = { stopped: error.message };
    warn(error.message);
    process.exitCode = EXIT.breakdown;
  }
  writeResult(member, key, outcome);
}

async function runMembers({ options, members, key, note }: Sweep): Promise<void> {
  const waiting = [...members];
  const children = new Set<ChildProcess>();
  const interrupts = holdInterrupts(() => children.forEach((child) => child.kill()));
  let failure: number | undefined;
  const work = async (): Promise<void> => {
    for (let member; !interrupts.exitCode && !failure && (member = waiting.shift());) {
      const words = [...wordsOf(options), `--out=${options.out}`, `--member=${member.number}`];
      const child = fork(process.argv[1], ['sweep', ...words, ...(options.quiet ? ['--quiet'] : [])], {
        env: { ...process.env, [KEY_VARIABLE]: key },
      });
      children.add(child);
      const [code] = (await once(child, 'exit')) as [number | null];
      children.delete(child);
      if (code === EXIT.breakdown) process.exitCode = code;
      else if (code !== 0) failure ??= code ?? EXIT.failure;
    }
  };
  const jobs = Math.min(options.jobs ?? availableParallelism(), members.length);
  note(`Running ${members.length} members, ${jobs} at a time.`);
  await Promise.all(Array.from({ length: jobs }, work)).finally(() => interrupts.release());
  const code = interrupts.exitCode ?? failure;
  if (code) throw new Interrupted('the sweep is not complete. Give the same command again to go on.', code);
}

/** All the members, once all have ended with these inputs and options. */
function finishedMembers({ members, key, note }: Sweep): Finished[] | undefined {
  const { finished, stale } = readResults(members, key);
  if (stale.length && finished.length + stale.length === members.length) {
    const numbers = stale.map(({ number }) => number).join(', ');
    note(`Nothing is gathered until these members, last run with other inputs or options, have run again: ${numbers}.`);
  }
  return finished.length === members.length ? finished : undefined;
}

async function gatherEnded(whole: Sweep): Promise<void> {
  const { options, members, key, note } = whole;
  const { finished } = readResults(members, key);
  if (!finished.length)
    throw new InputError(
      options.out,
      'no member has ended here with these inputs and options. Give those of the sweep.',
    );
  if (finished.length < members.length) {
    note(`${finished.length} of ${members.length} members have ended.`);
    return writeSoFar(options, whole, finished, note);
  }
  const lock = await lockFolder(options.out);
  await gather(options, whole, finished, note).finally(() => lock.release());
}
