/** The memory of the built command while it writes a long history. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCheckpoint } from '../../src/formats/checkpoint';
import { coldStart } from '../../src/model/state';
import { idealisedWorld } from '../../src/worlds/idealised';

export const SURFACE_FIELDS = 'surfaceTemperature,surfaceSalinity,seaLevel,ice';
const REPORT_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

/** In MB: the greatest resident size of the whole process, and the size of history.nc. Runs that chose their threads would not compare. */
export function measureHistory(years: number): { memory: number; file: number } {
  const folder = mkdtempSync(join(tmpdir(), 'lsg-history-'));
  try {
    const world = idealisedWorld('two-basins', { columns: 36 });
    const [start, out] = [join(folder, 'start.lsg'), join(folder, 'out')];
    writeFileSync(start, writeCheckpoint({ world, state: coldStart(world) }));
    const options = [`--years=${years}`, `--save=${SURFACE_FIELDS}`, '--every=month', '--threads=1', '--quiet'];
    const command = ['--import', REPORT_PEAK, 'dist/node/lsg.js', 'run', '--restart', start, '--out', out, ...options];
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    const kilobytes = Number(stderr.trim().split('\n').at(-1));
    return { memory: (1024 * kilobytes) / 1e6, file: statSync(join(out, 'history.nc')).size / 1e6 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
