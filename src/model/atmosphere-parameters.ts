import { toggle } from './parameter-kinds';

export const ATMOSPHERE_PARAMETERS = {
  atmosphere: toggle({
    label: 'Atmosphere answers',
    group: 'surface',
    default: false,
    description:
      'Lets air temperature follow changes in the heat that the ocean gives off, by a diffusive energy balance.',
  }),
};
