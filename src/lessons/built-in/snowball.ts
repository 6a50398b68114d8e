import { range } from 'd3';
import { DOUBLING, OUTGOING, TUNING, USUAL_CO2, USUAL_TEMPERATURE } from '../../forcing/climate/constants';
import { feedbackOf } from '../../forcing/climate/weather';
import type { Snapshot } from '../../model/snapshot';
import { SMALL_PLANET_FILE } from '../../worlds/climates';
import { above, below, between, check, type Check } from '../checks';
import { defineLesson } from '../definition';
import { figures, last, yearly } from '../readings';
import { annualByLatitude, beltMean, worldMap } from './air';

/** The sun of the world at the start, and the faintest and brightest that it gets, W/m². */
const SUN = { usual: 1333, faint: 950, bright: 1900 };

type Measured = Readonly<Record<'airTemperature' | 'frozen' | 'tropics' | 'sun' | 'air', readonly number[]>>;

/** Of a planet that reflects as ice does, °C: S·(1 − α)/4 = A + B·T. */
function frozenBalance({ parameters }: Snapshot, sun: number): number {
  const greenhouse = DOUBLING * Math.log2(parameters.co2 / USUAL_CO2);
  const gain = (sun * (1 - TUNING.iceAlbedo)) / 4 - OUTGOING.usual + greenhouse;
  return USUAL_TEMPERATURE + gain / (parameters.radiativeDamping - feedbackOf(parameters));
}

const frozenOver = ({ tropics }: Measured, name: string): Check => check(name, tropics[0], '%', above(45));

export const snowball = defineLesson({
  title: 'Snowball',
  question: 'Can a planet freeze over, and does it thaw when the sun comes back?',
  prediction: {
    prompt: 'The sun dims until the whole ocean has frozen, and then returns to what it was. What becomes of the ice?',
    choices: ['It melts back to where it was', 'It melts in the tropics only', 'It stays'],
    solution:
      'It stays. A white planet absorbs too little of the same sunlight, so it needs a far brighter sun, or far more CO₂.',
  },
  steps: [
    {
      title: 'Dim the sun',
      text: 'This is the supercontinent on a coarse grid. The sun fades by 29% over 40 years. Watch the edge of the ice, which waits for the deep ocean to cool and then runs.',
      start: { world: { asset: SMALL_PLANET_FILE } },
      changes: [{ kind: 'schedule', name: 'solarConstant', shape: 'ramp', to: SUN.faint, years: 40 }],
      years: 80,
      views: [
        worldMap('albedo', { range: [20, 65] }),
        worldMap('airTemperature', { range: [-70, 35] }),
        { kind: 'series', y: ['airTemperature', 'meanTemperature'] },
        { kind: 'series', y: ['airTemperature'], x: 'solarConstant' },
      ],
    },
    {
      title: 'Bring the sun back',
      text: 'Every setting is again as it was at the start.',
      changes: [{ kind: 'schedule', name: 'solarConstant', shape: 'ramp', to: SUN.usual, years: 20 }],
      years: 40,
    },
    {
      title: 'Brighten it until the ice goes',
      text: 'Note the sun at which the tropics open, and how hot the planet then gets.',
      changes: [{ kind: 'schedule', name: 'solarConstant', shape: 'ramp', to: SUN.bright, years: 80 }],
      years: 100,
    },
  ],
  theory: {
    formula: String.raw`\frac{S}{4}\,\bigl(1 - \alpha(T)\bigr) = A + B\,T`,
    text: `A planet warms until it sends to space what it absorbs. But its albedo α depends on its temperature: about 0.3 with open seas, and 0.6 under ice. So the same sun S has two balances, one warm and one frozen (Budyko and Sellers, 1969).

Each degree of latitude that the ice gains is larger and sunnier than the last. Once it is within about 30° of the equator, its own whiteness cools the planet faster than the tropics can make up for, and it runs away. The Earth seems to have done so twice, between 720 and 635 million years ago. It escaped because volcanoes went on giving CO₂, and no rain washed it out.`,
  },
  exercises: [
    {
      prompt: 'Why does the ice wait so long, and then move so fast?',
      solution:
        'While the sea is open, cooling makes it overturn, so the whole depth must cool first. Once it is near freezing there is no heat left to draw on, and the albedo does the rest.',
    },
    {
      prompt:
        'The sun gets 1% brighter in 100 million years. Could that have freed the Earth? How many doublings of CO₂ would do the same as the sun did here?',
      solution:
        'No: it would take billions of years. Each 100 W/m² of sun gives a frozen planet 100 × 0.42/4 = 10.5 W/m², or nearly three doublings.',
    },
  ],
  notes:
    'The ramps are far faster than the deep ocean, which widens the loop; the second step shows that the two states are real. The radiation is linear in temperature, so the extremes are only rough. Sea ice beyond 25 m is kept as a store that stays in place, where a real snowball’s would be hundreds of metres thick and would flow.',
  measure: ({ snapshot, series }): Measured => ({
    ...figures(snapshot, 'airTemperature'),
    frozen: range(900, 1901, 100).map((sun) => frozenBalance(snapshot, sun)),
    tropics: [100 * beltMean(annualByLatitude(snapshot, 'albedo'), 0, 15)],
    sun: yearly(series, 'solarConstant'),
    air: yearly(series, 'airTemperature'),
  }),
  conclude([dimmed, restored, { sun, air, tropics, frozen }]) {
    const suns = range(900, 1901, 100);
    const predicted = frozen[0] + ((last(frozen) - frozen[0]) * (SUN.usual - suns[0])) / (last(suns) - suns[0]);
    return {
      charts: [
        {
          title: 'The air against the sun',
          x: { label: 'Solar constant', unit: 'W/m²' },
          y: { label: 'Air temperature', unit: '°C' },
          curves: [
            { label: 'The loop', x: sun, y: air },
            { label: 'A planet of ice', x: suns, y: frozen, style: 'dashed', colour: 'ink' },
          ],
        },
      ],
      checks: [
        frozenOver(dimmed, 'Albedo of the tropics under the faint sun'),
        frozenOver(restored, 'And under the first sun again'),
        check('The air then, less that at the start', restored.airTemperature[0] - air[0], 'K', below(-40)),
        check(
          'The air then, less the balance of a planet of ice',
          restored.airTemperature[0] - predicted,
          'K',
          between(0, 12),
          'the global balance of radiation; bare land and thawing ice can only add to it',
        ),
        check('Albedo of the tropics under the brightest sun', tropics[0], '%', below(30)),
      ],
    };
  },
  quick: {
    years: [20],
    checks: ([{ air, sun, airTemperature }]) => [
      // With no feedback of ice and no ocean, (1 − 0.3)·ΔS/4 over B = 2 W/m²/K would be 17 K.
      check(
        'Cooling in 20 years',
        air[0] - airTemperature[0],
        'K',
        between(5, 17),
        'the balance of radiation, less the ocean’s lag',
      ),
      check('The sun by then', last(sun), 'W/m²', between(1130, 1150)),
    ],
  },
});
