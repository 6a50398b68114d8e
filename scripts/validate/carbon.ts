/** The carbon cycle of `earth-today` against observations. */
import { readAsset } from '../../src/cli/io';
import { headlineOf } from '../../src/diagnostics/headline';
import { areaIntegral, layerIntegrals, meanOf, totalBelow } from '../../src/diagnostics/integrals';
import { createCpuEngine } from '../../src/engine/cpu';
import { type Experiment, makeExperiment } from '../../src/experiments/experiment';
import { Run } from '../../src/experiments/run';
import { FIRST_YEAR, scenarioExperiment } from '../../src/experiments/scenarios';
import { columnOf } from '../../src/experiments/series';
import { basinOf } from '../../src/grid/basins';
import { box } from '../../src/grid/regions';
import { PARAMETERS, type Settings } from '../../src/model/parameters';
import type { Snapshot } from '../../src/model/snapshot';
import { PGC_PER_MOLE, PGC_PER_PPM, SECONDS_PER_YEAR } from '../../src/physics/constants';
import type { ViewInput } from '../../src/plots/view';
import { hasShared } from '../../src/testing/shared';
import { SHIPPED_TRACERS, withShippedTracers } from '../../src/worlds/shipped-tracers';
import { configured, loadWorld } from '../../src/worlds/worlds';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import { drawPictures, gallery } from './figures';
import { agreementOf } from './observed-carbon';
import type { Result } from './result';

/** A quantity, the model's value, the target, and whether it is met if there is one. */
type Row = readonly [string, string, string, boolean?];

const { world } = SHIPPED_TRACERS;
const FOLDER = 'validation/carbon';
const MAP = { kind: 'map', projection: 'world', particles: false, period: 'mean' } as const;
const section = (field: string, zonalMean: string, range?: [number, number]): ViewInput => ({
  kind: 'section',
  field,
  track: { zonalMean },
  period: 'mean',
  range,
});

const BEFORE_INDUSTRY = {
  'surface-phosphate': { ...MAP, field: 'phosphate', range: [0, 2.2] },
  'oxygen-450': { ...MAP, field: 'oxygen', level: 5, range: [0, 320] },
  'phosphate-atlantic': section('phosphate', 'atlantic', [0, 3.4]),
  'phosphate-pacific': section('phosphate', 'pacific', [0, 3.4]),
  'oxygen-atlantic': section('oxygen', 'atlantic', [0, 340]),
  'oxygen-pacific': section('oxygen', 'pacific', [0, 340]),
  flux: { ...MAP, field: 'carbonFlux', range: [-4, 4] },
  export: { ...MAP, field: 'carbonExport' },
} satisfies Record<string, ViewInput>;

const IN_1994 = {
  anthropogenic: { ...MAP, field: 'columnCarbon', range: [-100, 100], source: 'difference' },
  'cfc-atlantic': section('cfc11', 'atlantic'),
} satisfies Record<string, ViewInput>;

const isWithin = (value: number, least: number, most: number): boolean => value >= least && value <= most;

const tableOf = (rows: readonly Row[]): string =>
  table(
    ['Quantity', 'Model', 'Target, or observed', 'Met'],
    rows.map(([quantity, model, target, ok]) => [quantity, model, target, ok === undefined ? '' : yesOrNo(ok)]),
  );

async function performed<Found>(experiment: Experiment, use: (run: Run) => Promise<Found>): Promise<Found> {
  const run = await Run.open(experiment, { createEngine: createCpuEngine, readAsset });
  return use(run).finally(() => run.dispose());
}

async function tunedRows(snapshot: Snapshot): Promise<Row[]> {
  const { phosphate, oxygen } = await agreementOf(snapshot);
  const { exportPgC, meanOxygen } = headlineOf(snapshot);
  return [
    ['Phosphate: correlation', fixed(phosphate.correlation, 2), '0.8 or more', phosphate.correlation >= 0.8],
    ['Phosphate: RMS error, µmol/kg', fixed(phosphate.rms, 2), 'under 0.35', phosphate.rms < 0.35],
    ['Oxygen: correlation', fixed(oxygen.correlation, 2), '0.8 or more', oxygen.correlation >= 0.8],
    ['Oxygen: RMS error, µmol/kg', fixed(oxygen.rms, 1), 'under 40', oxygen.rms < 40],
    ['Export, PgC a year', fixed(exportPgC, 1), '5 to 12', isWithin(exportPgC ?? NaN, 5, 12)],
    ['Mean oxygen, µmol/kg', fixed(meanOxygen, 0), '150 to 190', isWithin(meanOxygen ?? NaN, 150, 190)],
  ];
}

