/** What the GPU's buffers hold for a plan, and the WGSL that declares them and the model's constants. */
import type { Geometry } from '../../grid/geometry';
import * as CONSTANTS from '../../physics/constants';
import { BUFFER_OF_KIND, constantNameOf, type Variable } from '../../physics/declaration';
import { coefficientsOf } from '../coefficients';
import { arrayOf, declare, each, FLOAT, type Layout, layoutOf, structOf } from '../layout';
import { arrayOfPlan, isPlane, type Plan } from '../plan';

/** Invocations in a workgroup of columns or cells. */
export const GROUP = 64;
/** Points along each side of a tile of advection. */
export const TILE = 16;
/** Dispatches given to the advection's iteration: about twice what Earth needs. */
export const ROUNDS = 12;

/** In the order of their bindings. With the convergence flags they make seven of the eight that a default device allows. */
export const BUFFER_NAMES = ['sea', 'parameters', 'now', 'work', 'solver', 'sums'] as const;
export const READ_ONLY: readonly BufferName[] = ['sea', 'parameters'];
export const CONVERGENCE_BINDING = BUFFER_NAMES.length;
/** A uniform: the seats of the oceans that a dispatch is for. */
export const ROSTER_BINDING = CONVERGENCE_BINDING + 1;
/** The most oceans in a batch. */
export const MAX_SEATS = 16;

export type BufferName = (typeof BUFFER_NAMES)[number];
export type Layouts = Readonly<Record<BufferName, Layout>>;

/** How many planes these arrays make. */
export function planesOf({ levels }: Geometry, plan: Plan, names: readonly string[]): number {
  return names.reduce((sum, name) => sum + (isPlane(arrayOfPlan(plan, name).variable) ? 1 : levels.count), 0);
}

export function layoutsOf(geometry: Geometry, plan: Plan): Layouts {
  const { grid, levels } = geometry;
  const tracers = plan.tracers.length;
  const plane = arrayOf(FLOAT, grid.size);
  const volume = arrayOf(plane, levels.count);
  const byTracer = arrayOf(volume, tracers);
  // All shaders must compile, so a variable that is switched off keeps its form, with one point.
  const shapeOf = (name: string, variable: Variable): Layout => {
    const cell = variable.members
      ? structOf(name[0].toUpperCase() + name.slice(1), each(variable.members, FLOAT))
      : FLOAT;
    const points = arrayOf(cell, plan.variables.includes(name) ? grid.size : 1);
    const one = isPlane(variable) ? points : arrayOf(points, levels.count);
    return variable.perTracer ? arrayOf(one, tracers) : one;
  };
  // Those that are there come first, so that `now` starts with whole planes.
  const names = [...new Set([...plan.variables, ...Object.keys(plan.physics.variables)])];
  const membersOf = (buffer: BufferName): Record<string, Layout> =>
    Object.fromEntries(
      names.flatMap((name) => {
        const variable = plan.physics.variables[name];
        return BUFFER_OF_KIND[variable.kind] === buffer && !variable.tracer ? [[name, shapeOf(name, variable)]] : [];
      }),
    );
  const summed = planesOf(geometry, plan, [...plan.averaged, ...plan.requested]);
  return {
    sea: structOf('Sea', membersOf('sea')),
    parameters: layoutOf('Parameters', coefficientsOf(plan, geometry)),
    now: structOf('Now', { tracers: byTracer, ...membersOf('now') }),
    work: structOf('Work', membersOf('work')),
    solver: structOf('Solver', {
      modes: arrayOf(structOf('Modes', each(['u', 'v'], volume)), 2),
      explicitChange: byTracer,
      increments: arrayOf(byTracer, 2),
      ...each(['rounds', 'visits', 'unconverged'], arrayOf(FLOAT, tracers)),
    }),
    sums: structOf('Sums', {
      stepsInYear: FLOAT,
      sources: arrayOf(FLOAT, summed),
      planes: arrayOf(plane, summed),
      mean: arrayOf(plane, planesOf(geometry, plan, plan.averaged)),
    }),
  };
}

/** The shaders are written for one ocean. Here each buffer holds a row of them, and `now.u` becomes `now[seat].u`. */
export function seated(wgsl: string): string {
  return wgsl.replace(new RegExp(`(?<![.\\w])(${BUFFER_NAMES.join('|')})\\.`, 'g'), '$1[seat].');
}

/** The WGSL that the files in shaders/ take for granted, but for SEATS. */
export function preludeOf({ grid, levels }: Geometry, { physics, tracers, variables }: Plan, layouts: Layouts): string {
  const names = Object.keys(physics.variables);
  const indices = names
    .filter((name) => physics.variables[name].tracer)
    .map((name) => [constantNameOf(name), Math.max(tracers.indexOf(name), 0)]);
  const counts = {
    ...{ NI: grid.ni, NJ: grid.nj, POINTS: grid.size, LEVELS: levels.count, TRACERS: tracers.length },
    ...{
      GROUP,
      TILE,
      ROUNDS,
      CONVERGENCE_BINDING,
      NOW_BINDING: BUFFER_NAMES.indexOf('now'),
      NOW_SIZE: layouts.now.size,
    },
  };
  return [
    ...[...Object.entries(counts), ...indices].map(([name, count]) => `const ${name} = ${count};`),
    ...Object.entries(CONSTANTS).map(([name, value]) => `const ${name}: f32 = ${value};`),
    `struct On { ${names.map((name) => `${name}: bool`)} }`,
    `const on = On(${names.map((name) => variables.includes(name))});`,
    declare(Object.values(layouts)),
    ...BUFFER_NAMES.map((name, binding) => {
      const access = READ_ONLY.includes(name) ? 'read' : 'read_write';
      return `@group(0) @binding(${binding}) var<storage, ${access}> ${name}: array<${layouts[name].wgsl}, SEATS>;`;
    }),
    `@group(0) @binding(${ROSTER_BINDING}) var<uniform> roster: array<vec4f, ${MAX_SEATS / 4}>;`,
    // Every entry point first takes the seat of its layer of workgroups.
    'var<private> seat: u32;',
    'fn takeSeat(layer: u32) { if (SEATS > 1) { seat = u32(roster[layer / 4][layer % 4]); } }',
  ].join('\n');
}
