import { declare, quantity, type Variable } from '../declaration';
import { field, VELOCITY } from '../field';
import { number } from '../parameter-kinds';
import { sea } from './sea';

const carrying = ({ eddyTransport }: { eddyTransport: number }): boolean => eddyTransport > 0;
const diffusing = ({ isopycnalDiffusivity }: { isopycnalDiffusivity: number }): boolean => isopycnalDiffusivity > 0;

const atInterfaces = (meaning: string, unit: string): { kind: 'work' } & Pick<Variable, 'fleeting' | 'quantity'> => ({
  kind: 'work',
  fleeting: true,
  quantity: quantity({ meaning, unit, place: 'vector', vertical: 'interface' }),
});

export const eddies = declare({
  parameters: {
    eddyTransport: number({
      label: 'Eddy transport',
      group: 'mixing',
      unit: 'm²/s',
      default: 0,
      min: 0,
      max: 3000,
      description: 'How fast eddies flatten density surfaces: Gent and McWilliams’s κ. Climate models take about 700.',
    }),
    isopycnalDiffusivity: number({
      label: 'Diffusivity along density surfaces',
      group: 'mixing',
      unit: 'm²/s',
      default: 0,
      min: 0,
      max: 3000,
      description: 'How fast eddies spread tracers along density surfaces, and not across them: Redi’s κ.',
    }),
  },
  variables: {
    eddyU: {
      kind: 'diagnosed',
      averaged: true,
      when: carrying,
      quantity: field({
        ...VELOCITY,
        label: 'Eastward eddy-induced current',
        cfName: 'sea_water_x_velocity_due_to_parameterized_mesoscale_eddies',
        vertical: 'level',
        reading:
          'Eddies carry tracers as if this were added to the eastward current. It moves light water over dense, and sums to nothing over a column.',
      }),
    },
    eddyV: {
      kind: 'diagnosed',
      averaged: true,
      when: carrying,
      quantity: field({
        ...VELOCITY,
        label: 'Northward eddy-induced current',
        cfName: 'sea_water_y_velocity_due_to_parameterized_mesoscale_eddies',
        vertical: 'level',
        reading:
          'Eddies carry tracers as if this were added to the northward current. Around Antarctica it runs poleward near the surface, against the wind’s drift.',
      }),
    },
    eddySystem: {
      ...atInterfaces('The eddies’ stream function half solved, and the share of the one beneath that it takes on', ''),
      members: ['psiX', 'psiY', 'echoX', 'echoY'],
      when: carrying,
    },
    slopeX: { ...atInterfaces('The eastward deepening of density surfaces', ''), when: diffusing },
    slopeY: { ...atInterfaces('Their northward deepening', ''), when: diffusing },
    uprightX: { ...atInterfaces('κσ², from the eastward slope', 'm²/s'), when: diffusing },
    uprightY: { ...atInterfaces('κσ², from the northward slope', 'm²/s'), when: diffusing },
    alongX: { ...atInterfaces('The eastward flux along density surfaces', 'm²/s'), perTracer: true, when: diffusing },
    alongY: { ...atInterfaces('The northward flux along them', 'm²/s'), perTracer: true, when: diffusing },
  },
  coefficients: {
    // The same for all steps, so that the result does not depend on the step.
    greatestEddyDiffusivity: ({ geometry }) =>
      Array.from(geometry.grid.dx, (dx) => (0.2 * dx * dx) / sea.parameters.timeStep.max),
  },
  stages: {
    carryByEddies: { runs: 'vector', when: carrying, uses: ['flowW'] },
    findFluxesAlongSurfaces: { runs: 'vector', when: diffusing },
    diffuseAlongSurfaces: { runs: 'scalar', when: diffusing, uses: ['stirring', 'source'] },
    measureAlongSurfaces: { runs: 'vector', when: diffusing },
  },
});
