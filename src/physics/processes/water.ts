import { REFERENCE_SALINITY, REFERENCE_TEMPERATURE } from '../constants';
import { declare, quantity, tracer } from '../declaration';
import { DENSITY, field } from '../field';
import { equationOfState, pressureAt, sigma, SURFACE_DENSITY } from '../seawater';

const waterAt = (depth: number): object => ({ struct: 'EquationOfState', ...equationOfState(pressureAt(depth)) });

/** Temperature and salinity, and the density and pressure that follow from them. */
export const water = declare({
  variables: {
    temperature: {
      ...tracer({ unitsPerKelvin: 1 }),
      quantity: field({
        label: 'Temperature',
        group: 'Water',
        code: 2,
        unit: '°C',
        cfUnit: 'degC',
        cfName: 'sea_water_potential_temperature',
        vertical: 'level',
        colours: 'thermal',
        reading:
          'This is potential temperature: what the water would have if it were brought to the surface. Tongues of warm or cold water show where currents carry it.',
      }),
    },
    salinityAnomaly: {
      ...tracer({ unitsPerKelvin: 0.2, conserved: true, storedLess: REFERENCE_SALINITY }),
      quantity: quantity({ meaning: 'Salinity less 35', unit: '‰', vertical: 'level' }),
    },
    potentialDensity: {
      kind: 'diagnosed',
      onDemand: true,
      quantity: field({
        ...DENSITY,
        label: 'Potential density − 1000',
        code: 9,
        cfName: 'sea_water_sigma_theta',
        reading:
          'This is the density that the water would have at the surface, less 1000 kg/m³. Where its contours slope, the current changes with depth.',
      }),
    },
    pressure: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({
        meaning: 'The hydrostatic pressure of the density anomaly, over ρ₀',
        unit: 'm²/s²',
        vertical: 'level',
      }),
    },
  },
  coefficients: {
    surfaceDensity: () => SURFACE_DENSITY,
    waterAtLevel: ({ geometry: { levels } }) => levels.depth.map(waterAt),
    waterAtTop: ({ geometry: { levels } }) => levels.top.map(waterAt),
    referenceSigma: ({ geometry: { levels } }) =>
      levels.depth.map((depth) => sigma(equationOfState(pressureAt(depth)), REFERENCE_SALINITY, REFERENCE_TEMPERATURE)),
  },
  stages: {
    integratePressure: { runs: 'scalar' },
    measurePotentialDensity: { runs: 'scalar', makes: 'potentialDensity' },
  },
});
