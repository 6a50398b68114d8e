import { SECONDS_PER_YEAR } from '../constants';
import { declare, quantity } from '../declaration';
import { field } from '../field';
import { choice, number, toggle } from '../parameter-kinds';
import { surface } from './surface';

export interface Switches {
  readonly climate: string;
  readonly surfaceClosed: boolean;
}

export const hasClimate = ({ climate, surfaceClosed }: Switches): boolean => climate !== 'off' && !surfaceClosed;

const SHOWN = { kind: 'diagnosed', averaged: true, when: hasClimate } as const;
const KEPT = { kind: 'prognostic', when: hasClimate } as const;
const ON_NODES = { ...KEPT, onNewFloor: 'dropped' } as const;
const AIR = { group: 'Atmosphere', overLand: true } as const;
const WATER = {
  ...AIR,
  unit: 'kg/m²/s',
  cfUnit: 'kg m-2 s-1',
  shown: { unit: 'm/year', factor: SECONDS_PER_YEAR / 1000 },
} as const;
const STORE = { ...AIR, unit: 'kg/m²', cfUnit: 'kg m-2', shown: { unit: 'mm of water', factor: 1 } } as const;

/** src/forcing/climate has its equations, which are solved over the whole globe at once. */
export const climate = declare({
  parameters: {
    climate: choice({
      label: 'Climate from sun and CO₂',
      group: 'sky',
      default: 'off',
      choices: [
        { value: 'off', label: 'Off: the climate is prescribed' },
        { value: 'changes', label: 'Its changes, added to the observed climate' },
        { value: 'own', label: 'On its own, for any coasts' },
      ],
      description:
        'An atmosphere of heat and vapour over land and sea, with snow, rain and rivers. It takes the place of the answering atmosphere.',
    }),
    co2: number({
      label: 'CO₂ in the air',
      group: 'sky',
      unit: 'ppm',
      default: 278,
      min: 10,
      max: 10_000,
      description: 'It was 190 in the last ice age, 278 before industry, and 414 in 2020.',
    }),
    climateSensitivity: number({
      label: 'Climate sensitivity',
      group: 'sky',
      unit: 'K',
      default: 3,
      min: 1.5,
      max: 6,
      description:
        'About how much doubled CO₂ warms today’s climate in the end. It sets the feedback of vapour and clouds.',
    }),
    solarConstant: number({
      label: 'Solar constant',
      group: 'sky',
      unit: 'W/m²',
      default: 1361,
      min: 900,
      max: 1900,
      description: 'The sun’s power at the planet’s mean distance. It was 1% less for each 100 million years ago.',
    }),
    obliquity: number({
      label: 'Obliquity',
      group: 'sky',
      unit: '°',
      default: 23.44,
      min: 0,
      max: 90,
      description: 'The tilt of the axis, which makes the seasons. Earth’s swings between 22.1° and 24.5°.',
    }),
    eccentricity: number({
      label: 'Eccentricity',
      group: 'sky',
      unit: '',
      default: 0.0167,
      min: 0,
      max: 0.3,
      description: 'How far the orbit is from a circle. Earth’s stays under 0.06.',
    }),
    precession: number({
      label: 'Precession',
      group: 'sky',
      unit: '°',
      default: 102.9,
      min: 0,
      max: 360,
      description:
        'The longitude of perihelion, from the September equinox: at 90° the sun is nearest in December, and at 270° in June.',
    }),
    iceReflects: toggle({
      label: 'Snow and sea ice reflect',
      group: 'sky',
      default: true,
      description: 'Without it they are as dark as what they lie on, and the albedo is fixed.',
    }),
    vapourExport: number({
      label: 'Vapour from Atlantic to Pacific',
      group: 'hosing',
      unit: 'Sv',
      default: 0.38,
      min: -0.2,
      max: 0.8,
      description:
        'Water moved beyond what the atmosphere’s winds carry, on Earth’s coasts alone. It is the one correction of its climate.',
    }),
  },
  reads: surface.parameters,
  variables: {
    airTemperature: {
      ...SHOWN,
      quantity: field({
        ...AIR,
        label: 'Air temperature',
        unit: '°C',
        cfUnit: 'degC',
        cfName: 'air_temperature',
        colours: 'thermal',
        reading:
          'This is the air at the ground, which is 5.5 K colder for each kilometre of height. Land has the wider seasons, as it stores little heat.',
      }),
    },
    precipitation: {
      ...SHOWN,
      quantity: field({
        ...WATER,
        label: 'Rain and snowfall',
        cfName: 'precipitation_flux',
        colours: 'tempo',
        reading:
          'It rains where the trade winds meet, and where storms bring moist air to colder places. The subtropics and the middles of continents are dry.',
      }),
    },
    evaporation: {
      ...SHOWN,
      quantity: field({
        ...WATER,
        label: 'Evaporation',
        cfName: 'water_evapotranspiration_flux',
        colours: 'matter',
        reading:
          'It is greatest where dry wind blows over warm water, which makes the subtropical seas salty. Land gives back only what its soil holds.',
      }),
    },
    runoff: {
      ...SHOWN,
      quantity: field({
        ...WATER,
        label: 'Runoff',
        cfName: 'runoff_flux',
        colours: 'tempo',
        reading:
          'This is the rain and melt that the land cannot hold. It runs down the slopes to the coast, where the map of fresh water shows the rivers’ mouths.',
      }),
    },
    albedo: {
      ...SHOWN,
      quantity: field({
        ...AIR,
        label: 'Albedo',
        unit: '',
        cfUnit: '1',
        cfName: 'planetary_albedo',
        shown: { unit: '%', factor: 100 },
        colours: 'ice',
        reading:
          'This is the share of sunlight that goes back to space, from clouds too. Snow and ice raise it, and so deepen any cooling that spreads them.',
      }),
    },
    radiationBalance: {
      ...SHOWN,
      quantity: field({
        ...AIR,
        label: 'Radiation balance',
        unit: 'W/m²',
        cfUnit: 'W m-2',
        cfName: 'toa_net_downward_radiative_flux',
        colours: 'balance',
        reading:
          'This is the sunlight absorbed, less the heat sent to space. Over a year, air and ocean carry the tropics’ gain to the poles.',
      }),
    },
    snow: {
      ...KEPT,
      averaged: true,
      quantity: field({
        ...STORE,
        label: 'Snow on land',
        cfName: 'surface_snow_amount',
        colours: 'ice',
        reading:
          'Snow that outlasts the summer is how an ice sheet would begin. Beyond a metre of water it flows off to the sea.',
      }),
    },
    landHeight: {
      kind: 'diagnosed',
      when: hasClimate,
      quantity: field({
        ...AIR,
        label: 'Height of the land',
        unit: 'm',
        cfUnit: 'm',
        cfName: 'surface_altitude',
        colours: 'matter',
        reading:
          'This is the surface that the air feels, ice sheets included. High ground is cold, and holds vapour back.',
      }),
    },
    iceSheet: {
      kind: 'diagnosed',
      when: hasClimate,
      quantity: field({
        ...AIR,
        label: 'Ice sheets',
        unit: 'm',
        cfUnit: 'm',
        cfName: 'land_ice_thickness',
        colours: 'ice',
        reading: 'They are bright and high, and stay as they are drawn. The brush adds to them or takes them away.',
      }),
    },
    thickIce: {
      ...KEPT,
      quantity: field({
        label: 'Sea ice beyond the cap',
        group: 'Atmosphere',
        unit: 'm',
        cfUnit: 'm',
        colours: 'ice',
        reading:
          'The ocean carries 25 m of ice at most. What freezes beyond that stays in place, as a store of water and latent heat, and melts first.',
      }),
    },
    thickIceGrowth: { ...KEPT, quantity: quantity({ meaning: 'What that store gains in the next step', unit: 'm' }) },
    soilWater: { ...KEPT, quantity: quantity({ meaning: 'In the soil', unit: 'kg/m²', overLand: true }) },
    airNodes: {
      ...ON_NODES,
      when: (given) => hasClimate(given) && given.climate === 'own',
      quantity: quantity({ meaning: 'The air at sea level, on its own mesh', unit: '°C', overLand: true }),
    },
    airChangeNodes: {
      ...ON_NODES,
      when: (given) => hasClimate(given) && given.climate === 'changes',
      quantity: quantity({ meaning: 'Its change from the observed climate, likewise', unit: 'K', overLand: true }),
    },
    humidityNodes: {
      ...ON_NODES,
      quantity: quantity({ meaning: 'The air’s share of saturation, on its own mesh', unit: '', overLand: true }),
    },
    heatOwed: {
      ...KEPT,
      quantity: quantity({
        meaning: 'What sea and snow took, and the air has yet to pay',
        unit: 'J/m²',
        overLand: true,
      }),
    },
    skinTemperature: { ...KEPT, quantity: quantity({ meaning: 'Of the sea or of its ice', unit: '°C' }) },
    iceShield: {
      ...KEPT,
      quantity: quantity({ meaning: 'The share of the heat coupling that ice holds back', unit: '' }),
    },
    seaIceCover: { ...KEPT, quantity: quantity({ meaning: 'The share of the sea that reflects as ice', unit: '' }) },
    seaWetness: { ...KEPT, quantity: quantity({ meaning: 'The share of the usual evaporation', unit: '' }) },
  },
  stages: { advanceClimate: { runs: 'engine' } },
});
