/** `lsg sweep`: many runs that differ in their settings, on all cores or as a Slurm job array. */
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { BreakdownError, InputError } from '../model/errors';
import { collect, numberFrom } from './arguments';
import { EXIT, Interrupted, notify } from './failure';
import { holdInterrupts } from './interrupts';
import { makeFolder, writeOutput } from './io';
import { addOceanOptions } from './ocean-options';
import { planWork } from './plan';
import { runOcean } from './run';
import { keyOf, MAX_MEMBERS, type Member, membersOf, slurmScript, type SweepOptions, wordsOf } from './sweep-plan';
import { gather, type Outcome, readResults, writeResult } from './sweep-results';

interface Options extends SweepOptions {
  readonly jobs?: number;
  readonly member?: number;
  readonly slurm?: boolean;
}

export function registerSweep(program: Command): void {
  const whole = numberFrom(1, MAX_MEMBERS, { whole: true });
  addOceanOptions(program.command('sweep').description('run an ocean under many settings, and gather the results'))
    .requiredOption('--vary <name=a,b,c>', 'a parameter and its values; repeat it for every combination', collect)
    .requiredOption('--out <dir>', 'a folder for the members, sweep.csv and sweep.nc')
    .option('--jobs <n>', 'members to run at once (default: all cores)', whole)
    .option('--member <k>', 'run this member alone, counting from 1', whole)
    .addOption(new Option('--slurm', 'write a job array, sweep.sbatch, and run nothing').conflicts(['member', 'jobs']))
    .action(sweep);
}

const describe = ({ settings }: Member): string[] =>
  Object.entries(settings).map(([name, value]) => `${name}=${value}`);
const optionsOf = (options: Options, member: Member): Options => ({
  ...options,
  set: [...(options.set ?? []), ...describe(member)],
  out: member.folder,
});

async function sweep(options: Options): Promise<void> {
  const members = membersOf(options);
  if (options.member !== undefined) {
    const member = members.at(options.member - 1);
    if (!member) throw new InputError('--member', `this sweep has ${members.length} members, not ${options.member}.`);
    await runMember(options, member);
    // Under `lsg sweep` itself, the parent gathers.
    if (!process.send) gatherIfComplete(options, members);
    return;
  }
  // Bad input is found here, once, and not by every member.
  await planWork({ ...optionsOf(options, members[0]), out: undefined }, notify);
  makeFolder(options.out);
  if (options.slurm) {
    const path = join(options.out, 'sweep.sbatch');
    writeOutput(path, slurmScript(options, [process.execPath, ...process.execArgv, realpathSync(process.argv[1])]));
    return notify(`Wrote a job array of ${members.length} members. Submit it with: sbatch ${path}`);
  }
  await runMembers(options, members);
  gatherIfComplete(options, members);
}

async function runMember(options: Options, member: Member): Promise<void> {
  // If the parent is killed, its members save themselves and end.
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
  let outcome: Outcome;
  try {
    outcome = { figures: await runOcean({ ...optionsOf(options, member), quiet: true, keepFinished: true }) };
  } catch (error) {
    if (!(error instanceof BreakdownError)) throw error;
    outcome = { stopped: error.message };
    process.exitCode = EXIT.breakdown;
  }
  writeResult(member, keyOf(options), outcome);
  notify(`Member ${member.number} (${describe(member).join(', ')}): ${outcome.stopped ?? 'done.'}`);
}

async function runMembers(options: Options, members: readonly Member[]): Promise<void> {
  const waiting = [...members];
  const children = new Set<ChildProcess>();
  const interrupts = holdInterrupts(() => children.forEach((child) => child.kill()));
  let failure: number | undefined;
  const work = async (): Promise<void> => {
    for (let member; !interrupts.exitCode && !failure && (member = waiting.shift());) {
      const child = fork(process.argv[1], [
        'sweep',
        ...wordsOf(options),
        `--out=${options.out}`,
        `--member=${member.number}`,
      ]);
      children.add(child);
      const [code] = (await once(child, 'exit')) as [number | null];
      children.delete(child);
      if (code === EXIT.breakdown) process.exitCode = code;
      else if (code !== 0) failure ??= code ?? EXIT.failure;
    }
  };
  const jobs = Math.min(options.jobs ?? availableParallelism(), members.length);
  notify(`Running ${members.length} members, ${jobs} at a time.`);
  await Promise.all(Array.from({ length: jobs }, work)).finally(() => interrupts.release());
  const code = interrupts.exitCode ?? failure;
  if (code) throw new Interrupted('the sweep is not complete. Give the same command again to go on.', code);
}

function gatherIfComplete(options: Options, members: readonly Member[]): void {
  const finished = readResults(members, keyOf(options));
  if (finished.length < members.length) return;
  gather(options.out, finished);
  notify(`Wrote ${join(options.out, 'sweep.csv')} and ${join(options.out, 'sweep.nc')}.`);
}