async function untunedRows(snapshot: Snapshot): Promise<Row[]> {
  const { geometry, mean: { carbonFlux = new Float64Array(), oxygen = new Float64Array() } = {} } = snapshot;
  const { alkalinity, dissolvedCarbon } = await agreementOf(snapshot);
  const [pacific, atlantic] = [box(160, 280, -10, 10), box(-70, 10, 35, 70)].map(
    (area) =>
      areaIntegral(geometry, carbonFlux, basinOf(geometry, area)?.scalar).total * SECONDS_PER_YEAR * PGC_PER_MOLE,
  );
  const suboxic =
    meanOf(
      ...layerIntegrals(
        snapshot,
        oxygen.map((own) => Number(own < 10)),
      ),
    ) ?? NaN;
  const both = ({ correlation, rms }: typeof alkalinity): string => `${fixed(correlation, 2)}; ${fixed(rms, 0)}`;
  return [
    ['CO₂ into the equatorial Pacific, PgC a year', fixed(pacific, 2), 'outward', pacific < 0],
    ['CO₂ into the North Atlantic, PgC a year', fixed(atlantic, 2), 'inward', atlantic > 0],
    ['Alkalinity: correlation; RMS error, µmol/kg', both(alkalinity), ''],
    ['Carbon against that of 2002: the same', both(dissolvedCarbon), ''],
    ['Water with under 10 µmol/kg of oxygen, %', fixed(100 * suboxic, 1), ''],
    ['Area of the sea, million km²', fixed(areaIntegral(geometry, carbonFlux).weight / 1e12, 0), '361'],
  ];
}

/** @param inventory 10⁸ mol */
function cfcRows(snapshot: Snapshot, inventory: number): Row[] {
  const { geometry, mean: { cfc11 = new Float64Array() } = {} } = snapshot;
  const south = basinOf(geometry, box(0, 360, -90, -45))?.scalar;
  const below = (depth: number, mask?: Uint8Array): number =>
    totalBelow(geometry, layerIntegrals(snapshot, cfc11, mask), depth);
  const part = (total: number): string => fixed((inventory * total) / below(0), 1);
  return [
    ['CFC-11 in 1994, 10⁸ mol', fixed(inventory, 1), '5.5 ± 1.2', isWithin(inventory, 4.3, 6.7)],
    ['Of that, below 1,000 m', part(below(1000)), '1.0'],
    ['Below 1,000 m and south of 45°S', part(below(1000, south)), ''],
  ];
}

/** The least processor time for a year, of several that the two take in turn. */
async function costOfCarbon(): Promise<number> {
  const earth = await loadWorld(world, readAsset);
  const plain = { idealAge: false, radiocarbon: false };
  const engines = [
    await createCpuEngine(configured(earth, plain)),
    await createCpuEngine(await withShippedTracers(configured(earth, { ...plain, carbon: true }), readAsset)),
  ];
  const least = [Infinity, Infinity];
  for (let year = 0; year < 8; year++) {
    for (const [n, engine] of engines.entries()) {
      const before = process.cpuUsage();
      await engine.advance(12);
      least[n] = Math.min(least[n], process.cpuUsage(before).user);
    }
  }
  engines.forEach((engine) => engine.dispose());
  return least[1] / least[0];
}

const fromRest = (settings: Settings, changes: Experiment['changes'] = []): Experiment =>
  makeExperiment({ world, settings: { idealAge: false, radiocarbon: false, carbon: true, ...settings }, changes });

