/** The benchmark's figures beside their targets, as the tables of docs/performance.md. */
import { fixed, table, yesOrNo } from '../markdown';
import { cardTable } from './card';
import type { KernelProfile } from './kernels';
import type { Figures } from './main';
import type { Pair } from './pairs';
import type { MemoryUse } from './scaling';

type Row = [what: string, measured: string, target: string, met: string];

/** A target that could not be measured is neither met nor missed. */
function row(what: string, measured: string, target = '', met?: boolean | null): Row {
  return [what, measured, target, met === undefined || met === null ? '' : yesOrNo(met)];
}

function threadRows({ twoThreads, fourThreads, pageThreads, pageFork, serial }: Figures): Row[] {
  const against = (what: string, { first, ratio }: Pair, other: string, target: number): Row =>
    row(what, `${fixed(first, 1)} years/s, ${fixed(ratio, 2)} × ${other}`, `${target} ×`, ratio >= target);
  return [
    against('`earth-today`, two threads, Node', twoThreads, 'one thread', 1.6),
    against('`earth-today`, two threads, in the page', pageThreads, 'one thread', 1.6),
    ...(fourThreads ? [against('`earth-today`, four threads, Node', fourThreads, 'one thread', 2.7)] : []),
    row(
      'Serial share of its step',
      `${fixed(100 * serial.share, 1)}%, so four cores could give ${fixed(serial.fourCores, 2)} ×`,
      'under 15%',
      serial.share < 0.15,
    ),
    against('Forked, in a page with no shared memory', pageFork, 'unforked', 0.85),
  ];
}

function engineRows(figures: Figures): Row[] {
  const { baselineYearsPerSecond: native, gpu, nanosecondsPerCell: cost } = figures;
  const speed = (what: string, ours: number, times: number | null, target: number): Row =>
    row(
      what,
      `${fixed(ours, 1)} years/s${times ? `, ${fixed(times, 2)} × native` : ''}`,
      `${target} × native`,
      times ? times >= target : null,
    );
  const time = (what: string, ours: number, theirs: number | null): Row =>
    row(
      what,
      `${fixed(1000 * ours, 2)} ms; native ${fixed(theirs && 1000 * theirs, 2)} ms`,
      '1.3 × native',
      theirs ? ours <= 1.3 * theirs : null,
    );
  const rows = [
    row('Native baseline', `${fixed(native, 1)} years/s`),
    speed('One thread, Node', figures.cpuYearsPerSecond, figures.cpuTimesNative, 5),
    speed(`One thread, ${figures.browser}`, figures.browserYearsPerSecond, figures.browserTimesNative, 5),
    row('Figures of the timed run', 'year 10', 'inside their tolerances', figures.referenceFiguresHold),
    speed('`earth-today`, one thread, Node', figures.todayYearsPerSecond, figures.todayTimesNative, 2.5),
    ...threadRows(figures),
    time('Barotropic factorisation', figures.factorSeconds, figures.baselineFactorSeconds),
    time('Barotropic solve', figures.solveSeconds, figures.baselineSolveSeconds),
    row(
      'From a coast edit to the next step’s end',
      `${fixed(figures.coastEditSeconds, 2)} s, the time of ${fixed(figures.coastEditSteps, 0)} steps`,
      '25 steps',
      figures.coastEditSteps <= 25,
    ),
    row('`earth`, per wet cell and step', `${fixed(cost.earth, 0)} ns`),
    row('`earth-22`, per wet cell and step', `${fixed(cost['earth-22'] / cost.earth, 2)} × the cost of \`earth\``),
    row(
      '`earth-fine`, 144 × 148 × 22, likewise',
      `${fixed(cost['earth-fine'] / cost.earth, 2)} × the cost of \`earth\``,
      '2.5 ×',
      cost['earth-fine'] <= 2.5 * cost.earth,
    ),
  ];
  if (!gpu) return rows;
  const { dispatches, submits, readbacks, creations, bytesUp, bytesDown } = gpu.perStep;
  return [
    ...rows,
    row(
      `GPU engine on ${gpu.adapter}${gpu.software ? ', a software adapter' : ''}`,
      `${fixed(gpu.yearsPerSecond, 2)} years/s`,
    ),
    row(
      'GPU dispatches, submits, read-backs a step',
      `${dispatches}, ${submits}, ${readbacks}`,
      '64, 2, 1',
      dispatches <= 64 && submits <= 2 && readbacks <= 1,
    ),
    row('GPU objects made in a step', String(creations), '0', creations === 0),
    row('GPU traffic a step', `${fixed(bytesUp / 1000, 0)} kB up, ${fixed(bytesDown / 1000, 0)} kB down`),
  ];
}

