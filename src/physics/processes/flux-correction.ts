import { declare, quantity } from '../declaration';
import { choice, number } from '../parameter-kinds';

const when = ({ advection }: { advection: string }): boolean => advection === 'fct';

export const fluxCorrection = declare({
  parameters: {
    advection: choice({
      label: 'Advection scheme',
      group: 'mixing',
      default: 'report',
      choices: [
        { value: 'report', label: 'Upwind, as in the report' },
        { value: 'fct', label: 'Flux-corrected' },
      ],
      description:
        'Flux correction takes back part of the diffusion that upwinding brings, without making new extremes.',
    }),
    horizontalCorrection: number({
      label: 'Horizontal flux correction',
      group: 'mixing',
      unit: '',
      default: 0.5,
      min: 0,
      max: 1,
      description: 'The share of horizontal upwind diffusion that the flux-corrected scheme tries to take back.',
    }),
    verticalCorrection: number({
      label: 'Vertical flux correction',
      group: 'mixing',
      unit: '',
      default: 0.8,
      min: 0,
      max: 1,
      description: 'The share of vertical upwind diffusion that the flux-corrected scheme tries to take back.',
    }),
  },
  variables: {
    returns: {
      kind: 'work',
      fleeting: true,
      members: ['east', 'west', 'north', 'south', 'above', 'below'],
      when,
      quantity: quantity({
        meaning: 'What a cell would take back across each face, in units of its volume',
        unit: '',
        vertical: 'level',
      }),
    },
    mayGain: {
      kind: 'work',
      fleeting: true,
      perTracer: true,
      when,
      quantity: quantity({ meaning: 'The share of its gains that a cell can bear', unit: '', vertical: 'level' }),
    },
    mayLose: {
      kind: 'work',
      fleeting: true,
      perTracer: true,
      when,
      quantity: quantity({ meaning: 'The share of its losses that it can bear', unit: '', vertical: 'level' }),
    },
  },
  stages: {
    findReturns: { runs: 'scalar', when },
    limitFluxes: { runs: 'scalar', when },
    correctFluxes: { runs: 'scalar', when },
  },
});
