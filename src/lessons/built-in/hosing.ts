import type { ViewInput } from '../../plots/view';
import { above, below, between, check } from '../checks';
import { defineLesson } from '../definition';
import {
  ATLANTIC_MAP,
  ATLANTIC_OVERTURNING,
  change,
  checkAgainstRapid,
  contrastChart,
  percentLost,
  sinkingOf,
} from './sinking';

const views = (salinity: number, air: number): ViewInput[] => [
  { ...ATLANTIC_MAP, field: 'salinity', source: 'difference', range: [-salinity, salinity] },
  ATLANTIC_OVERTURNING,
  { ...ATLANTIC_MAP, field: 'airTemperatureChange', source: 'difference', range: [-air, air] },
  { kind: 'series', y: ['amoc26Sv'] },
];

export const hosing = defineLesson({
  title: 'Fresh water in the North Atlantic',
  question: 'Can melting ice stop the overturning, and what would Europe feel?',
  prediction: {
    prompt:
      'We pour 0.1 Sv of fresh water, half an Amazon, on the North Atlantic for a century. What happens to the overturning?',
    choices: [
      'It grows, as there is more water to sink',
      'Nothing: 0.1 Sv is under a hundredth of its flow',
      'It weakens',
      'It stops',
    ],
    solution:
      'It weakens. The fresh water matters by its buoyancy, not by its volume. To stop the overturning within a century takes several times as much.',
  },
  steps: [
    {
      title: 'Pour in 0.1 Sv',
      text: 'An unchanged control runs alongside. The maps show the difference from it, in surface salinity and in air temperature.',
      start: { world: 'earth' },
      changes: [{ kind: 'fork' }, { kind: 'set', settings: { hosing: 0.1 } }],
      years: 100,
      views: views(2, 2),
    },
    {
      title: 'Start again with 1 Sv',
      text: 'This is as much as all the world’s rivers. Watch the red cell of the overturning.',
      start: { world: 'earth' },
      changes: [{ kind: 'fork' }, { kind: 'set', settings: { hosing: 1 } }],
      years: 30,
      views: views(8, 5),
    },
    {
      title: 'Keep pouring',
      text: 'Where does the air cool most? Turn the globe, and look for a place where it warms.',
      years: 70,
    },
  ],
  theory: {
    formula: String.raw`\Psi = k\,\Delta\rho = k\,\rho_0\,(\alpha\,\Delta T - \beta\,\Delta S)`,
    text: `The overturning Ψ runs from light water in the south to dense water in the north. Cold makes the north dense, and its lower salinity works against that. Fresh water shrinks the contrast Δρ, and a weaker flow brings less salt north, which shrinks it further.

The flow also brings heat. Without it the North Atlantic cools, and the atmosphere spreads that cooling round the hemisphere. The line is drawn through the control, and the formula is for a steady flow, so a run that is still changing lies off it.`,
  },
  exercises: [
    {
      prompt:
        'How much would 0.1 Sv for 100 years raise the sea, if it came from ice on land? The sea covers 3.6 × 10¹⁴ m².',
      solution:
        'About 0.9 m, an eighth of Greenland’s ice. Here the same water is taken out of the rest of the ocean, so sea level stays.',
    },
    {
      prompt: 'Show the Atlantic heat transport. How much is lost at 26°N with 1 Sv, and why does some remain?',
      solution:
        'It falls from 0.9 to 0.2 PW. The rest is carried by the wind-driven gyre and the shallow cell of the trade winds.',
    },
    {
      prompt: 'Set the hosing back to 0 in the Laboratory and run on. Does the overturning return, and how soon?',
      solution:
        'It does, but over several centuries. The lesson on hysteresis shows a setting of Earth in which it does not.',
    },
  ],
  notes:
    'The water falls between 50°N and 70°N. The atmosphere is a diffusive energy balance for the change of temperature alone: winds and rain stay as they were, so there is no shift of the tropical rain belt. The top layer becomes far fresher than it would in a sea with a mixed layer.',
  measure: sinkingOf,
  conclude(steps) {
    const [weak, , strong] = steps;
    return {
      charts: [contrastChart(steps)],
      checks: [
        checkAgainstRapid(weak),
        check(
          'Overturning at 26°N lost after a century of 0.1 Sv',
          percentLost(weak.overturning),
          '%',
          between(10, 60),
        ),
        check('Overturning after a century of 1 Sv', strong.overturning[0], 'Sv', below(2)),
        check('North Atlantic surface temperature, change with 0.1 Sv', change(weak.temperature), 'K', below(-0.3)),
        check('The same with 1 Sv', change(strong.temperature), 'K', below(-2)),
      ],
    };
  },
  quick: {
    years: [2, 15],
    checks: ([weak, strong]) => [
      checkAgainstRapid(weak),
      check('North Atlantic surface salinity, change with 0.1 Sv', change(weak.salinity), '‰', below(0)),
      check('Overturning at 26°N lost with 1 Sv', percentLost(strong.overturning), '%', above(0)),
      check('North Atlantic surface temperature, change with 1 Sv', change(strong.temperature), 'K', below(0)),
    ],
  },
});
