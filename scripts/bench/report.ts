/** The benchmark's figures beside their targets, as the tables of docs/performance.md. */
import { fixed, table, yesOrNo } from '../markdown';
import type { Figures } from './main';

type Row = [what: string, measured: string, target: string, met: string];

/** A target that could not be measured is neither met nor missed. */
function row(what: string, measured: string, target = '', met?: boolean | null): Row {
  return [what, measured, target, met === undefined || met === null ? '' : yesOrNo(met)];
}

function engineRows(figures: Figures): Row[] {
  const { baselineYearsPerSecond: native, gpu, nanosecondsPerCell: cost } = figures;
  const speed = (what: string, ours: number): Row =>
    row(
      what,
      `${fixed(ours, 1)} years/s${native ? `, ${fixed(ours / native, 2)} × native` : ''}`,
      '4 × native',
      native ? ours >= 4 * native : null,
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
    speed('CPU engine, Node', figures.cpuYearsPerSecond),
    speed(`CPU engine, ${figures.browser}`, figures.browserYearsPerSecond),
    row('Figures of the timed run', 'year 10', 'inside their tolerances', figures.referenceFiguresHold),
    time('Barotropic factorisation', figures.factorSeconds, figures.baselineFactorSeconds),
    time('Barotropic solve', figures.solveSeconds, figures.baselineSolveSeconds),
    row(
      'From a coast edit to the next step’s end',
      `${fixed(figures.coastEditSeconds, 2)} s`,
      '0.3 s',
      figures.coastEditSeconds <= 0.3,
    ),
    row('`earth`, per wet cell and step', `${fixed(cost.earth, 0)} ns`),
    row('`earth-22`', `${fixed(cost['earth-22'] / cost.earth, 2)} × that`),
    row(
      '`earth-fine`, 144 × 148 × 22',
      `${fixed(cost['earth-fine'] / cost.earth, 2)} × that`,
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

function memoryRows({ memory, fineMemory, etopo5 }: Figures): Row[] {
  const { years, peakMegabytes, earlyMegabytes, lateMegabytes } = memory;
  return [
    row('Memory of `lsg run`, `earth`', `${fixed(peakMegabytes, 0)} MB at most`, '150 MB', peakMegabytes < 150),
    row(
      `Early and late in ${fixed(years, 0)} years`,
      `${fixed(earlyMegabytes, 0)} and ${fixed(lateMegabytes, 0)} MB`,
      'flat',
      lateMegabytes < 1.1 * earlyMegabytes,
    ),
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
  const share = figures.fourPanelsYearsPerSecond / figures.noPanelsYearsPerSecond;
  return [
    row(
      'First picture',
      `${fixed(seconds, 2)} s, after ${fixed(megabytes, 2)} MB`,
      '2 s, 1.5 MB',
      seconds <= 2 && megabytes < 1.5,
    ),
    row(
      '`earth` in the page, four panels',
      `${fixed(figures.fourPanelsYearsPerSecond, 1)} years/s, ${fixed(100 * share, 0)}% of none`,
      '80%',
      share >= 0.8,
    ),
    row('Longest task on the page’s thread', longest ? `${longest} ms` : 'under 50 ms', '50 ms', longest <= 50),
  ];
}

export function reportOf(figures: Figures): string {
  const { kernels, simdOperationsPerSecond, bytesPerSecond } = figures.profile;
  const step = kernels.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const costs = kernels.map(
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
    `On ${figures.hardware}; the engines run ${figures.ocean}.`,
    table(
      ['What', 'Measured', 'Target', 'Met'],
      [...engineRows(figures), ...memoryRows(figures), ...pageRows(figures)],
    ),
    `A CPU step takes ${fixed(step, 2)} ms. One core does ${fixed(simdOperationsPerSecond / 1e9, 1)} billion 128-bit operations, or reads ${fixed(bytesPerSecond / 1e9, 0)} GB, in a second.`,
    table(['Kernel', 'ms', 'Share', 'Arithmetic alone, ms', 'Memory alone, ms', 'Above its limit'], costs),
  ].join('\n\n');
}
