import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../cli/program';
import { readCheckpoint, writeCheckpoint } from '../formats/checkpoint';
import { smallOcean } from './runs';

/** Runs the command in this process, which is seconds quicker than starting one. */
export async function lsg(args: readonly string[]) {
  const printed = { stdout: '', stderr: '' };
  const into =
    (stream: keyof typeof printed, end = '') =>
    (text: unknown) => ((printed[stream] += `${String(text)}${end}`), true);
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation(into('stdout')),
    vi.spyOn(process.stderr, 'write').mockImplementation(into('stderr')),
    vi.spyOn(console, 'log').mockImplementation(into('stdout', '\n')),
    vi.spyOn(console, 'error').mockImplementation(into('stderr', '\n')),
  ];
  try {
    const code = await runProgram(args);
    return { code, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export const BUILT_COMMAND = resolve('dist/node/lsg.js');

/** Starts the built command as a process of its own, for tests of signals and limits. */
export function startLsg(args: readonly string[], { cwd = '.', shell = '' } = {}) {
  const child = spawn('sh', ['-c', `${shell}\nexec "$@"`, 'sh', process.execPath, BUILT_COMMAND, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text) => (printed[name] += text));
  return { child, ended: once(child, 'close').then(([code]) => ({ code: code as number | null, ...printed })) };
}

export const untilExists = (path: string) => vi.waitUntil(() => existsSync(path), { timeout: 60_000, interval: 10 });

export const oceanIn = (path: string) => readCheckpoint({ name: path, bytes: readFileSync(path) }).ocean;

/** A checkpoint that runs quickly, in a folder of its own. */
export function smallCheckpoint() {
  const folder = scratchFolder();
  const start = join(folder, 'start.lsg');
  writeFileSync(start, writeCheckpoint(smallOcean()));
  return { folder, start, out: join(folder, 'out') };
}

/** A folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lsg-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