function memoryRows({ memory, carbonMemory, fineMemory, etopo5 }: Figures): Row[] {
  const rowsOf = (
    what: string,
    { years, peakMegabytes, earlyMegabytes, lateMegabytes }: MemoryUse,
    limit: number,
  ): Row[] => [
    row(
      `Memory of \`lsg run\`, ${what}`,
      `${fixed(peakMegabytes, 0)} MB at most`,
      `${limit} MB`,
      peakMegabytes < limit,
    ),
    row(
      `The same early and late in ${fixed(years, 0)} years`,
      `${fixed(earlyMegabytes, 0)} and ${fixed(lateMegabytes, 0)} MB`,
      'flat',
      lateMegabytes < 1.1 * earlyMegabytes,
    ),
  ];
  return [
    ...rowsOf('`earth`', memory, 150),
    ...rowsOf('`earth-today` with carbon', carbonMemory, 300),
    row(
      'Memory of `lsg run`, `earth-fine`',
      `${fixed(fineMemory.peakMegabytes, 0)} MB`,
      '1 GB',
      fineMemory.peakMegabytes < 1000,
    ),
    ...(etopo5
      ? [
          row(
            'From ETOPO5 to a running ocean',
            `${fixed(etopo5.seconds, 1)} s, ${fixed(etopo5.megabytes, 0)} MB`,
            '5 s, 400 MB',
            etopo5.seconds < 5 && etopo5.megabytes < 400,
          ),
        ]
      : []),
  ];
}

function pageRows(figures: Figures): Row[] {
  const { firstPictureSeconds: seconds, firstPictureMegabytes: megabytes, longestTaskMilliseconds: longest } = figures;
  const panels = (what: string, share: number): Row =>
    row(what, `${fixed(100 * share, 0)}% of its speed with no panels`, '90%', share >= 0.9);
  return [
    row(
      'First picture',
      `${fixed(seconds, 2)} s, after ${fixed(megabytes, 2)} MB`,
      '2 s, 1.5 MB',
      seconds <= 2 && megabytes < 1.5,
    ),
    panels('`earth` in the page with four panels', figures.fourPanelsShare),
    panels('The same on one thread', figures.fourPanelsShareOnOneThread),
    row('Longest task on the page’s thread', longest ? `${longest} ms` : 'under 50 ms', '50 ms', longest <= 50),
  ];
}

/** Smaller kernels share one row. */
const LEAST_SHARE = 0.012;

function kernelTable(what: string, { kernels: all }: KernelProfile): string[] {
  const total = (kernels: KernelProfile['kernels']): number =>
    kernels.reduce((sum, each) => sum + each.milliseconds, 0);
  const step = total(all);
  const [known, rest] = [all.slice(0, -1), all.slice(-1)];
  const small = known.filter(({ milliseconds }) => milliseconds < LEAST_SHARE * step);
  const sumOf = (name: 'arithmeticMilliseconds' | 'memoryMilliseconds'): number =>
    small.reduce((sum, each) => sum + (each[name] ?? 0), 0);
  const together = {
    name: `${small.length} smaller kernels`,
    milliseconds: total(small),
    arithmeticMilliseconds: sumOf('arithmeticMilliseconds'),
    memoryMilliseconds: sumOf('memoryMilliseconds'),
  };
  const costs = [...known.filter((each) => !small.includes(each)), together, ...rest].map(
    ({ name, milliseconds, arithmeticMilliseconds: arithmetic, memoryMilliseconds: memory }) => {
      const limit = Math.max(arithmetic ?? 0, memory ?? 0);
      return [
        name,
        fixed(milliseconds, 2),
        `${fixed((100 * milliseconds) / step, 0)}%`,
        fixed(arithmetic, 2),
        fixed(memory, 2),
        limit ? `${fixed(milliseconds / limit, 1)} ×` : '–',
      ];
    },
  );
  return [
    `A step of ${what} takes ${fixed(step, 2)} ms on one thread.`,
    table(['Kernel', 'ms', 'Share', 'Arithmetic alone, ms', 'Memory alone, ms', 'Above its limit'], costs),
  ];
}

export function reportOf(figures: Figures): string {
  const { simdOperationsPerSecond, bytesPerSecond } = figures.todayProfile;
  return [
    `On ${figures.hardware}. Where no world is named, the engines run ${figures.ocean}.`,
    table(
      ['What', 'Measured', 'Target', 'Met'],
      [...engineRows(figures), ...memoryRows(figures), ...pageRows(figures)],
    ),
    ...(figures.card ? [cardTable(figures.card)] : []),
    `One core does ${fixed(simdOperationsPerSecond / 1e9, 1)} billion 128-bit operations, or reads ${fixed(bytesPerSecond / 1e9, 0)} GB, in a second.`,
    ...kernelTable('`earth-today`', figures.todayProfile),
    ...kernelTable(figures.ocean, figures.profile),
  ].join('\n\n');
}