export async function carbon(): Promise<Result | undefined> {
  if (!hasShared) return undefined;
  const before = await performed({ ...fromRest({}), startYear: FIRST_YEAR - 1 }, (run) =>
    run.advance(2 * 12).then(() => run.snapshot()),
  );
  const history = scenarioExperiment('historical');
  const settings = { ...history.settings, idealAge: false, radiocarbon: false };
  const [in1994, series] = await performed({ ...history, settings }, async (run) => {
    await run.advance((1995 - FIRST_YEAR) * 12);
    const snapshot = await run.snapshot();
    await run.advance(13 * 12);
    return [snapshot, run.series] as const;
  });
  // The middle of the year.
  const inYear = (name: string, year: number): number => {
    const values = columnOf(series, name) ?? [];
    return (values[year - FIRST_YEAR - 1] + values[year - FIRST_YEAR]) / 2;
  };
  const gained = (from: number, to: number): number => inYear('oceanCarbonPgC', to) - inYear('oceanCarbonPgC', from);
  const [cfc, cost] = [inYear('cfc11Mol', 1994) / 1e8, await costOfCarbon()];
  const tuned = await tunedRows(before);
  const untuned: Row[] = [
    ...(await untunedRows(before)),
    [
      'Carbon taken up from 1800 to 1994, PgC',
      fixed(gained(1800, 1994), 0),
      '118 ± 19',
      isWithin(gained(1800, 1994), 99, 137),
    ],
    ['From 1994 to 2007', fixed(gained(1994, 2007), 0), '34 ± 4'],
    ...cfcRows(in1994, cfc),
    [
      'The time of a step with carbon, over that of one with no passive tracer',
      fixed(cost, 2),
      'at most 2.2',
      cost <= 2.2,
    ],
  ];
  const text = paragraphs(
    `The [carbon cycle](carbon.md) as \`${world}\` ships it. Observations are the World Ocean Atlas and GLODAPv2 on 36 × 36 × 16 cells of equal area, compared by volume. Three controls of the biology were tuned, on this first table alone.`,
    tableOf(tuned),
    'Nothing was tuned to the rest. The industrial age is `lsg run --scenario historical`, and the observed figures are those of Sabine et al. (2004), Gruber et al. (2019) and Willey et al. (2004).',
    tableOf(untuned),
    'Both excesses come from the ocean itself. Its coarse coasts make it too wide, by more than the carbon misses its range. Its winter mixed layers are too deep, and its Southern Ocean convects in the open sea, which fills the deep there with CFC-11. Real bottom water forms on the shelves, and little of it has met the air. Gas exchange is not the cause: CFC-11 falls by only 2% at a step of 10 days.',
    'Before industry, and in the last row in 1994:',
    gallery([
      ...(await drawPictures(before, BEFORE_INDUSTRY, FOLDER)),
      ...(await drawPictures(in1994, IN_1994, FOLDER, before)),
    ]),
    'Left out are iron, for which a fixed handicap in the Southern Ocean stands; nitrogen and its loss from water without oxygen; sediments, so that nothing is buried or weathered; and the land.',
  );
  return { text, ok: [...tuned, ...untuned].every(([, , , ok]) => ok ?? true) };
}

export async function freeAir(): Promise<Result> {
  const airOf = (years: number, changes?: Experiment['changes']): Promise<number[]> =>
    performed(fromRest({ freeCo2: true }, changes), async (run) => {
      const air = (): number[] => [...(columnOf(run.series, 'co2Ppm') ?? [])];
      for (let done = 100; done <= years; done += 100) {
        await run.advance(100 * 12);
        console.log(`Year ${done}: ${fixed(air().at(-1), 2)} ppm`);
      }
      return air();
    });
  const pulsed = await airOf(100, [
    { step: 0, change: { kind: 'schedule', name: 'emissions', shape: 'step', to: 100, years: 1 } },
  ]);
  const alone = await airOf(1000);
  const drift = Math.max(...alone.map((ppm) => Math.abs(ppm - PARAMETERS.co2.default)));
  const shareAfter = (years: number): number => (PGC_PER_PPM * (pulsed[years - 1] - alone[years - 1])) / 100;
  const rows: Row[] = [
    ['Its greatest change in 1,000 years when it is left alone, ppm', fixed(drift, 1), 'within 2', drift <= 2],
    ['The share of a pulse of 100 PgC that it has after 20 years', fixed(shareAfter(20), 2), '0.64'],
    ['After 100 years', fixed(shareAfter(100), 2), '0.3 to 0.45', isWithin(shareAfter(100), 0.3, 0.45)],
  ];
  const text = paragraphs(
    `\`${world}\` with \`carbon\` and \`freeCo2\`. Maier-Reimer and Hasselmann (1987) found 0.64 and 0.37.`,
    tableOf(rows),
  );
  return { text, ok: rows.every(([, , , ok]) => ok ?? true) };
}
