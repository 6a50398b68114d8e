import { declare, quantity } from '../declaration';
import { number } from '../parameter-kinds';
import { convection } from './convection';

const stirring = ({ windMixing }: { windMixing: number }): boolean => windMixing > 0;

export const mixedLayer = declare({
  parameters: {
    windMixing: number({
      label: 'Stirring by the wind',
      group: 'mixing',
      unit: '',
      default: 0,
      min: 0,
      max: 10,
      description: 'How hard the wind deepens the mixed layer: the factor on its power ρ₀·u*³. About 1 is usual.',
    }),
    windMixingDepth: number({
      label: 'Reach of the stirring',
      group: 'mixing',
      unit: 'm',
      default: 50,
      min: 10,
      max: 1000,
      description: 'The depth over which the wind’s power fades to 37%.',
    }),
  },
  reads: convection.parameters,
  variables: {
    entrained: {
      kind: 'work',
      fleeting: true,
      when: stirring,
      quantity: quantity({
        meaning: 'How far the wind mixes a layer into the mixed layer',
        unit: '',
        vertical: 'level',
      }),
    },
  },
  coefficients: {
    // The floor keeps a shader from dividing by a subnormal number.
    windFade: ({ geometry, parameters }) =>
      geometry.levels.depth.map((depth) => Math.max(Math.exp(-depth / parameters.windMixingDepth), 1e-12)),
  },
  stages: {
    stirByWind: { runs: 'scalar', when: stirring },
    convectCompletely: { runs: 'scalar', when: ({ convectionScheme }) => convectionScheme === 'complete' },
  },
});
