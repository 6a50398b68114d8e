import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { EXIT, reportFailure } from './failure';

/** Every subcommand, in the order of the help text. Each is loaded on demand, so that a long run holds no plots. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['run', async () => (await import('./run')).registerRun],
  ['sweep', async () => (await import('./sweep')).registerSweep],
  ['lesson', async () => (await import('./lesson')).registerLesson],
  ['plot', async () => (await import('./plot')).registerPlot],
  ['inspect', async () => (await import('./inspect')).registerInspect],
  ['convert', async () => (await import('./convert')).registerConvert],
  ['serve', async () => (await import('./serve')).registerServe],
]);

/** With the one subcommand of that name, or else with all of them. */
export async function makeProgram(name = ''): Promise<Command> {
  const program = new Command('lsg')
    .description('The Hamburg Large Scale Geostrophic ocean model.')
    .version(version)
    .showHelpAfterError('(add --help for the options)')
    .exitOverride();
  const only = COMMANDS.get(name);
  for (const load of only ? [only] : COMMANDS.values()) (await load())(program);
  return program;
}

/** Gives the exit code. A command that fails without an error says so in `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<number> {
  try {
    const program = await makeProgram(args[0]);
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return error instanceof CommanderError ? error.exitCode && EXIT.badInput : reportFailure(error);
  } finally {
    process.exitCode = undefined;
  }
}
