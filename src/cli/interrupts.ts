import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm and npx pass on a Ctrl-C that the terminal has sent us too, so a repeat this soon is the same one. */
const ECHO_MS = 1500;

export interface Interrupts {
  /** The shell's code for the signal that asked us to stop, if one has. */
  readonly exitCode: number | undefined;
  release(): void;
}

/** Holds off Ctrl-C and a scheduler's SIGTERM, so that a run can be saved. Another Ctrl-C, later, ends it at once. */
export function holdInterrupts(onSignal?: () => void): Interrupts {
  let first: { exitCode: number; at: number } | undefined;
  const listener = (signal: (typeof SIGNALS)[number]): void => {
    first ??= { exitCode: 128 + constants.signals[signal], at: performance.now() };
    onSignal?.();
    if (signal === 'SIGINT' && performance.now() - first.at > ECHO_MS) process.exit(first.exitCode);
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  return {
    get exitCode() {
      return first?.exitCode;
    },
    release: () => SIGNALS.forEach((signal) => process.off(signal, listener)),
  };
}
