import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { EXIT, reportFailure } from './failure';
import { registerConvert } from './convert';
import { registerInspect } from './inspect';
import { registerLesson } from './lesson';
import { registerPlot } from './plot';
import { registerRun } from './run';
import { registerServe } from './serve';
import { registerSweep } from './sweep';

/** Every subcommand, in the order of the help text. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  registerRun,
  registerSweep,
  registerLesson,
  registerPlot,
  registerInspect,
  registerConvert,
  registerServe,
];

export function makeProgram(): Command {
  const program = new Command('lsg')
    .description('The Hamburg Large Scale Geostrophic ocean model.')
    .version(version)
    .showHelpAfterError('(add --help for the options)')
    .exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}

/** Gives the exit code. A command that fails without an error says so in `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<number> {
  try {
    await makeProgram().parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return error instanceof CommanderError ? error.exitCode && EXIT.badInput : reportFailure(error);
  } finally {
    process.exitCode = undefined;
  }
}
