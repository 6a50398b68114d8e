/** The sections of docs/validation.md on the atmosphere that makes a climate. */
import { max, range } from 'd3';
import { readAsset } from '../../src/cli/io';
import { headlineOf } from '../../src/diagnostics/headline';
import { areaIntegral, meanOf } from '../../src/diagnostics/integrals';
import { createCpuEngine } from '../../src/engine/cpu';
import { basinOf } from '../../src/grid/basins';
import { positionOf } from '../../src/grid/grid';
import { averagerOnto } from '../../src/grid/regrid';
import { annualByLatitude, beltMean, less } from '../../src/lessons/built-in/air';
import { meanField } from '../../src/lessons/readings';
import type { Snapshot } from '../../src/model/snapshot';
import type { Ocean } from '../../src/model/state';
import { planetsBudgetOver } from '../../src/testing/climate';
import { CLIMATE_WORLDS } from '../../src/worlds/climates';
import { configured, loadWorld } from '../../src/worlds/worlds';
import { settle, warmed } from '../earth/climates/settle';
import { levitusOn } from '../earth/levitus';
import { noaaField } from '../earth/noaa';
import { paragraphs, table, yesOrNo } from '../markdown';
import type { Result } from './result';
import { ranged, type Target } from './targets';

const YEARS = 5;
/** W/m²: what the page and the command call settled. */
const SETTLED = 0.1;
const DOUBLING = { leaping: 300, plain: 50, guess: 1.2 };

async function after(ocean: Ocean, years: number): Promise<Snapshot> {
  const engine = await createCpuEngine(ocean);
  await engine.advance(12 * years);
  const snapshot = await engine.snapshot();
  engine.dispose();
  return snapshot;
}

/** Over the sea between two latitudes, and perhaps in one basin. */
export function meanOver(
  { geometry }: Snapshot,
  plane: Float64Array,
  [south, north]: number[],
  mask?: Uint8Array,
): number {
  const inside = (mask ?? geometry.scalar.layers).map((wet, n) => {
    const { latitude } = positionOf(geometry.grid, n);
    return Number(wet > 0 && latitude >= south && latitude < north && !Number.isNaN(plane[n]));
  });
  const known = plane.subarray(0, inside.length).map((value) => value || 0);
  return meanOf(areaIntegral(geometry, known, inside)) ?? NaN;
}

/** The annual mean, where ships saw the air in every month. */
function shipsAir({ geometry }: Snapshot): Float64Array {
  const air = noaaField('coads', 'AIRT');
  const average = averagerOnto(air.grid, geometry.grid, 'scalar');
  const months = range(12).map((month) => average(air.plane(month)).mean);
  return months[0].map((_, n) => months.reduce((sum, month) => sum + month[n] / 12, 0));
}

function todaysTargets(today: Snapshot): Target[] {
  const { amocSv, iceAreaNorthKm2, iceAreaSouthKm2 } = headlineOf(today);
  const air = shipsAir(today).map((observed, n) => meanField(today, 'airTemperature')[n] - observed);
  const belts = range(-60, 60, 5).map((south) => Math.abs(meanOver(today, air, [south, south + 5])));
  const { temperature } = levitusOn(today.geometry);
  const squares = temperature.map((observed, cell) => (meanField(today, 'temperature')[cell] - observed) ** 2);
  const [atlantic, pacific] = (['atlantic', 'pacific'] as const).map((name) =>
    meanOver(today, meanField(today, 'salinity'), [-35, 65], basinOf(today.geometry, name)?.scalar),
  );
  return [
    ranged('Air less COADS, the worst belt of 5° from 60°S to 60°N, K', max(belts) ?? NaN, 1, [-Infinity, 3]),
    ranged('Top layer less Levitus, RMS, K', Math.sqrt(meanOver(today, squares, [-90, 90])), 2, [-Infinity, 2.5]),
    ranged('Northern ice in December, million km²', (iceAreaNorthKm2 ?? NaN) / 1e6, 1, [1, Infinity]),
    ranged('Southern ice then', (iceAreaSouthKm2 ?? NaN) / 1e6, 1, [1, Infinity]),
    ranged('Surface salinity from 35°S to 65°N, Atlantic less Pacific', atlantic - pacific, 2, [0, Infinity]),
    ranged('Atlantic overturning, Sv', amocSv, 1, [10, Infinity], { observed: 'about 18' }),
  ];
}

