import { layerIntegrals, meanOf, totalBelow } from '../../diagnostics/integrals';
import { transientSchedules } from '../../experiments/scenarios';
import { basinOf } from '../../grid/basins';
import { box } from '../../grid/regions';
import type { ViewInput } from '../../plots/view';
import { above, between, check } from '../checks';
import { defineLesson } from '../definition';
import { figures, last, meanField, required, yearly } from '../readings';

const START = 1945;
const [TROPICS, NORDIC] = [box(0, 360, -20, 20), box(-60, 10, 50, 65)];
const CFC_BASIS = 'observed: Willey et al. 2004';
const MAP = { kind: 'map', projection: 'world', particles: false, period: 'mean' } as const;
const SPREAD: readonly ViewInput[] = [
  { kind: 'section', field: 'cfc11', track: { zonalMean: 'atlantic' }, period: 'mean' },
  { kind: 'section', field: 'cfc11', track: { zonalMean: 'pacific' }, period: 'mean' },
  { ...MAP, field: 'radiocarbon', source: 'difference' },
];

export const bomb = defineLesson({
  title: 'Two dyes that we spilled',
  question: 'Refrigerants and nuclear tests have marked all water that touched the air since 1950. How far has it got?',
  prediction: {
    prompt: 'After fifty years, where will CFC-11 be found below 2,000 m?',
    choices: ['Nowhere yet', 'In the North Atlantic and around Antarctica', 'In all oceans alike'],
    solution:
      'In the North Atlantic and around Antarctica, where deep water forms. The deep North Pacific will wait for centuries.',
  },
  steps: [
    {
      title: '1945 to 1964',
      text: 'CFC-11 builds up slowly, while nuclear tests raise the air’s radiocarbon by 70% within ten years. A control has neither. How does the sea’s surface answer to each?',
      start: {
        world: 'earth-today',
        startYear: START,
        settings: { radiocarbon: true, cfc: true, cfcNorth: 0, cfcSouth: 0 },
      },
      changes: [{ kind: 'fork' }, ...transientSchedules(START)],
      years: 20,
      views: [...SPREAD, { kind: 'series', y: ['airRadiocarbon', 'cfcNorth'] }],
    },
    {
      title: 'On to 1994',
      text: 'The tests in the air have ended, and CFC-11 climbs to its peak. Where has it reached 2,000 m? Why does bomb radiocarbon gather in the subtropical gyres, while CFC-11 is richest near the poles?',
      years: 30,
      views: [...SPREAD, { ...MAP, field: 'cfc11', level: 8 }],
    },
  ],
  theory: {
    formula: String.raw`\tau_\text{CFC} = \frac{h}{k}, \qquad \tau_{^{14}\mathrm{C}} = \frac{h}{k}\,\frac{\mathrm{DIC}}{\mathrm{CO_2}}`,
    text: `A mixed layer of depth h comes into balance with the air at the transfer velocity k. For CFC-11 that takes weeks, so the surface is nearly saturated, and cold water holds most. Radiocarbon must also pass through all the water’s carbon, of which only one part in two hundred is CO₂ gas. That takes about ten years, so it is highest in water that has long stayed at the surface.

Below the surface both only go where the water goes. So they show what no current meter can: which water has been renewed in the last decades.`,
  },
  exercises: [
    {
      prompt: 'Work out both times for h = 75 m and k = 16 cm/h.',
      solution: 'About 20 days, and about 11 years.',
    },
    {
      prompt:
        'Why is there so little bomb radiocarbon at the surface of the Southern Ocean, where the wind is strongest?',
      solution:
        'Old water wells up there, and is carried north and down again long before it has caught up with the air.',
    },
    {
      prompt: 'Why do those who model the uptake of CO₂ test their currents with CFC-11?',
      solution:
        'It enters and spreads as our CO₂ does, but there was none before, and no life acts on it. So it is easy to measure, and tests the currents alone.',
    },
  ],
  notes:
    'Nothing was tuned to these tracers, and the model takes up a third more CFC-11 than was observed, so that check is not met: its Southern Ocean convects too deep and too widely. Radiocarbon is exchanged at one rate wherever there is no ice, while the transfer of CFC-11 follows the wind. The air’s radiocarbon is one curve for the globe, though the north led the south by a year or two.',
  measure({ snapshot, control, series }) {
    const { geometry } = snapshot;
    const cfc = meanField(snapshot, 'cfc11');
    const layers = layerIntegrals(snapshot, cfc);
    const [ours, natural] = [snapshot, required(control, 'control')].map((ocean) =>
      layerIntegrals(ocean, meanField(ocean, 'radiocarbon')).map((layer) => meanOf(layer) ?? NaN),
    );
    const [warm, cold] = [TROPICS, NORDIC].map(
      (area) => meanOf(layerIntegrals(snapshot, cfc, basinOf(geometry, area)?.scalar)[0]) ?? NaN,
    );
    return {
      ...figures(snapshot, 'cfc11Mol'),
      inventory: yearly(series, 'cfc11Mol').map((moles) => moles / 1e8),
      upperShare: [1 - totalBelow(geometry, layers, 1000) / totalBelow(geometry, layers, 0)],
      coldOverWarm: [cold / warm],
      depth: geometry.levels.depth,
      bomb: ours.map((value, k) => value - natural[k]),
    };
  },
  conclude([early, { inventory, upperShare, coldOverWarm, depth, bomb: late }]) {
    // The middle of the year.
    const in1994 = (last(inventory) + inventory[inventory.length - 2]) / 2;
    return {
      charts: [
        {
          title: 'CFC-11 in the ocean',
          x: { label: 'Year', unit: '' },
          y: { label: 'Amount', unit: '10⁸ mol' },
          curves: [
            { label: 'Model', x: inventory.map((_, n) => START + n + 1), y: inventory },
            { label: 'Observed range', x: [1994.5, 1994.5], y: [4.3, 6.7], style: 'dashed', colour: 'ink' },
          ],
        },
        {
          title: 'Bomb radiocarbon, in the mean of all oceans',
          x: { label: 'Depth', unit: 'm' },
          y: { label: 'Δ¹⁴C gained', unit: '‰' },
          curves: [
            { label: '1964', x: depth, y: early.bomb },
            { label: '1994', x: depth, y: late },
          ],
        },
      ],
      checks: [
        check('CFC-11 in 1994', in1994, '10⁸ mol', between(4.3, 6.7), `${CFC_BASIS}, 5.5 ± 1.2`),
        check('Its share above 1,000 m', upperShare[0], '', between(0.72, 0.92), `${CFC_BASIS}, 0.82`),
        check(
          'At the surface, subpolar Atlantic over tropics',
          coldOverWarm[0],
          '',
          between(1.7, 3.2),
          'the solubility at 7 °C over that at 27 °C',
        ),
        check('Bomb radiocarbon at the surface in 1994', late[0], '‰', above(80)),
      ],
    };
  },
  quick: {
    years: [2],
    checks: ([{ cfc11Mol, upperShare, coldOverWarm }]) => [
      check('CFC-11 in the ocean', cfc11Mol[0], 'mol', above(0)),
      check('Its share above 1,000 m', upperShare[0], '', above(0.8)),
      check(
        'At the surface, subpolar Atlantic over tropics',
        coldOverWarm[0],
        '',
        above(1.7),
        'cold water dissolves more',
      ),
    ],
  },
});
