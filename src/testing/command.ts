import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../cli/program';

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

/** A folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lsg-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
