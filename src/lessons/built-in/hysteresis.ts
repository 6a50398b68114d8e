import { mean } from 'd3';
import { ATLANTIC_OVERTURNING as RAPID } from '../../diagnostics/observed-transports';
import type { Change } from '../../experiments/change';
import type { Chart } from '../../plots/chart';
import type { ViewInput } from '../../plots/view';
import { STEADY_HOSING } from '../../worlds/tipping';
import { above, below, type Check, check, within } from '../checks';
import { defineLesson, type Readings } from '../definition';
import { last, yearly } from '../readings';
import { ATLANTIC_MAP, ATLANTIC_OVERTURNING } from './sinking';

const STEADY_YEARS = 20;
/** The hosing goes this far from its steady value, Sv. It takes this many years each way, and then rests as long. */
const [REACH, LEG_YEARS] = [0.36, 100];
/** A dry spell must stay at its height, or the flow falls back. */
const DRY_YEARS = 200;

const STATE: ViewInput[] = [
  { ...ATLANTIC_MAP, field: 'salinity', range: [31, 37] },
  { ...ATLANTIC_OVERTURNING, range: [-32, 32] },
];

const pulse = (reach: number, holdYears = 0): Change => ({
  kind: 'schedule',
  name: 'hosing',
  shape: 'there-and-back',
  to: Number((STEADY_HOSING + reach).toFixed(2)),
  years: LEG_YEARS,
  holdYears,
});

type Years = Readings<'overturning' | 'freshwater' | 'hosing'>;

const average = (values: readonly number[]): number => mean(values) ?? NaN;

function steadyChecks([flowing, stopped]: readonly Years[]): Check[] {
  return [
    check(
      'Overturning at 26°N without the flood',
      average(flowing.overturning),
      'Sv',
      within(15, RAPID.value),
      `observed, ${RAPID.source}`,
    ),
    check('After the flood, under the same forcing', average(stopped.overturning), 'Sv', below(2)),
    check(
      'Fresh water that the stopped flow brings in at 34°S, beyond the running one',
      average(stopped.freshwater) - average(flowing.freshwater),
      'Sv',
      above(0),
    ),
  ];
}

export const hysteresis = defineLesson({
  title: 'Can the Atlantic tip?',
  question: 'If fresh water stopped the overturning, would it come back once the water was gone?',
  prediction: {
    prompt:
      'Two copies of Earth have had the same forcing for 2,000 years. Before that, one had a flood of fresh water in the Arctic, which stopped its overturning. How do they compare now?',
    choices: [
      'They are alike: the flood is long forgotten',
      'The flooded one is still catching up',
      'The flooded one has stayed stopped, and is not recovering',
    ],
    solution:
      'It has stayed stopped. The running flow brings the salt that lets it sink, and the stopped one does not, so each state keeps itself going.',
  },
  steps: [
    {
      title: 'Run the Earth that had no flood',
      text: 'Follow the salty water of the subtropics north, to where the red cell sinks.',
      start: { world: 'earth-tipping' },
      years: STEADY_YEARS,
      views: [
        ...STATE,
        { kind: 'series', y: ['amoc26Sv'], range: [-2, 24] },
        { kind: 'series', y: ['overturningFreshwaterSv'], range: [0, 0.3] },
      ],
    },
    {
      title: 'Run the Earth that had the flood',
      text: 'Every setting is the same, which you can check in the Laboratory. Is it on its way back? Note the fresh water that its overturning brings in at 34°S.',
      start: { world: 'earth-tipped' },
      years: STEADY_YEARS,
    },
    {
      title: 'Tip the first one yourself',
      text: 'The hosing of the Arctic rises for a century, falls for another, and then rests where it began. The last two plots are now drawn against the hosing.',
      start: { world: 'earth-tipping' },
      changes: [pulse(REACH)],
      years: 3 * LEG_YEARS,
      views: [
        ...STATE,
        { kind: 'series', y: ['amoc26Sv'], x: 'hosing' },
        { kind: 'series', y: ['overturningFreshwaterSv'], x: 'hosing' },
      ],
    },
    {
      title: 'Bring it back',
      text: 'Now water is taken out of the Arctic, and for two centuries longer. Does the flow start at the hosing at which it stopped? It overshoots while the deep water is being replaced.',
      changes: [pulse(-REACH, DRY_YEARS)],
      years: 3 * LEG_YEARS + DRY_YEARS,
    },
  ],
  theory: {
    formula: String.raw`F_{ov} = -\frac{1}{S_0}\int V(z)\,\bar S(z)\,dz`,
    text: `F_ov is the fresh water that the overturning carries into the Atlantic at 34°S. V is the northward flow at each depth, less the net flow, S̄ the mean salinity there, and S₀ is 35. If a weaker flow makes F_ov greater, the Atlantic freshens, and the flow weakens further. This feedback can hold an ocean in either of two states.

A negative F_ov is the usual sign of it, since a flow that stops then ceases to export fresh water. Here F_ov is positive, yet it grows as the flow stops: the cell turns the other way, and takes salty surface water out of the Atlantic.`,
  },
  exercises: [
    {
      prompt:
        'Compare the salinity of the North Atlantic in the two states. Which is the cause: the fresh water, or the stopped flow?',
      solution:
        'Each causes the other. The stopped flow lets fresh water collect, and the fresh cap prevents sinking. That feedback is what makes two states possible.',
    },
    {
      prompt: 'How much more fresh water does the stopped state take in at 34°S? Compare that with the steady hosing.',
      solution:
        'About 0.27 Sv against 0.08. The difference is over four times the hosing of 0.04 Sv, so the ocean does more to keep itself fresh than the forcing does.',
    },
    {
      prompt:
        'An ocean that lags behind the hosing would draw a loop even with one steady state. Which part of this lesson shows that there are really two?',
      solution:
        'The first two steps, where nothing changes and the two oceans stay apart. The loop alone would not prove it, and a slower one is much narrower.',
    },
  ],
  notes:
    'This Earth was set up to have two states. It mixes more than the usual one, Bering Strait is closed, the Arctic gets 0.04 Sv of fresh water, and the air’s temperature is fixed. Its North Pacific sinks too, which the real one does not. The Earth of the lesson on hosing recovers from a flood. Whether the real ocean would is not known.',
  measure: ({ series }) => ({
    overturning: yearly(series, 'amoc26Sv'),
    freshwater: yearly(series, 'overturningFreshwaterSv'),
    hosing: yearly(series, 'hosing'),
  }),
  conclude(steps) {
    const [flowing, stopped, tipped, loop] = steps;
    const chartOf = (name: 'overturning' | 'freshwater', title: string, label: string): Chart => ({
      title,
      x: { label: 'Hosing', unit: 'Sv' },
      y: { label, unit: 'Sv' },
      curves: [
        { label: 'The loop', x: loop.hosing, y: loop[name], colour: 0 },
        {
          label: 'Steady states',
          x: [STEADY_HOSING, STEADY_HOSING],
          y: [average(flowing[name]), average(stopped[name])],
          style: 'points',
          colour: 1,
        },
      ],
    });
    return {
      charts: [
        chartOf('overturning', 'Overturning at 26°N against hosing', 'Overturning'),
        chartOf('freshwater', 'Fresh water by the overturning at 34°S', 'Into the Atlantic'),
      ],
      checks: [
        ...steadyChecks(steps),
        check('Overturning a century after the wet spell', last(tipped.overturning), 'Sv', below(2)),
        check('A century after the dry spell', last(loop.overturning), 'Sv', above(12)),
      ],
    };
  },
  quick: { years: [3, 3], checks: steadyChecks },
});
