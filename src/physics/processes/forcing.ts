import { declare, quantity } from '../declaration';
import { field, HEAT_FLUX, STRESS, WATER_FLUX } from '../field';
import { choice, number, type NumberParameter, toggle } from '../parameter-kinds';

const windBand = (label: string, where: string): NumberParameter =>
  number({
    label,
    group: 'wind',
    unit: '×',
    default: 1,
    min: 0,
    max: 3,
    description: `A factor on the wind stress ${where}.`,
  });

/** What src/forcing gives each step. At their defaults the controls leave a world's forcing exactly as it is. */
export const forcing = declare({
  parameters: {
    windStrength: number({
      label: 'Wind strength',
      group: 'wind',
      unit: '×',
      default: 1,
      min: -2,
      max: 3,
      description: 'A factor on the wind stress everywhere; negative reverses it.',
    }),
    tradeWinds: windBand('Trade winds', 'between 30°S and 30°N'),
    northernWesterlies: windBand('Northern westerlies', 'between 30°N and 65°N'),
    southernWesterlies: windBand('Southern westerlies', 'between 30°S and 65°S'),
    polarWinds: windBand('Polar winds', 'beyond 65° north and south'),
    westerliesShift: number({
      label: 'Shift of the westerlies',
      group: 'wind',
      unit: '° poleward',
      default: 0,
      min: -10,
      max: 10,
      description: 'Moves the zonal-mean westerlies of both hemispheres toward the poles, or the equator if negative.',
    }),
    warming: number({
      label: 'Warming',
      group: 'climate',
      unit: 'K',
      default: 0,
      min: -8,
      max: 12,
      description: 'Added to the temperature forcing everywhere.',
    }),
    contrast: number({
      label: 'Pole-to-equator contrast',
      group: 'climate',
      unit: '×',
      default: 1,
      min: 0,
      max: 1.5,
      description: 'Stretches the annual, zonal-mean temperature about its global mean; 0 makes all latitudes alike.',
    }),
    waterCycle: number({
      label: 'Water cycle',
      group: 'climate',
      unit: '×',
      default: 1,
      min: 0,
      max: 2,
      description:
        'A factor on the prescribed freshwater flux, which on Earth is diagnosed and not observed rain, and on the departure of the restoring salinity from its mean.',
    }),
    seasons: toggle({
      label: 'Seasons',
      group: 'climate',
      default: true,
      description: 'Without them, every month has the annual-mean forcing.',
    }),
    recordStrength: number({
      label: 'Strength of the record',
      group: 'climate',
      unit: '×',
      default: 1,
      min: -2,
      max: 2,
      description: 'A factor on what a record of many years adds to the climate. 0 leaves the climate alone.',
    }),
    hosing: number({
      label: 'Freshwater hosing',
      group: 'hosing',
      unit: 'Sv',
      default: 0,
      min: -0.5,
      max: 1,
      description: 'Fresh water poured evenly over the hosing region; negative takes it out.',
    }),
    hosingRegion: choice({
      label: 'Hosing region',
      group: 'hosing',
      default: 'north-atlantic',
      choices: [
        { value: 'north-atlantic', label: 'North Atlantic, 50–70°N' },
        { value: 'subtropical-atlantic', label: 'Subtropical Atlantic, 20–50°N' },
        { value: 'arctic', label: 'Arctic, north of 66°N' },
        { value: 'north-pacific', label: 'North Pacific, 40–65°N' },
        { value: 'southern-ocean', label: 'Southern Ocean, south of 60°S' },
        { value: 'drawn', label: 'Drawn on the map' },
      ],
      description: 'Where the hosing falls.',
    }),
    hosingCompensated: toggle({
      label: 'Compensate elsewhere',
      group: 'hosing',
      default: true,
      description: 'Takes the same water evenly out of the rest of the ocean. Without it, sea level rises.',
    }),
  },
  variables: {
    windStressX: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...STRESS,
        label: 'Eastward wind stress',
        code: 52,
        cfName: 'surface_downward_eastward_stress',
        reading: 'The westerlies are positive and the trades negative. Their change with latitude drives the gyres.',
      }),
    },
    windStressY: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...STRESS,
        label: 'Northward wind stress',
        code: 53,
        cfName: 'surface_downward_northward_stress',
        reading:
          'Positive values push the sea north. Winds toward the equator along eastern coasts bring up cold water.',
      }),
    },
    prescribedHeatFlux: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...HEAT_FLUX,
        label: 'Prescribed heat flux',
        code: 18,
        reading:
          'This heat enters whatever the temperature of the sea, and positive values warm it. It is zero unless a heat flux is prescribed or painted.',
      }),
    },
    freshwaterFlux: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...WATER_FLUX,
        label: 'Prescribed fresh water (P − E)',
        code: 65,
        reading:
          'This is real water: rain, rivers and hosing less evaporation. It does not answer to salinity, which is what lets the overturning tip.',
      }),
    },
    forcingTemperature: { kind: 'work', quantity: quantity({ meaning: 'Of the sea surface or the air', unit: '°C' }) },
    forcingSalinityAnomaly: {
      kind: 'work',
      quantity: quantity({ meaning: 'The salinity that is restored to, less 35', unit: '‰' }),
    },
  },
  stages: { giveForcing: { runs: 'engine' } },
});
