#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EXIT, reportFailure } from './failure';
import { makeProgram } from './program';

// A reader that has seen enough (`lsg inspect FILE | head`) is no fault, and must not end a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.cannotWrite;
  });
}

try {
  await makeProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.badInput;
  else process.exitCode = reportFailure(error);
}
