import { declare, quantity } from '../declaration';
import { number, toggle } from '../parameter-kinds';
import { sea } from './sea';
import { surface } from './surface';

const when = ({ stepIndependent }: { stepIndependent: boolean }): boolean => stepIndependent;
const coupled = (parameters: { stepIndependent: boolean; surfaceClosed: boolean }): boolean =>
  parameters.stepIndependent && !parameters.surfaceClosed;

const STEADY = { kind: 'prognostic', when } as const;
const MODE = { unit: 'm²/s', place: 'vector', vertical: 'interface' } as const;

export const stepIndependence = declare({
  parameters: {
    stepIndependent: toggle({
      label: 'Less dependence on the step',
      group: 'numerics',
      default: false,
      description:
        'Frees steady flow from the drag that long steps put on it, and couples the surface within the column solve.',
    }),
    steadyDrag: number({
      label: 'Drag left on steady flow',
      group: 'numerics',
      unit: 'days',
      default: 5,
      min: 1,
      max: 30,
      description: 'Steady flow keeps the drag that a step of this length would put on it, which damps grid noise.',
    }),
  },
  reads: { ...sea.parameters, ...surface.parameters },
  variables: {
    steadyU: {
      ...STEADY,
      quantity: quantity({ meaning: '`barotropicU`, followed over a year', unit: 'm/s', place: 'vector' }),
    },
    steadyV: {
      ...STEADY,
      quantity: quantity({ meaning: '`barotropicV`, followed over a year', unit: 'm/s', place: 'vector' }),
    },
    steadyModeU: { ...STEADY, quantity: quantity({ ...MODE, meaning: '`modeU`, followed over a year' }) },
    steadyModeV: { ...STEADY, quantity: quantity({ ...MODE, meaning: '`modeV`, followed over a year' }) },
    steadyLift: {
      kind: 'work',
      fleeting: true,
      when,
      quantity: quantity({ meaning: 'Δρ·div(B·ū) of the steady flow', unit: 'm/s', vertical: 'interface' }),
    },
    steadySpreading: {
      kind: 'work',
      fleeting: true,
      when,
      quantity: quantity({ meaning: 'M·div U of the steady modes', unit: 'm²/s³', vertical: 'interface' }),
    },
    lateHeatFlux: {
      kind: 'prognostic',
      when: coupled,
      quantity: quantity({
        meaning: 'The part of the heat flux that the column solve adds, which the atmosphere hears a step later',
        unit: 'W/m²',
      }),
    },
  },
  coefficients: { releasedTime: ({ parameters }) => parameters.timeStep - 86_400 * parameters.steadyDrag },
  stages: {
    noteSurfaceWater: { runs: 'scalar', when: coupled },
    findSteadyLift: { runs: 'scalar', when, uses: ['factorisedJump'] },
    releaseDepthMean: { runs: 'vector', when },
    findSteadySpreading: { runs: 'scalar', when },
    releaseModes: { runs: 'vector', when },
    followFlow: { runs: 'vector', when },
    coupleColumn: { runs: 'scalar', when: coupled, uses: ['surfaceGain', 'surfaceRate', 'stirring'] },
    countLateFluxes: { runs: 'scalar', when: coupled },
  },
});
