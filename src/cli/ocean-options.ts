/** The options that say which ocean to run. */
import { type Command, Option } from 'commander';
import { createCpuEngine, createThreadedEngine } from '../engine/cpu';
import type { EngineKind } from '../engine/backend';
import { createRemoteEngine } from '../engine/remote';
import type { CreateEngine } from '../experiments/integration';
import { FIRST_YEAR, SCENARIO_NAMES } from '../experiments/scenarios';
import { WORLD_NAMES } from '../worlds/worlds';
import { InputError } from '../model/errors';
import { SETTLED_NAMES, type SettledName } from '../model/settled';
import type { Ocean } from '../model/state';
import { collect, numberFrom } from './arguments';
import { parseSettled } from './scenario';
import { nodeThreads, startThread } from './threads';

export interface OceanOptions {
  readonly world?: string;
  readonly topography?: string;
  readonly forcing?: readonly string[];
  readonly restart?: string;
  readonly namelist?: string;
  readonly contout?: string;
  readonly experiment?: string;
  readonly set?: readonly string[];
  readonly follow?: readonly string[];
  readonly answer?: readonly string[];
  readonly engine?: EngineKind;
  readonly years?: number;
  readonly steps?: number;
  readonly until?: number;
  readonly scenario?: string;
  readonly settle?: readonly SettledName[];
}

export function addOceanOptions(command: Command): Command {
  return command
    .option('--world <name>', `a built-in world: ${WORLD_NAMES.join(', ')} (default: earth)`)
    .option('--topography <file>', 'a sea floor: LSG, NetCDF, ESRI ASCII, lon/lat/depth columns or a grey PNG')
    .option('--forcing <dir>', "a folder of forcing files, or one file; what it lacks is the world's", collect)
    .option('--restart <file>', 'a restart, history file or checkpoint to go on from')
    .option('--namelist <file>', 'settings and run control')
    .option('--contout <file>', 'the dates of history files (default: CONTOUT beside the namelist)')
    .option('--experiment <file>', 'an experiment or a bundle to replay')
    .option('--set <name=value>', "a parameter, by its own name or the report's; may be repeated", collect)
    .option(
      '--follow <name=what>',
      'a control follows FILE (time, value), sine,amplitude=A,period=YEARS or noise,amplitude=A; may be repeated',
      collect,
    )
    .option('--answer <id=value>', 'answers a question, or overrides as in sign.NAME=up or unit.NAME=K', collect)
    .addOption(
      new Option('--engine <kind>', 'gpu runs the shaders through Dawn (default: cpu)').choices(['cpu', 'gpu']),
    )
    .addOption(new Option('--years <n>', 'model years to run').argParser(numberFrom(0, 1e7)).conflicts('steps'))
    .option('--steps <n>', 'time steps to run', numberFrom(0, 1e9, { whole: true }))
    .addOption(
      new Option('--until <year>', 'run to the end of this calendar year')
        .argParser(numberFrom(1, 1e7, { whole: true }))
        .conflicts(['years', 'steps']),
    )
    .addOption(
      new Option(
        '--scenario <name>',
        `the air from ${FIRST_YEAR} on: ${SCENARIO_NAMES.join(', ')}, or a FILE (year, ppm of CO2); on earth-today by default`,
      ).conflicts('experiment'),
    )
    .option(
      '--settle <tracers>',
      `bring ${SETTLED_NAMES.join(', ')} to their steady state at the end of the run`,
      parseSettled,
    );
}

/** NAME=VALUE options as an object; the last of a name wins. */
export function parsePairs(pairs: readonly string[] = [], flag: string): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const equals = pair.indexOf('=');
      if (equals < 1) throw new InputError(flag, `"${pair}" is not of the form NAME=VALUE.`);
      return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
    }),
  );
}

/** More would only take memory: a step has no more tasks. */
const MAX_THREADS = 64;

export function threadsOption(): Option {
  return new Option(
    '--threads <n>',
    'threads of the CPU engine; the result is the same for any number (default: as many as do best)',
  ).argParser(numberFrom(1, MAX_THREADS, { whole: true }));
}

/** @param threads with 1, a control too stays in the calling thread */
export async function engineFactory(kind: EngineKind = 'cpu', threads?: number): Promise<CreateEngine> {
  if (kind === 'gpu') return (await import('./gpu')).createDawnEngine;
  if (threads === 1) return createCpuEngine;
  const forControl: CreateEngine = (ocean) => createRemoteEngine(() => startThread('control-worker'), ocean);
  return Object.assign((ocean: Ocean) => createThreadedEngine(ocean, nodeThreads(threads)), { forControl });
}
