import { BEFORE_INDUSTRY, co2Schedule, FIRST_YEAR, SCENARIOS } from '../../experiments/scenarios';
import { PGC_PER_PPM } from '../../physics/constants';
import { areaIntegral, meanOf } from '../../diagnostics/integrals';
import type { ViewInput } from '../../plots/view';
import { addedCarbonViews } from '../added-carbon';
import { above, below, between, check } from '../checks';
import { defineLesson } from '../definition';
import { carbonAt, EVEN_WATER } from '../even-ocean';
import { last, meanField, required, yearly } from '../readings';

const viewsUntil = (year: number): ViewInput[] => [
  ...addedCarbonViews(SCENARIOS.ssp245, year),
  {
    kind: 'map',
    field: 'aragoniteSaturation',
    projection: 'world',
    particles: false,
    contours: true,
    period: 'mean',
    range: [0.5, 4.5],
  },
];

/** What surface water gains in balance with the air, µmol/kg. */
const gainUnder = (ppm: number): number => carbonAt(ppm, EVEN_WATER) - carbonAt(BEFORE_INDUSTRY.co2, EVEN_WATER);
const inYear = (values: readonly number[], year: number): number => values[year - FIRST_YEAR];

export const uptake = defineLesson({
  title: 'Where our carbon goes',
  question: 'The sea has taken up about a quarter of what we have emitted. Where is it, and what does it do there?',
  prediction: {
    prompt: 'Which part of the ocean holds most of our carbon under each square metre?',
    choices: ['The warm tropics', 'The North Atlantic', 'The North Pacific'],
    solution:
      'The North Atlantic. The surface everywhere keeps up with the air, so what counts is how deep that water is carried.',
  },
  steps: [
    {
      title: '1750 to 1994',
      text: 'The air’s CO₂ follows the record, and a control keeps the air of 1750. The difference between them is anthropogenic carbon. Where does it go deepest? In the 1990s ships measured it in all oceans, and found 118 ± 19 PgC.',
      start: { world: 'earth-today', startYear: FIRST_YEAR, settings: { carbon: true, co2: BEFORE_INDUSTRY.co2 } },
      changes: [{ kind: 'fork' }, co2Schedule(SCENARIOS.ssp245.co2)],
      years: 1995 - FIRST_YEAR,
      views: viewsUntil(1994),
    },
    {
      title: 'On to 2100',
      text: 'The air takes a middle road, SSP2-4.5, to 600 ppm. Where does the water come nearest to dissolving shells, at a saturation of 1? What is left of the seas above 3, where corals build reefs?',
      years: 106,
      views: viewsUntil(2100),
    },
  ],
  theory: {
    formula: String.raw`\frac{\Delta\mathrm{DIC}}{\mathrm{DIC}} = \frac{1}{R}\,\frac{\Delta p}{p}, \qquad \mathrm{CO_2 + CO_3^{2-} + H_2O \to 2\,HCO_3^-}`,
    text: `Surface water follows the air within about a year. But it takes up CO₂ by using up carbonate ions, so 10% more CO₂ gives only about 1% more carbon: the Revelle factor R is about 10. The dashed line is that balance, for water of 18 °C. It bends as the carbonate runs low, which is also what lowers the pH and the saturation of shells.

The uptake as a whole is limited by how fast the currents take that water down, and bring up water that has not yet seen our air.`,
  },
  exercises: [
    {
      prompt:
        'Surface water had gained about 50 µmol/kg by 1994. How deep a layer of it would hold 118 PgC? The sea covers 3.6 × 10¹⁴ m².',
      solution:
        '118 PgC are 9.8 × 10¹⁵ mol, or 27 mol/m². At 0.051 mol/m³ that is about 530 m, a seventh of the ocean’s depth.',
    },
    {
      prompt: 'By what share do hydrogen ions rise when the pH falls by 0.1? By 0.3?',
      solution: 'By 26%, and by 100%.',
    },
    {
      prompt:
        'In the Laboratory, run the deep cuts of SSP1-2.6 from 1750. Does the sea go on taking up carbon once the air’s CO₂ falls?',
      solution: 'Yes, though less. Water that wells up was last at the surface under far less CO₂.',
    },
  ],
  notes:
    'The climate does not change here, so warming’s small loss of solubility and ventilation is left out. The uptake was not tuned: it tests the currents. It comes out just above the observed range, so that check is not met: the coarse coasts make this ocean 5% too wide, and its winter mixing goes too deep. The land, which takes up about as much again, is not in the model, which is why the air’s CO₂ is prescribed and not its emissions.',
  measure({ snapshot, control, series, controlSeries }) {
    const gained = (name: string): number[] => {
      const unchanged = yearly(controlSeries, name);
      return yearly(series, name).map((value, year) => value - unchanged[year]);
    };
    const [surface, before] = [snapshot, required(control, 'control')].map(
      (ocean) => meanOf(areaIntegral(ocean.geometry, meanField(ocean, 'dissolvedCarbon'))) ?? NaN,
    );
    return {
      air: yearly(series, 'co2Ppm'),
      carbon: gained('oceanCarbonPgC'),
      ph: gained('surfacePh'),
      surface: [surface - before],
    };
  },
  conclude([past, { air, carbon, ph, surface }]) {
    const years = air.map((_, n) => FIRST_YEAR + n);
    return {
      charts: [
        {
          title: 'Carbon gained since 1750',
          x: { label: 'Year', unit: '' },
          y: { label: 'Carbon', unit: 'PgC' },
          curves: [
            { label: 'Sea', x: years, y: carbon },
            { label: 'Air', x: years, y: air.map((ppm) => PGC_PER_PPM * (ppm - BEFORE_INDUSTRY.co2)) },
          ],
        },
        {
          title: 'Surface water in 1750, 1994 and 2100',
          x: { label: 'CO₂ in the air', unit: 'ppm' },
          y: { label: 'Carbon gained', unit: 'µmol/kg' },
          curves: [
            {
              label: 'Model',
              x: [BEFORE_INDUSTRY.co2, last(past.air), last(air)],
              y: [0, past.surface[0], surface[0]],
            },
            { label: 'In balance with the air', x: air, y: air.map(gainUnder), style: 'dashed', colour: 'ink' },
          ],
        },
      ],
      checks: [
        check(
          'Taken up from 1800 to 1994',
          inYear(carbon, 1994) - inYear(carbon, 1799),
          'PgC',
          between(99, 137),
          'observed: Sabine et al. 2004, 118 ± 19',
        ),
        check(
          'Surface gain in 2100, over that in balance',
          surface[0] / gainUnder(last(air)),
          '',
          between(0.8, 1.05),
          'carbonate chemistry',
        ),
        check('Change in surface pH by 2000', inYear(ph, 2000), '', between(-0.12, -0.08), 'observed: about −0.1'),
      ],
    };
  },
  quick: {
    years: [3],
    checks: ([{ air, carbon, ph, surface }]) => [
      check('Carbon taken up', last(carbon), 'PgC', above(0)),
      check('Change in surface pH', last(ph), '', below(0)),
      check(
        'Surface gain over that in balance, which it lags',
        surface[0] / gainUnder(last(air)),
        '',
        between(0.2, 1),
        'carbonate chemistry',
      ),
    ],
  },
});