function changeOf(from: Snapshot, to: Snapshot): Record<'air' | 'ocean' | 'salinity', number> {
  const [before, now] = [from, to].map(headlineOf);
  const gained = (name: keyof typeof now): number => (now[name] ?? NaN) - (before[name] ?? NaN);
  return { air: gained('airTemperature'), ocean: gained('meanTemperature'), salinity: gained('meanSalinity') };
}

function resultOf(targets: readonly Target[], ...words: string[]): Result {
  const rows = targets.map(({ quantity, model, observed = '', target, ok }) => [
    quantity,
    model,
    observed,
    target,
    yesOrNo(ok),
  ]);
  const text = paragraphs(...words, table(['Quantity', 'Model', 'Observed', 'Target', 'Met'], rows));
  return { text, ok: targets.every(({ ok }) => ok) };
}

export async function ownClimates(): Promise<Result> {
  const annual: Snapshot[] = [];
  const budgets: Target[] = [];
  for (const name of Object.keys(CLIMATE_WORLDS)) {
    const engine = await createCpuEngine(await loadWorld(name, readAsset));
    const { radiation, storage } = await planetsBudgetOver(engine, 12 * YEARS);
    annual.push(await engine.snapshot());
    engine.dispose();
    budgets.push(
      ranged(`\`${name}\`: net radiation, W/m²`, radiation, 2, [-SETTLED, SETTLED]),
      ranged('That less the storage of heat', radiation - storage, 4, [-0.01, 0.01]),
    );
  }
  const { air, ocean, salinity } = changeOf(annual[0], annual[1]);
  return resultOf(
    [
      ...todaysTargets(annual[0]),
      ranged('Ice age less today: the air, K', air, 1, [-7, -4]),
      ranged('The ocean’s mean, K', ocean, 1, [-3.5, -1.5], { observed: 'about −2.6' }),
      ranged('Its salinity', salinity, 2, [1, 1.3], { observed: 'about 1.1' }),
      ...budgets,
    ],
    `Each shipped world runs on for ${YEARS} years, in single precision. The first six rows are of the last year of \`earth-climate\`; the atmosphere was [tuned](climate.md#what-was-tuned) on them, so they are no independent test. The ice sheets were drawn larger after a first drawing cooled the air by 3.9 K.`,
  );
}

export async function doubledCo2(): Promise<Result> {
  const start = await loadWorld('earth-climate', readAsset);
  const settled = await settle(warmed(configured(start, { co2: 556 }), DOUBLING.guess), DOUBLING);
  const [today, doubled] = [await after(start, 1), await after(settled, 1)];
  const { air, ocean } = changeOf(today, doubled);
  const profile = less(annualByLatitude(doubled, 'airTemperature'), annualByLatitude(today, 'airTemperature'));
  return resultOf(
    [
      ranged('Warming of the air, K', air, 2, [2.5, 4]),
      ranged('Beyond 60°, over that within 30°', beltMean(profile, 60, 90) / beltMean(profile, 0, 30), 2, [
        1,
        Infinity,
      ]),
      ranged('Warming of the ocean’s mean, over that of the air', ocean / air, 2, [0.4, Infinity]),
      ranged('Net radiation that is left, W/m²', headlineOf(doubled).radiationBalance, 2, [-SETTLED, SETTLED]),
    ],
    `\`earth-climate\` under 556 ppm. Its water is made ${DOUBLING.guess} K warmer as a first guess, and [settled](climate.md#the-worlds) for ${DOUBLING.leaping} years with leaps and ${DOUBLING.plain} without. The feedback of the lapse rate was [tuned](climate.md#what-was-tuned) on the third row, which was 0.37 with two thirds of it.`,
  );
}
