import type { Grid } from '../../grid/grid';
import type { Levels } from '../../grid/levels';
import { declare, quantity } from '../declaration';
import { choice, number } from '../parameter-kinds';
import { byRow, widthsAround } from './sea';

/** Bryan and Lewis (1979): the depth of the transition and the inverse of its width, m and 1/m. */
const TRANSITION_DEPTH = 2500;
const TRANSITION_SHARPNESS = 4.5e-3;

/** The weight of each diagonal neighbour on one side in the diffusion, before thickness, 1/s. It tapers toward the poles. */
function diffusionToward(side: 'north' | 'south', grid: Grid, diffusivity: number): number[] {
  return byRow(grid, (j) => {
    const { own, [side]: other } = widthsAround(grid, j);
    return (2 * diffusivity * Math.min(1, (0.5 * (own + other)) / grid.dy)) / (own * grid.dy);
  });
}

/** K_v over the level spacing at the top of each layer, m/s. */
export function backgroundMixing(
  levels: Levels,
  parameters: { verticalDiffusivity: number; diffusivityProfile: string; abyssalDiffusivity: number },
): number[] {
  return levels.depth.map((depth, k) => {
    const abyssal = parameters.diffusivityProfile === 'bryan-lewis' ? parameters.abyssalDiffusivity : 0;
    const share = 0.5 + Math.atan(TRANSITION_SHARPNESS * (levels.top[k] - TRANSITION_DEPTH)) / Math.PI;
    return k ? (parameters.verticalDiffusivity + abyssal * share) / (depth - levels.depth[k - 1]) : 0;
  });
}

/** Implicit upwind advection and diffusion of all tracers. */
export const advection = declare({
  parameters: {
    horizontalDiffusivity: number({
      label: 'Horizontal diffusivity',
      reportName: 'DIFHDR',
      group: 'mixing',
      unit: 'm²/s',
      default: 200,
      min: 0,
      max: 5000,
      description: 'K_h, between adjacent rows, which holds the two sub-grids together.',
    }),
    verticalDiffusivity: number({
      label: 'Vertical diffusivity',
      group: 'mixing',
      unit: 'm²/s',
      default: 0,
      min: 0,
      max: 1e-3,
      description: 'K_v, beyond the mixing that advection brings; with the Bryan–Lewis profile, its upper-ocean value.',
    }),
    diffusivityProfile: choice({
      label: 'Diffusivity profile',
      group: 'mixing',
      default: 'constant',
      choices: [
        { value: 'constant', label: 'Constant' },
        { value: 'bryan-lewis', label: 'Bryan–Lewis' },
      ],
      description:
        'Bryan–Lewis rises around 2,500 m from the vertical diffusivity to that plus the abyssal diffusivity.',
    }),
    abyssalDiffusivity: number({
      label: 'Abyssal diffusivity',
      group: 'mixing',
      unit: 'm²/s',
      default: 1e-4,
      min: 0,
      max: 1e-3,
      description: 'What the Bryan–Lewis profile adds in the deep ocean.',
    }),
    advectionTolerance: number({
      label: 'Advection tolerance',
      group: 'numerics',
      unit: 'K',
      default: 1e-3,
      min: 1e-5,
      max: 1e-2,
      description:
        'Advection iterates until no temperature changes by more than this; other tracers are held in proportion.',
    }),
  },
  variables: {
    guess: {
      kind: 'prognostic',
      perTracer: true,
      onNewFloor: 'dropped',
      quantity: quantity({
        meaning: 'The last step’s change by advection, from which the next iteration starts',
        unit: '',
        vertical: 'level',
      }),
    },
    stirring: {
      kind: 'work',
      fleeting: true,
      onDemand: true,
      quantity: quantity({
        meaning: 'Vertical diffusivity beyond the background, over the level spacing',
        unit: 'm/s',
        vertical: 'interface',
      }),
    },
    inflow: {
      kind: 'work',
      fleeting: true,
      members: 'east west north south northEast northWest southEast southWest above below pivot echo reach'.split(' '),
      quantity: quantity({
        meaning:
          'What a cell takes in from each neighbour in a step, in units of its volume, and the factors of that matrix',
        unit: '',
        vertical: 'level',
      }),
    },
    // A surface flux that is implicit in the column solve: it changes the top cell by gain − rate·δ, where δ is that
    // cell’s whole change. The solver leaves what the flux came to in the gain.
    surfaceGain: {
      kind: 'work',
      perTracer: true,
      onDemand: true,
      quantity: quantity({ meaning: 'The change of the top cell by a surface flux', unit: '' }),
    },
    surfaceRate: {
      kind: 'work',
      perTracer: true,
      onDemand: true,
      quantity: quantity({ meaning: 'How much that gain falls as the cell gains', unit: '' }),
    },
    source: {
      kind: 'work',
      fleeting: true,
      perTracer: true,
      onDemand: true,
      quantity: quantity({ meaning: 'An explicit change that is made within the solve', unit: '', vertical: 'level' }),
    },
    topShare: {
      kind: 'work',
      quantity: quantity({
        meaning: 'The top layer’s thickness before the flow moves the surface, over that after',
        unit: '',
      }),
    },
    earlier: {
      kind: 'work',
      fleeting: true,
      perTracer: true,
      quantity: quantity({ meaning: 'The tracer before advection', unit: '', vertical: 'level' }),
    },
  },
  coefficients: {
    northDiffusion: ({ geometry, parameters }) =>
      diffusionToward('north', geometry.grid, parameters.horizontalDiffusivity),
    southDiffusion: ({ geometry, parameters }) =>
      diffusionToward('south', geometry.grid, parameters.horizontalDiffusivity),
    backgroundMixing: ({ geometry, parameters }) => backgroundMixing(geometry.levels, parameters),
    tolerance: ({ tracers, parameters }) =>
      tracers.map(({ unitsPerKelvin }) => unitsPerKelvin * parameters.advectionTolerance),
  },
  stages: {
    clearStirring: { runs: 'scalar', makes: 'stirring' },
    findInflow: { runs: 'scalar' },
    advect: { runs: 'engine' },
  },
});
