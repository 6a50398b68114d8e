/** `npm run bench [-- --json] [--long]`. docs/performance.md gives the methods. */
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { readAsset } from '../../src/cli/io';
import { loadEarth } from '../../src/worlds/earths';
import { InputError } from '../../src/model/errors';
import { Baseline } from '../../src/testing/baseline';
import { referenceOcean } from '../../src/testing/reference';
import { hasShared } from '../../src/testing/shared';
import { benchBrowser } from './browser';
import { benchCard } from './card';
import { againstNative, benchCpu, coastEdit, nativeSpeedOf } from './cpu';
import { benchGpu } from './gpu';
import { measureImport } from './import';
import { reportOf } from './report';
import { memoryOfRun, nanosecondsPerCell } from './scaling';
import { serialShare, threadsAgainstOne } from './threads';

const { json, long } = parseArgs({ options: { json: { type: 'boolean' }, long: { type: 'boolean' } } }).values;

function during<Result>(what: string, work: () => Result): Result {
  console.error(`Measuring ${what}…`);
  return work();
}

// First, since a child's peak memory starts from its parent's size.
const etopo5 = measureImport() ?? null;
const [earth, today] = [await loadEarth('earth', readAsset), await loadEarth('earth-today', readAsset)];
const ocean = hasShared ? await referenceOcean() : earth;
const baseline = hasShared ? new Baseline() : undefined;
const native = nativeSpeedOf(baseline);
const cpu = await during('the CPU engine', () => benchCpu(ocean, baseline));
const todayAlone = await during('earth-today', () => againstNative(today, native));
const threads = await during('threads', async () => ({
  twoThreads: await threadsAgainstOne(today, 2),
  fourThreads: availableParallelism() >= 4 ? await threadsAgainstOne(today, 4) : null,
  serial: await serialShare(today),
}));
const edit = await coastEdit(earth);
const browser = await during('the browser', () => benchBrowser(ocean, baseline && native));
baseline?.dispose();
const gpu = await during('the GPU engine', () => benchGpu(ocean)).catch((error: unknown) => {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
});
const card = gpu && !gpu.software ? await during('the graphics card', benchCard) : null;
const nanoseconds = await during('the finer Earths', async () => ({
  earth: await nanosecondsPerCell('earth'),
  'earth-22': await nanosecondsPerCell('earth-22'),
  'earth-fine': await nanosecondsPerCell('earth-fine'),
}));
// After the speeds, as its compiler grows a WebAssembly memory: see `memoryOf`. So does tsx's hook for CommonJS.
const { profileKernels } = await import('./kernels');

const figures = {
  hardware: `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`,
  ocean: hasShared ? 'the reference case' : 'earth',
  ...cpu,
  todayYearsPerSecond: todayAlone.first,
  todayTimesNative: baseline ? todayAlone.ratio : null,
  ...threads,
  ...browser,
  gpuYearsPerSecond: gpu?.yearsPerSecond ?? null,
  gpuDispatchesPerStep: gpu?.perStep.dispatches ?? null,
  gpuReadbacksPerStep: gpu?.perStep.readbacks ?? null,
  gpu: gpu ?? null,
  card,
  coastEditSeconds: edit.first,
  coastEditSteps: edit.ratio,
  profile: await during('each kernel', () => profileKernels(ocean)),
  todayProfile: await profileKernels(today),
  nanosecondsPerCell: nanoseconds,
  memory: await during('memory', () => memoryOfRun('earth', long ? 5000 : 100)),
  carbonMemory: await memoryOfRun('earth-today', long ? 5000 : 100, '--set', 'carbon=true'),
  fineMemory: await memoryOfRun('earth-fine', 3),
  etopo5,
};

export type Figures = typeof figures;

console.log(json ? JSON.stringify(figures, null, 2) : reportOf(figures));
// Dawn would keep the process alive.
process.exit();
