import { type Grid, RADIANS } from '../../grid/grid';
import { EARTH_ROTATION, SECONDS_PER_YEAR } from '../constants';
import { declare, quantity } from '../declaration';
import { field, MODE, VELOCITY } from '../field';
import { number } from '../parameter-kinds';
import { byRow, widthsAround } from './sea';

/** The Coriolis parameter of a row, and the weights of its two northern and two southern diagonals in the friction, 1/s. */
export function rowDynamics(
  grid: Grid,
  j: number,
  { horizontalFriction, rotation }: Record<'horizontalFriction' | 'rotation', number>,
): Record<'coriolis' | 'northFriction' | 'southFriction', number> {
  const { north, own, south } = widthsAround(grid, j);
  const friction = (other: number): number => (0.5 * horizontalFriction * (1 / own + 1 / other)) / grid.dy;
  return {
    coriolis: 2 * EARTH_ROTATION * rotation * Math.sin(grid.latitude[j] * RADIANS),
    northFriction: friction(north),
    southFriction: friction(south),
  };
}

/** H_r = D(H − D)/H for an interface at depth D, m. */
export function reducedDepth(top: number, depth: number): number {
  return (top * (depth - top)) / depth;
}

/** The depth-mean flow with sea level, the baroclinic modes, and the velocities that they add up to. */
export const flow = declare({
  parameters: {
    horizontalFriction: number({
      label: 'Horizontal friction',
      reportName: 'FRIH',
      group: 'dynamics',
      unit: 'm²/s',
      default: 4e5,
      min: 2e4,
      max: 2e7,
      refactorises: true,
      description: 'A_h, which sets the width of boundary currents.',
    }),
    rotation: number({
      label: 'Rotation',
      group: 'dynamics',
      unit: '× Earth',
      default: 1,
      min: -4,
      max: 4,
      refactorises: true,
      description: 'The rate at which the planet turns; negative turns it backward.',
    }),
    modeSweeps: number({
      label: 'Mode sweeps',
      group: 'numerics',
      unit: '',
      default: 8,
      min: 2,
      max: 30,
      integer: true,
      description: 'Damped Jacobi sweeps of the baroclinic modes in each step.',
    }),
    modeFloor: number({
      label: 'Floor on mode stiffness',
      group: 'numerics',
      unit: 'm/s²',
      default: 0.05,
      min: 1e-3,
      max: 0.5,
      description: 'The least reduced gravity M of a baroclinic mode. It damps grid noise in weakly stratified water.',
    }),
  },
  variables: {
    speed: {
      kind: 'diagnosed',
      onDemand: true,
      quantity: field({
        ...VELOCITY,
        label: 'Current speed',
        cfName: 'sea_water_speed',
        vertical: 'level',
        colours: 'speed',
        reading:
          'The fastest water is at the equator, along western coasts and around Antarctica. Cells hundreds of kilometres wide make these currents broader and slower than real ones.',
      }),
    },
    u: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...VELOCITY,
        label: 'Eastward current',
        code: 3,
        cfName: 'eastward_sea_water_velocity',
        vertical: 'level',
        reading:
          'Positive values flow east and negative ones west. Bands of opposite sign are the two sides of a gyre.',
      }),
    },
    v: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...VELOCITY,
        label: 'Northward current',
        code: 4,
        cfName: 'northward_sea_water_velocity',
        vertical: 'level',
        reading:
          'Positive values flow north and negative ones south. Narrow currents along western coasts return the slow drift of the interior.',
      }),
    },
    w: {
      kind: 'diagnosed',
      averaged: true,
      quantity: field({
        ...VELOCITY,
        label: 'Upward current',
        code: 7,
        cfName: 'upward_sea_water_velocity',
        shown: { unit: 'm/year', factor: SECONDS_PER_YEAR },
        place: 'scalar',
        vertical: 'interface',
        colours: 'curl',
        reading:
          'Positive values rise through the top of the layer and negative ones sink. Near the surface the wind lifts water at the equator and pushes it down in the subtropics.',
      }),
    },
    barotropicU: {
      kind: 'prognostic',
      quantity: field({
        ...VELOCITY,
        label: 'Depth-mean eastward current',
        code: 37,
        cfName: 'barotropic_eastward_sea_water_velocity',
        reading:
          'This is the eastward current averaged from surface to floor. It is fastest where a large transport crosses shallow ground.',
      }),
    },
    barotropicV: {
      kind: 'prognostic',
      quantity: field({
        ...VELOCITY,
        label: 'Depth-mean northward current',
        code: 38,
        cfName: 'barotropic_northward_sea_water_velocity',
        reading:
          'This is the northward current averaged from surface to floor. It picks out the western boundary currents.',
      }),
    },
    modeU: {
      kind: 'prognostic',
      quantity: field({
        ...MODE,
        label: 'Eastward baroclinic mode',
        code: 63,
        reading:
          'This is the eastward transport that the shear at the top of a layer drives below it, and returns above it. It is negative where the upper water runs faster to the east.',
      }),
    },
    modeV: {
      kind: 'prognostic',
      quantity: field({
        ...MODE,
        label: 'Northward baroclinic mode',
        code: 64,
        reading:
          'This is the northward transport that the shear at the top of a layer drives below it, and returns above it. It is negative where the upper water runs faster to the north.',
      }),
    },
    seaLevel: {
      kind: 'prognostic',
      averaged: true,
      onNewFloor: 'filled',
      quantity: field({
        label: 'Sea level',
        group: 'Surface',
        code: 1,
        unit: 'm',
        cfUnit: 'm',
        cfName: 'sea_surface_height_above_geoid',
        colours: 'balance',
        reading:
          'The sea stands high over warm gyres and low around Antarctica. Surface currents follow the contours, with high water on their right in the north.',
      }),
    },
    forceX: {
      kind: 'work',
      quantity: quantity({ meaning: 'The eastward force on the depth-mean flow', unit: 'm/s²', place: 'vector' }),
    },
    forceY: {
      kind: 'work',
      quantity: quantity({ meaning: 'The northward force on it', unit: 'm/s²', place: 'vector' }),
    },
    movedWater: {
      kind: 'work',
      onDemand: true,
      quantity: quantity({
        meaning: 'Water that a process brings from other columns, which sea level follows',
        unit: 'm/s',
      }),
    },
    factorisedJump: {
      kind: 'work',
      onDemand: true,
      quantity: quantity({ meaning: 'The Δρ/ρ₀ that the barotropic matrix holds', unit: '', vertical: 'interface' }),
    },
    stiffness: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({ meaning: 'M, the reduced gravity of a mode', unit: 'm/s²', vertical: 'interface' }),
    },
    modeDepth: {
      kind: 'fixed',
      initial: ({ grid, levels, vector }) =>
        vector.thickness.map(
          (dz, cell) => dz && reducedDepth(levels.top[Math.floor(cell / grid.size)], vector.depth[cell % grid.size]),
        ),
      quantity: quantity({
        meaning: 'H_r, the reduced depth of a mode',
        unit: 'm',
        vertical: 'interface',
        place: 'vector',
      }),
    },
    modeForceX: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({
        meaning: 'The eastward force on a mode',
        unit: 'm²/s²',
        vertical: 'interface',
        place: 'vector',
      }),
    },
    modeForceY: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({
        meaning: 'The northward force on it',
        unit: 'm²/s²',
        vertical: 'interface',
        place: 'vector',
      }),
    },
    // The flow that carries the tracers. A process that adds to it uses `flowW`, and must leave each column's sum as it is.
    flowU: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({
        meaning: 'The eastward transport of a layer',
        unit: 'm²/s',
        vertical: 'level',
        place: 'vector',
      }),
    },
    flowV: {
      kind: 'work',
      fleeting: true,
      quantity: quantity({
        meaning: 'The northward transport of a layer',
        unit: 'm²/s',
        vertical: 'level',
        place: 'vector',
      }),
    },
    flowW: {
      kind: 'work',
      fleeting: true,
      onDemand: true,
      quantity: quantity({ meaning: 'The upward transport through its top', unit: 'm/s', vertical: 'interface' }),
    },
  },
  coefficients: {
    perTop: ({ geometry }) => geometry.levels.top.map((top) => top && 1 / top),
    coriolis: ({ geometry: { grid }, parameters }) => byRow(grid, (j) => rowDynamics(grid, j, parameters).coriolis),
    northFriction: ({ geometry: { grid }, parameters }) =>
      byRow(grid, (j) => rowDynamics(grid, j, parameters).northFriction),
    southFriction: ({ geometry: { grid }, parameters }) =>
      byRow(grid, (j) => rowDynamics(grid, j, parameters).southFriction),
  },
  stages: {
    forceDepthMean: { runs: 'vector' },
    findStiffness: { runs: 'scalar' },
    forceModes: { runs: 'vector' },
    relaxModes: { runs: 'engine' },
    solveDepthMean: { runs: 'engine' },
    composeVelocities: { runs: 'vector' },
    integrateContinuity: { runs: 'scalar' },
    integrateFlow: { runs: 'scalar', makes: 'flowW' },
    measureSpeed: { runs: 'vector', makes: 'speed' },
  },
});
