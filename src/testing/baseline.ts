/** The native C program of the same scheme: our yardstick for speed, and a second opinion on the fields. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sharedPath } from './shared';

export interface BaselineRun {
  readonly yearsPerSecond: number;
  readonly factorSeconds: number;
  /** Of one barotropic right-hand side and solve. */
  readonly solveSeconds: number;
}

/** Runs the program as it is, and then times its barotropic step alone. */
const WRAPPER = `#define main baseline
#include "lsg.c"
#undef main
int main(int count, char **words) {
  int status = baseline(count, words);
  double start = clock();
  for (int repeat = 0; repeat < 100; repeat++) barotropicFlow(0);
  printf("%g\\n", (clock() - start) / CLOCKS_PER_SEC / 100);
  return status;
}
`;

export class Baseline {
  private readonly folder = mkdtempSync(join(tmpdir(), 'lsg-baseline-'));

  constructor() {
    writeFileSync(join(this.folder, 'wrapper.c'), WRAPPER);
    const flags = ['-O3', '-march=native', '-ffast-math', '-I', sharedPath('baseline')];
    execFileSync('cc', [...flags, 'wrapper.c', '-lm', '-o', 'baseline'], { cwd: this.folder });
  }

  run(years: number): BaselineRun {
    const words = [sharedPath('data/lsg'), String(years), 'fields'];
    const output = execFileSync(join(this.folder, 'baseline'), words, { cwd: this.folder, encoding: 'utf8' });
    const [figures, solveSeconds] = output.trim().split('\n');
    return { ...(JSON.parse(figures) as BaselineRun), solveSeconds: Number(solveSeconds) };
  }

  /** θ, S, u, v and w as volumes, then sea level, at the end of the last run. */
  fields(): Float64Array {
    return new Float64Array(Uint8Array.from(readFileSync(join(this.folder, 'fields'))).buffer);
  }

  dispose(): void {
    rmSync(this.folder, { recursive: true });
  }
}
