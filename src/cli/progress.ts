import { SingleBar } from 'cli-progress';

export interface Progress {
  update(stepsDone: number, date: string, yearsPerSecond: number): void;
  /** Takes the bar away while something else is printed. */
  around(print: () => void): void;
  stop(): void;
}

const LOG_INTERVAL_MS = 10_000;

/** On standard error: a bar in a terminal, and a line now and then in a log. */
export function startProgress(steps: number, date: string): Progress {
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {date}  {speed} years/s  {eta_formatted} left',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 24,
    etaBuffer: 500,
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    // Cuts a long line, where the default would leave the terminal's wrapping off after a kill.
    linewrap: true,
    gracefulExit: false,
  });
  bar.start(steps, 0, { date, speed: '–' });
  return {
    update: (done, date, speed) => bar.update(done, { date, speed: speed.toPrecision(3) }),
    around(print) {
      if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
      print();
    },
    stop: () => bar.stop(),
  };
}
