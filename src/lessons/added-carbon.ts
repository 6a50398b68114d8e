/** The plots of the carbon that an experiment has beyond its control of 1750. */
import { BEFORE_INDUSTRY, type Scenario } from '../experiments/scenarios';
import type { ViewInput } from '../plots/view';

const ADDED = { source: 'difference', period: 'mean' } as const;
/** What the fullest columns gain, in mol/m², as the air's CO₂ grows e-fold. */
const COLUMN_GAIN = 500;

/** The map's colours reach as far as the scenario does by that year. Left alone, they would follow the sea's depth. */
export function addedCarbonViews({ co2 }: Scenario, year: number): ViewInput[] {
  const most = Math.max(...co2.filter(([time]) => time < year + 1).map(([, ppm]) => Number(ppm)));
  const reach = 50 * Math.ceil((COLUMN_GAIN / 50) * Math.log(most / BEFORE_INDUSTRY.co2));
  return [
    { kind: 'map', field: 'columnCarbon', range: [-reach, reach], projection: 'world', particles: false, ...ADDED },
    { kind: 'section', field: 'dissolvedCarbon', track: { zonalMean: 'atlantic' }, ...ADDED },
    { kind: 'series', y: ['co2Ppm', 'surfacePh'] },
  ];
}
