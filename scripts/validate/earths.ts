/** The sections of docs/validation.md on the built-in Earths. */
import { readAsset } from '../../src/cli/io';
import { createCpuEngine } from '../../src/engine/cpu';
import { loadEarth } from '../../src/worlds/earths';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import { regionalBiases, stepBiases, transportBiases } from './biases';
import { measureClimate } from './climate';
import { CONTROL_YEARS, runControl } from './control';
import { BIAS_VIEWS, CIRCULATION_VIEWS, drawPictures, gallery } from './figures';
import type { Result } from './result';
import { stepDependenceOf } from './step-dependence';
import { type Target, targetsOf } from './targets';
import { calibratedTargets, stateTargets, steadinessTargets } from './today-targets';
import { uncalibrated } from './uncalibrated';

export async function earth(): Promise<Result> {
  const control = await runControl('earth');
  const [targets, pictures] = [targetsOf(control), await drawPictures(control.climate.annual, CIRCULATION_VIEWS)];
  const rows = targets.map(({ quantity, model, report = '', observed = '', target, ok }) => [
    quantity,
    model,
    report,
    observed,
    target,
    yesOrNo(ok),
  ]);
  const text = paragraphs(
    `The shipped \`earth\`, at year ${fixed(control.shippedYear, 0)}, runs on for ${fixed(CONTROL_YEARS, 0)} years under mixed boundary conditions. The last three rows are of that whole run, and the others are annual means of its first year. These figures were the targets of [the calibration](earth.md), so they are no independent test of it.`,
    table(['Quantity', 'Model', 'Report', 'Observed', 'Target', 'Met'], rows),
    "The report's figures are those of its §4.1. Observed temperature and salinity are Levitus's, on the model's grid; Drake Passage is after Cunningham et al. 2003 and Donohue et al. 2016, and 26°N after Johns et al. 2011. The model's ice area is that of the cells with any ice, which is what is called extent.",
    '### The circulation',
    gallery(pictures),
  );
  return { text, ok: targets.every(({ ok }) => ok) };
}

/** What no comparison of figures shows. */
const LIMITS_OF_EARTH = [
  'Earth is calibrated without a mixed layer. Under a fresh top layer, winter cooling does not reach the second, which is why the subpolar seas are too warm at 75 m.',
  "The calibration follows the report's table in the upper ocean, which is colder than Levitus.",
  'Ice neither drifts nor has leads, and covers too much of the Southern Ocean in winter.',
  'The overturning has no hysteresis: stopped by hosing, it comes back in some centuries once the hosing ends. [Another setting](tipping.md) has two states.',
  'Boundary currents are several times too wide and too slow, and the Gulf Stream leaves the coast too far north. Eddy mixing is off, and there are no tides.',
  'Deep water forms by convection in the open sea. The grid has no overflows down a slope.',
];

export async function biases(): Promise<Result> {
  const ocean = await loadEarth('earth', readAsset);
  const engine = await createCpuEngine(ocean);
  const climate = await measureClimate(engine).finally(() => engine.dispose());
  const text = paragraphs(
    'Of `earth`, in the first year after the shipped state. The tables are found by `npm run validate -- biases`.',
    '### By region',
    ...regionalBiases(climate),
    gallery(await drawPictures(climate.annual, BIAS_VIEWS)),
    '### Transports',
    transportBiases(climate),
    '### Dependence on the time step',
    ...stepBiases(await stepDependenceOf(ocean)),
    '### Causes and limits',
    LIMITS_OF_EARTH.map((limit) => `- ${limit}`).join('\n'),
  );
  return { text, ok: true };
}

const LIMITS_OF_TODAY = [
  'Boundary currents are several times too wide and too slow, so the Gulf Stream and the Kuroshio carry too little heat and leave their coasts too far north.',
  'The ridges of the tropical thermocline are narrower than a cell. The model smooths them, and is too warm below them.',
  'Nothing comes from the Red Sea or the Persian Gulf, so the Arabian Sea is too cold and fresh at depth.',
  'Winter mixed layers are up to two and a half times too deep, and the South Atlantic carries too little heat north.',
  'Deep water forms by convection in the open sea. The grid has no overflows down a slope, and no tides.',
  'Ice has no stress within it but a resistance to drifting into thick ice. In a few corners it grows over 10 m thick.',
];

export async function earthToday(): Promise<Result> {
  const [control, steps] = [
    await runControl('earth-today'),
    await stepDependenceOf(await loadEarth('earth-today', readAsset)),
  ];
  const { climate, shippedYear } = control;
  const [calibrated, others] = [
    calibratedTargets(climate),
    [...stateTargets(climate), ...steadinessTargets(control, steps)],
  ];
  const tableOf = (targets: readonly Target[]): string =>
    table(
      ['Quantity', 'Model', 'Observed', 'Target', 'Met'],
      targets.map(({ quantity, model, observed = '', target, ok }) => [quantity, model, observed, target, yesOrNo(ok)]),
    );
  const pictures = async (views: typeof BIAS_VIEWS): Promise<string> =>
    gallery(await drawPictures(climate.annual, views, 'validation/today'));
  const text = paragraphs(
    `The shipped \`earth-today\`, at year ${fixed(shippedYear, 0)}, runs on for ${fixed(CONTROL_YEARS, 0)} years under mixed boundary conditions. Figures are annual means of the first of those years, unless they say otherwise.`,
    '### Calibrated',
    '[The search](earth.md#the-search) aimed for these, so they are no independent test.',
    tableOf(calibrated),
    '### Not calibrated',
    tableOf(others),
    ...uncalibrated(climate),
    await pictures(CIRCULATION_VIEWS),
    '### Its biases',
    ...regionalBiases(climate),
    await pictures(BIAS_VIEWS),
    LIMITS_OF_TODAY.map((limit) => `- ${limit}`).join('\n'),
  );
  return { text, ok: [...calibrated, ...others].every(({ ok }) => ok) };
}
