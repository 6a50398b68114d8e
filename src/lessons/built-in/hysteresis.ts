import { mean, range } from 'd3';
import type { ViewInput } from '../../plots/view';
import { BRANCHES } from '../branches';
import { above, below, check } from '../checks';
import { defineLesson } from '../definition';
import { last, yearly } from '../readings';
import { ATLANTIC_MAP, ATLANTIC_OVERTURNING } from './sinking';

const { hosing: HOSING } = BRANCHES;
const YEARS = 150;
const branch = (asset: string): { world: { asset: string; base: string } } => ({ world: { asset, base: 'earth' } });

const VIEWS: ViewInput[] = [
  ATLANTIC_OVERTURNING,
  { ...ATLANTIC_MAP, field: 'salinity', range: [30, 37] },
  { kind: 'series', y: ['amoc26Sv'], range: [-1, 20] },
];

/** Sv a century, between the halves of a run. */
function trend(values: readonly number[]): number {
  const half = values.length / 2;
  return (100 * ((mean(values.slice(half)) ?? NaN) - (mean(values.slice(0, half)) ?? NaN))) / half;
}

export const hysteresis = defineLesson({
  title: 'Two oceans under one sky',
  question: 'If we know the wind, the warmth and the rain, do we know the circulation?',
  prediction: {
    prompt: `Two oceans have had the same forcing for 2,000 years, with ${HOSING} Sv of fresh water on the North Atlantic. Before that, one had a flood of meltwater. How do they compare now?`,
    choices: [
      'They are alike: the flood is long forgotten',
      'The flooded one overturns a little less',
      'One overturns, and the other does not',
    ],
    solution:
      'One overturns and the other does not. Each state keeps itself going, so the ocean remembers the flood for good.',
  },
  steps: [
    {
      title: 'Run the ocean that had no flood',
      text: 'Note the strength of the overturning, and the salty water that reaches toward Iceland.',
      start: branch(BRANCHES.on),
      years: YEARS,
      views: VIEWS,
    },
    {
      title: 'Run the ocean that had the flood',
      text: 'Every setting is the same, which you can check in the Laboratory. Is it on its way back?',
      start: branch(BRANCHES.off),
      years: YEARS,
    },
    {
      title: 'Take fresh water away, and give it back',
      text: `The hosing now goes slowly from ${HOSING} Sv to −0.15 Sv, and back. The lower plot shows the overturning against the hosing. Does the ocean return by the way that it came?`,
      changes: [{ kind: 'schedule', name: 'hosing', shape: 'there-and-back', to: -0.15, years: 300, holdYears: 100 }],
      years: 1000,
      views: [...VIEWS.slice(0, 2), { kind: 'series', y: ['amoc26Sv'], x: 'hosing', range: [-1, 24] }],
    },
  ],
  theory: {
    formula: String.raw`\Psi\,(\Psi_T - \Psi) = c\,(F + F_0)`,
    text: `Stommel's two boxes explain it. Temperature alone would drive a flow Ψ_T. Fresh water F builds a contrast of salinity against that, and the contrast is the larger the slower the flow, which flushes it out. So a fast flow stays fast, and a stopped one collects fresh water and stays stopped.

The formula is a parabola on its side. Its upper half is stable, its lower half is not, and at its tip the flow collapses. The curve is fitted to the model: it passes through the state that overturns, and through the start of the recovery, so only its shape is theory. The model's path is wider than its steady states, since the ocean lags centuries behind the hosing.`,
  },
  exercises: [
    {
      prompt:
        'Compare the surface salinity of the two states at 55°N. Which is cause and which is effect: the fresh water, or the stopped flow?',
      solution:
        'Both are both. The stopped flow lets fresh water collect, and the fresh cap prevents sinking. That feedback is what makes two states possible.',
    },
    {
      prompt:
        'A slow change and a lagging ocean make a loop too, even with one steady state. Which part of this lesson shows that there are really two?',
      solution:
        'The first two steps, where nothing changes and the two oceans stay apart. The loop alone would not prove it.',
    },
    {
      prompt:
        'Set a hosing of 0.5 Sv for 200 years in the Laboratory, then go back to 0.1 Sv. Which state do you end in?',
      solution: 'SOLUTION',
    },
  ],
  notes:
    'Both states start from Earth. One had 1 Sv for 200 years first; then both ran 2,000 years under 0.1 Sv. With no hosing this Earth has one state only: a stopped overturning comes back in about 600 years. How near the real ocean is to having two is not known.',
  measure: ({ series }) => ({ overturning: yearly(series, 'amoc26Sv'), hosing: yearly(series, 'hosing') }),
  conclude([on, off, loop]) {
    const [high, low] = [on, off].map(({ overturning }) => mean(overturning) ?? NaN);
    // The parabola through (0, 0), which is about where the stopped state ends, and through Earth's and this state's flow.
    const flows = range(0, 20.1, 0.25);
    const top = Math.max(...loop.overturning);
    const stommel = flows.map((flow) => (HOSING * flow * (top - flow)) / (high * (top - high)));
    return {
      charts: [
        {
          title: 'Overturning against hosing',
          x: { label: 'Hosing', unit: 'Sv', range: [-0.2, 0.2] },
          y: { label: 'Overturning at 26°N', unit: 'Sv' },
          curves: [
            { label: 'The loop', x: loop.hosing, y: loop.overturning, colour: 0 },
            { label: 'Steady states', x: [HOSING, HOSING], y: [high, low], style: 'points', colour: 1 },
            { label: 'Stommel', x: stommel, y: flows, style: 'dashed', colour: 'ink' },
          ],
        },
      ],
      checks: [
        check('Overturning at 26°N without the flood', high, 'Sv', above(8)),
        check('After the flood, under the same forcing', low, 'Sv', below(3)),
        check(
          'The larger trend of the two',
          Math.max(...[on, off].map(({ overturning }) => Math.abs(trend(overturning)))),
          'Sv a century',
          below(0.5),
        ),
        check('Back at the same hosing after the loop', last(loop.overturning), 'Sv', above(8)),
      ],
    };
  },
});
