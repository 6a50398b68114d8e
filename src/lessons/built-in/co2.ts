import { mean } from 'd3';
import { above, below, between, check, type Check, within } from '../checks';
import { defineLesson } from '../definition';
import { last, yearly } from '../readings';
import { annualByLatitude, beltMean, LATITUDE, latitudesOf, less, worldMap } from './air';

/** W/m² for doubled CO₂ (Myhre and others 1998), and the sensitivity that is set, K. */
const FORCING = 5.35 * Math.LN2;
const SENSITIVITY = 3;

type Measured = Readonly<Record<'air' | 'gain' | 'ocean' | 'profile', readonly number[]>>;

/** Gregory's line through (0, F) and the mean of some years meets N = 0 here. */
function sensitivityOf({ air, gain }: Measured, years: number): number {
  const [warming, left] = [air, gain].map((values) => mean(values.slice(-years)) ?? NaN);
  return (warming * FORCING) / (FORCING - left);
}

const firstChecks = ([first]: readonly Measured[]): Check[] => [
  check(
    'Radiation balance in the first year, with what its warming has undone',
    first.gain[0] + (first.air[0] * FORCING) / SENSITIVITY,
    'W/m²',
    within(15, FORCING),
    'the forcing of doubled CO₂, 5.35·ln 2',
  ),
  check('Warming of the air by the end of the first step', last(first.air), 'K', between(0.5, SENSITIVITY)),
];

export const co2 = defineLesson({
  title: 'Twice the CO₂',
  question: 'How much does doubled CO₂ warm the Earth, where, and how soon?',
  prediction: {
    prompt:
      'CO₂ doubles overnight and then stays. In the end the air is 3 K warmer. How far has it come after 100 years?',
    choices: ['All the way: air warms in weeks', 'About two thirds', 'Less than a tenth: the ocean is huge'],
    solution:
      'About two thirds. The upper ocean warms within a decade or two, but the deep ocean goes on drawing heat from it for a thousand years.',
  },
  steps: [
    {
      title: 'Double it, and run 20 years',
      text: 'A control keeps 278 ppm. The last plot shows what the planet gains against how much it has warmed. Where does the line seem to be heading?',
      start: { world: 'earth-today', settings: { climate: 'changes' } },
      changes: [{ kind: 'fork' }, { kind: 'set', settings: { co2: 556 } }],
      years: 20,
      views: [
        worldMap('airTemperature', { source: 'difference', range: [-6, 6] }),
        { kind: 'section', track: { zonalMean: 'global' }, period: 'mean', source: 'difference', range: [-3, 3] },
        { kind: 'series', y: ['airTemperature', 'meanTemperature'], source: 'difference' },
        { kind: 'series', y: ['radiationBalance'], x: 'airTemperatureChange' },
      ],
    },
    {
      title: 'Run 80 years more',
      text: 'Find where the air has warmed most and least, and how deep the warmth has gone.',
      years: 80,
    },
  ],
  theory: {
    formula: String.raw`N = F - \lambda\,\Delta T \qquad F = 5.35\,\ln\frac{C}{C_0}`,
    text: `More CO₂ holds back F = 3.7 W/m² of the heat that the Earth sends to space. A warmer Earth sends more, λ for each kelvin, so what it still gains, N, falls along a straight line. Where that line meets zero is the climate sensitivity, F/λ, which can thus be read off long before it is reached (Gregory's method).

Nearly all of N goes into the ocean. Near the poles the snow and ice retreat and the darker ground takes more sunlight, the moister storms bring more latent heat, and the warmth stays near the ground, from where little escapes. Where deep water comes up, as in the Southern Ocean, the warming waits for the abyss.`,
  },
  exercises: [
    {
      prompt: 'Read the sensitivity off the line after 20 years, and again after 100. Why might the two differ?',
      solution:
        'The pattern of the warming changes. The polar seas, where the ice amplifies it, warm late, so the line need not be quite straight.',
    },
    {
      prompt:
        'Run it again with “Snow and sea ice reflect” off in both oceans. How much of the polar amplification is left?',
      solution:
        'Much of it: thinner ice lets the sea warm the winter air, the polar warmth stays near the ground, and a warmer world carries more vapour, and so more latent heat, toward the poles.',
    },
    {
      prompt: 'The ocean is 3,700 m deep and covers 71% of the Earth. How long would 1 W/m² take to warm it by 2 K?',
      solution: '4·10⁶ J/m³/K × 3,700 m × 0.71 × 2 K is 2·10¹⁰ J/m², or about 670 years.',
    },
  ],
  notes:
    'The atmosphere adds only its changes to the observed climate here. It has no clouds of its own, so the sensitivity is a control and not a result: what the model finds is the pace and the pattern. Winds do not change. CO₂ is held at its setting; the lessons on carbon let it go.',
  measure({ snapshot, control = snapshot, series, controlSeries }): Measured {
    const gained = (name: string): number[] => less(yearly(series, name), yearly(controlSeries, name));
    return {
      air: gained('airTemperature'),
      gain: gained('radiationBalance'),
      ocean: gained('meanTemperature'),
      profile: less(annualByLatitude(snapshot, 'airTemperature'), annualByLatitude(control, 'airTemperature')),
    };
  },
  conclude(steps) {
    const { air, gain, ocean, profile } = steps[1];
    const arctic = mean(profile.filter((_, n) => latitudesOf(profile)[n] > 65)) ?? NaN;
    return {
      charts: [
        {
          title: 'What the planet gains, against its warming',
          x: { label: 'Warming of the air', unit: 'K' },
          y: { label: 'Radiation balance', unit: 'W/m²' },
          curves: [
            { label: 'Each year', x: air, y: gain, style: 'points' },
            { label: 'F − λΔT', x: [0, SENSITIVITY], y: [FORCING, 0], style: 'dashed', colour: 'ink' },
          ],
        },
        {
          title: 'The warming after 100 years',
          x: LATITUDE,
          y: { label: 'Air', unit: 'K' },
          curves: [{ label: 'Zonal mean', x: latitudesOf(profile), y: profile }],
        },
      ],
      checks: [
        ...firstChecks(steps),
        check(
          'Sensitivity, by Gregory’s line',
          sensitivityOf(steps[1], 30),
          'K',
          between(2.5, 4),
          'the likely range of the IPCC’s sixth report',
        ),
        check('Warming of the Arctic over that of the globe', arctic / beltMean(profile), '', above(1.2)),
        check('Warming of the whole ocean over that of the air', last(ocean) / last(air), '', below(0.3)),
      ],
    };
  },
  quick: { years: [3], checks: firstChecks },
});
