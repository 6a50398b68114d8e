import { Command } from 'commander';
import { version } from '../../package.json';
import { registerConvert } from './convert';
import { registerInspect } from './inspect';
import { registerRun } from './run';
import { registerServe } from './serve';

/** Every subcommand, in the order of the help text. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  registerRun,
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
