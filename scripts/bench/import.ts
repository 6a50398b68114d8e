/** From ETOPO5 (37 MB, 4320 × 2161) to the end of the first step, in a process of its own. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ETOPO5 = join(process.env.LSG_FERRET_DATA ?? '/usr/share/ferret-vis/data', 'etopo5.cdf');
const COMMAND = fileURLToPath(new URL('../../dist/node/lsg.js', import.meta.url));
const REPORT_USE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

export interface ImportCost {
  /** By the clock, Node's start included. */
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The most memory that the process held. */
  readonly megabytes: number;
}

/** Undefined without Debian's ferret-datasets, or before `npm run build`. */
export function measureImport(): ImportCost | undefined {
  if (!existsSync(ETOPO5) || !existsSync(COMMAND)) return undefined;
  const began = performance.now();
  const args = ['--import', REPORT_USE, COMMAND, 'run', '--topography', ETOPO5, '--steps', '1', '--json'];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`The run on ETOPO5 failed: ${stderr}`);
  const use = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  return { seconds, cpuSeconds: (use.userCPUTime + use.systemCPUTime) / 1e6, megabytes: (use.maxRSS * 1024) / 1e6 };
}
