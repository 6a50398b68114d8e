import { profileAt } from '../../diagnostics/meridional';
import { overturningOf } from '../../diagnostics/overturning';
import type { Snapshot } from '../../model/snapshot';
import { above, below, type Check, check, within } from '../checks';
import { defineLesson } from '../definition';
import { figures, required } from '../readings';
import { ekmanRoundTheWorld, OPEN_LATITUDE } from './open-band';
import { change, percentLost } from './sinking';

const profileOf = (snapshot: Snapshot): number[] =>
  profileAt(required(overturningOf(snapshot, 'global', 'mean'), 'annual mean'), OPEN_LATITUDE);

const noCurrent = (current: number): Check =>
  check('Circumpolar current with the passage closed', Math.abs(current), 'Sv', below(0.5), 'none can pass a wall');

const ekmanFlow = (flow: number, ekman: number): Check =>
  check('Northward flow of the top layer through the open band', flow, 'Sv', within(15, ekman), 'Ekman’s transport');

export const drake = defineLesson({
  title: 'Closing Drake Passage',
  question: 'What does one gap between two continents do to the whole ocean?',
  prediction: {
    prompt:
      'We join South America to Antarctica, as it was some 40 million years ago. What happens to the sinking in the North Atlantic?',
    choices: ['Nothing: it is half a world away', 'It grows stronger', 'It grows weaker'],
    solution: 'It grows weaker. With the gap closed, the south takes over as the place where deep water forms.',
  },
  steps: [
    {
      title: 'Build the dam',
      text: 'An unchanged control runs alongside; choose Control above the plots to see it. The circumpolar current follows the contours of the stream function. How soon does it stop?',
      start: { world: 'earth' },
      changes: [{ kind: 'fork' }, { kind: 'preset', preset: 'close-drake' }],
      years: 5,
      views: [
        {
          kind: 'map',
          field: 'streamFunction',
          projection: 'south',
          contours: true,
          period: 'mean',
          range: [-150, 150],
        },
        { kind: 'overturning', basin: 'global', period: 'mean', range: [-60, 60] },
        { kind: 'series', y: ['drakeSv', 'amoc26Sv', 'southernOverturningSv'] },
      ],
    },
    {
      title: 'Let the deep ocean answer',
      text: 'Watch the blue cell, which sinks at Antarctica, and the red one, which sinks in the north.',
      years: 195,
    },
  ],
  theory: {
    formula: String.raw`\oint \rho f\, v_g\,dx = \oint \frac{\partial p}{\partial x}\,dx = 0`,
    text: `A geostrophic flow to the north or south needs a difference of pressure from east to west. Round an open circle of latitude there can be none. The water that the westerlies push north at the surface can therefore come back only below the ridges, and it rises from there to the surface. That pulls up the North Atlantic's deep water.

With the gap open, the overturning at 57.5°S should keep the value of the Ekman transport down to the ridges. In the model it falls off sooner, as friction carries some flow across. With the gap closed, warm water flows south along the new coast, cools at Antarctica and sinks.`,
  },
  exercises: [
    {
      prompt: 'From the chart, at which depths does the Ekman transport return in each ocean?',
      solution:
        'Open: spread over the top 1,500 m. Closed: within the top 400 m, and below that a strong cell of the other sense takes water south to sink.',
    },
    {
      prompt:
        'The current stops at once, and the Atlantic overturning halves within five years. No water can have gone that far. What did?',
      solution:
        'Waves. The dam lets the pressure differ across the passage, and that signal runs north along the coasts.',
    },
    {
      prompt: 'The mean temperature of the ocean falls by 0.6 K in 200 years, though the air is as it was. Why?',
      solution:
        'The deep ocean is now filled from Antarctica, where the sinking water is near freezing, and no longer from the warmer North Atlantic.',
    },
  ],
  notes:
    'Wind and rain stay those of today, and there are no ice sheets, so this is an experiment on geometry and not a picture of the Eocene. After 200 years the abyss is still cooling.',
  measure({ snapshot, control: given }) {
    const control = required(given, 'control');
    const [ours, theirs] = [snapshot, control].map((twin) =>
      figures(twin, 'drakeSv', 'amoc26Sv', 'southernOverturningSv'),
    );
    return {
      drake: [...ours.drakeSv, ...theirs.drakeSv],
      northern: [...ours.amoc26Sv, ...theirs.amoc26Sv],
      southern: [...ours.southernOverturningSv, ...theirs.southernOverturningSv],
      depth: snapshot.geometry.levels.top,
      closed: profileOf(snapshot),
      open: profileOf(control),
      ekman: [ekmanRoundTheWorld(control)],
    };
  },
  conclude: ([, { drake: current, northern, southern, depth, closed, open, ekman }]) => ({
    charts: [
      {
        title: 'Northward flow above each depth, at 57.5°S',
        x: { label: 'Transport', unit: 'Sv' },
        y: { label: 'Depth', unit: 'm', scale: 'depth' },
        curves: [
          { label: 'Open', x: open, y: depth },
          { label: 'Closed', x: closed, y: depth },
          { label: 'Ekman', x: [ekman[0], ekman[0]], y: [depth[1], 2000], style: 'dashed', colour: 'ink' },
        ],
      },
    ],
    checks: [
      noCurrent(current[0]),
      check('In the control', current[1], 'Sv', within(20, 137), 'observed, Cunningham et al. 2003'),
      ekmanFlow(open[1], ekman[0]),
      check('Atlantic overturning at 26°N, lost', percentLost(northern), '%', above(20)),
      check('Sinking in the south, gained', change(southern), 'Sv', above(5)),
    ],
  }),
  quick: {
    years: [5],
    checks: ([{ drake: current, northern, open, ekman }]) => [
      noCurrent(current[0]),
      ekmanFlow(open[1], ekman[0]),
      check('Atlantic overturning at 26°N, lost', percentLost(northern), '%', above(0)),
    ],
  },
});
