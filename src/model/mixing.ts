import type { Levels } from '../grid/levels';
import type { Parameters } from './parameters';

/** Bryan and Lewis (1979): the depth of the transition and the inverse of its width, m and 1/m. */
const TRANSITION_DEPTH = 2500;
const TRANSITION_SHARPNESS = 4.5e-3;

/** K_v at the top of each layer, m²/s; 0 at the surface. */
export function verticalDiffusivities(levels: Levels, parameters: Parameters): number[] {
  const abyssal = parameters.diffusivityProfile === 'bryan-lewis' ? parameters.abyssalDiffusivity : 0;
  return levels.depth.map((_, k) => {
    const share = 0.5 + Math.atan(TRANSITION_SHARPNESS * (levels.top[k] - TRANSITION_DEPTH)) / Math.PI;
    return k ? parameters.verticalDiffusivity + abyssal * share : 0;
  });
}
