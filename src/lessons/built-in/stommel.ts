import { mean, range } from 'd3';
import type { ViewInput } from '../../plots/view';
import { BRANCHES } from '../branches';
import { above, below, check } from '../checks';
import { defineLesson } from '../definition';
import { yearly } from '../readings';

const STEADY_YEARS = 100;
/** The loop goes this far each way, Sv, and takes this many years to get there. */
const [REACH, LEG_YEARS] = [0.25, 500];

const STATE: ViewInput[] = [
  { kind: 'overturning', basin: 'global', period: 'mean', range: [-30, 30] },
  { kind: 'section', field: 'salinity', track: { zonalMean: 'global' }, period: 'mean', range: [33.5, 36] },
];

const average = (values: readonly number[]): number => mean(values) ?? NaN;

/** Sv a century, between the halves of a run. */
function trend(values: readonly number[]): number {
  const half = values.length / 2;
  return (100 * (average(values.slice(half)) - average(values.slice(0, half)))) / half;
}

export const stommel = defineLesson({
  title: 'Two oceans under one sky',
  question: 'If we know the wind, the warmth and the rain, do we know the circulation?',
  prediction: {
    prompt:
      'Two copies of a simple Atlantic have had the same forcing for 2,000 years. Before that, one had a wet century in the north, and the other a dry one. How do they compare now?',
    choices: [
      'They are alike: that century is long forgotten',
      'The one that was wet sinks a little less in the north',
      'They overturn in opposite directions',
    ],
    solution: 'In opposite directions. Each flow keeps itself going, so the ocean remembers that century for good.',
  },
  steps: [
    {
      title: 'Run the ocean that had the dry century',
      text: 'Find where the water sinks, and where the salty water of the subtropics goes.',
      start: { world: { asset: BRANCHES.north.asset } },
      years: STEADY_YEARS,
      views: [...STATE, { kind: 'series', y: ['northernOverturningSv'], range: [0, 30] }],
    },
    {
      title: 'Run the ocean that had the wet century',
      text: 'Every setting is the same, which you can check in the Laboratory. Is it on its way to the other state?',
      start: { world: { asset: BRANCHES.south.asset } },
      years: STEADY_YEARS,
    },
    {
      title: 'Slowly take fresh water from the north',
      text: 'The last plot now shows the northern sinking against the hosing. Note the hosing at which the ocean flips.',
      changes: [{ kind: 'schedule', name: 'hosing', shape: 'ramp', to: -REACH, years: LEG_YEARS }],
      years: LEG_YEARS,
      views: [...STATE, { kind: 'series', y: ['northernOverturningSv'], x: 'hosing', range: [0, 30] }],
    },
    {
      title: 'Give it back, and more',
      text: 'Does the ocean flip back at the same hosing?',
      changes: [{ kind: 'schedule', name: 'hosing', shape: 'ramp', to: REACH, years: 2 * LEG_YEARS }],
      years: 2 * LEG_YEARS,
    },
    {
      title: 'Close the loop',
      text: 'The hosing returns to 0.',
      changes: [{ kind: 'schedule', name: 'hosing', shape: 'ramp', to: 0, years: LEG_YEARS }],
      years: LEG_YEARS,
    },
  ],
  theory: {
    formula: String.raw`\Psi\,(\Psi_T - \Psi) = c\,(F + F_0)`,
    text: `Stommel's two boxes explain it. Temperature alone would drive a flow Ψ_T. The hosing F and the usual rain F₀ freshen the north against that, and the more so the slower the flow that brings salt. A fast flow therefore stays fast, and a stopped one collects fresh water and stays stopped.

The formula is a parabola on its side. Its upper half is stable, its lower half is not, and at its tip the flow collapses. The dashed curve is fitted to the two flips and the steady state, so only its shape is theory. The model overshoots after each flip, while the deep water is being replaced.`,
  },
  exercises: [
    {
      prompt:
        'Compare the salinity of the north in the two states. Which is the cause: the fresh water, or the stopped flow?',
      solution:
        'Each causes the other. The stopped flow lets fresh water collect, and the fresh cap prevents sinking. That feedback is what makes two states possible.',
    },
    {
      prompt:
        'An ocean that lags behind the hosing would draw a loop even with one steady state. Which part of this lesson shows that there are really two?',
      solution:
        'The first two steps, where nothing changes and the two oceans stay apart. The loop alone would not prove it.',
    },
    {
      prompt: 'Open Earth, hose it with 1 Sv for 200 years, and then run 800 years without. Does it have two states?',
      solution:
        'No: its overturning is back in about 700 years. Its southern westerlies keep lifting deep water, and its overturning does not carry fresh water out of the Atlantic, so stopping does not trap any.',
    },
  ],
  notes:
    'The flat box is the nearest to Stommel’s theory, and the lesson “Can the Atlantic tip?” shows the same on Earth’s coasts. The box has no seasons, a diffusivity of 0.3 cm²/s, mixed boundary conditions and the answering atmosphere. Its two states came from one, by ±0.1 Sv for a century.',
  measure: ({ series }) => ({ sinking: yearly(series, 'northernOverturningSv'), hosing: yearly(series, 'hosing') }),
  conclude([north, south, , , { sinking, hosing }]) {
    const [high, low] = [average(north.sinking), average(south.sinking)];
    const starts = sinking.findIndex((flow) => flow > (high + low) / 2);
    const stops = sinking.findLastIndex((flow) => flow > (high + low) / 2);
    const [start, stop] = [hosing[starts], hosing[stops]];
    const thermal = (2 * high) / (1 + Math.sqrt(stop / (stop - start)));
    const flows = range(0, 1.005, 0.01).map((share) => share * thermal);
    const parabola = flows.map((flow) => start + (4 * (stop - start) * flow * (thermal - flow)) / thermal ** 2);
    return {
      charts: [
        {
          title: 'Northern sinking against hosing',
          x: { label: 'Hosing', unit: 'Sv' },
          y: { label: 'Overturning', unit: 'Sv' },
          curves: [
            { label: 'The loop', x: hosing, y: sinking, colour: 0 },
            { label: 'Steady states', x: [0, 0], y: [high, low], style: 'points', colour: 1 },
            { label: 'Stommel', x: parabola, y: flows, style: 'dashed', colour: 'ink' },
          ],
        },
      ],
      checks: [
        check('Northern sinking after the dry century', high, 'Sv', above(15)),
        check('After the wet one, under the same forcing', low, 'Sv', below(6)),
        check(
          'The larger trend of the two',
          Math.max(Math.abs(trend(north.sinking)), Math.abs(trend(south.sinking))),
          'Sv a century',
          below(0.5),
        ),
        check('Hosing at which the sinking starts', start, 'Sv', below(-0.05)),
        check('Hosing at which it stops', stop, 'Sv', above(0.05)),
      ],
    };
  },
  quick: {
    years: [10, 10],
    checks: ([north, south]) => [
      check('Northern sinking after the dry century', average(north.sinking), 'Sv', above(15)),
      check('After the wet one, under the same forcing', average(south.sinking), 'Sv', below(6)),
    ],
  },
});
