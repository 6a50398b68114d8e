import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CpuBackend } from '../../../src/engine/cpu/backend';
import { GpuBackend } from '../../../src/engine/gpu/backend';
import type { Gpu } from '../../../src/engine/gpu/gpu';
import { checkPlan, planOf } from '../../../src/engine/plan';
import { resolveParameters } from '../../../src/model/settings';
import { geometryOf } from '../../../src/model/world';
import { declare, quantity, type Stage, type Variable } from '../../../src/physics/declaration';
import { equationOfState } from '../../../src/physics/seawater';
import { openTestGpu } from '../../../src/testing/gpu';
import { loadAlone, programOf, readNamed } from '../../../src/testing/programs';
import { RANDOM_HELPERS, randomKernel } from '../../../src/testing/random-kernels';
import { UNESCO_DENSITIES } from '../../../src/testing/unesco';
import { sketchWorld } from '../../../src/testing/worlds';

let gpu: Gpu;
beforeAll(async () => void (gpu = await openTestGpu()));
afterAll(() => gpu.dispose());

const scratch = (vertical: 'plane' | 'level', place: 'scalar' | 'vector' = 'scalar'): Variable => ({
  kind: 'work',
  quantity: quantity({ meaning: '', unit: '', vertical, place }),
});

/** 18 columns leave the last block of a row half empty in single precision. */
const world = sketchWorld({ columns: 18, depth: (x, y) => 2500 + 4000 * Math.sin(x * y) });
const { grid, scalar } = geometryOf(world);

describe('random programs, with a real WGSL compiler as the oracle', () => {
  const first = Number(process.env.LSG_SEED ?? 0);
  const seeds = Array.from({ length: 24 }, (_, n) => first + n);
  const placeOf = (seed: number) => (seed % 3 ? 'scalar' : 'vector');
  const outputs = Object.fromEntries(
    seeds.flatMap((seed) => [
      [`volume${seed}`, scratch('level', placeOf(seed))],
      [`plane${seed}`, scratch('plane', placeOf(seed))],
      [`rounded${seed}`, scratch('plane', placeOf(seed))],
    ]),
  );
  const declared = declare({
    variables: { givenVolume: scratch('level'), givenPlane: scratch('plane'), ...outputs },
    stages: Object.fromEntries(seeds.map((seed) => [`kernel${seed}`, { runs: placeOf(seed) }])),
  });
  const eighths = (length: number) => Array.from({ length }, (_, n) => Math.round(24 * Math.sin(n * n)) / 8);
  const given = { givenVolume: eighths(scalar.thickness.length), givenPlane: eighths(grid.size) };

  test('agree in both precisions, and whatever ranges of rows they are run in', async () => {
    // Nothing may share a dispatch, or the compiler takes minutes.
    const stages = seeds.map((seed): Stage => declared[`kernel${seed}`]);
    const program = programOf(
      stages,
      RANDOM_HELPERS + seeds.map((seed) => randomKernel(seed, placeOf(seed))).join('\n'),
    );
    const apart = { needs: [], writes: ['all'], reaches: ['all'] };
    const oracle = new GpuBackend(gpu, {
      ...program,
      uses: Object.fromEntries(stages.map(({ name }) => [name, apart])),
    });
    await loadAlone(oracle, world, given);
    oracle.run('before');
    const expected = await readNamed(oracle, Object.keys(outputs));
    expect(seeds.filter((seed) => new Set(expected[`plane${seed}`]).size > 5).length).toBeGreaterThan(20);

    for (const precision of ['single', 'double']) {
      const backend = new CpuBackend(program);
      await loadAlone(backend, world, given, precision);
      backend.run('before');
      const whole = await readNamed(backend, Object.keys(outputs));
      for (const [name, values] of Object.entries(whole)) {
        const allowed = (value: number) => (name.startsWith('rounded') ? 1e-4 * (10 + Math.abs(value)) : 0);
        const wrong = values.findIndex((value, n) => !(Math.abs(value - expected[name][n]) <= allowed(value)));
        expect.soft(wrong, `${name} in ${precision} precision`).toBe(-1);
      }

      for (const [name, { length }] of Object.entries(whole)) backend.write({ name }, new Float64Array(length));
      for (const { name } of stages) {
        for (const [from, to] of [
          [13, grid.nj],
          [0, 7],
          [7, 7],
          [7, 13],
        ])
          backend.loaded.hand.call([name], from, to);
      }
      expect(await readNamed(backend, Object.keys(outputs))).toEqual(whole);
    }
  });
});

describe('known values', () => {
  const { probe } = declare({
    variables: { found: scratch('level'), tenth: scratch('plane') },
    coefficients: {
      samples: () =>
        UNESCO_DENSITIES.map(([salinity, temperature, dbar]) => ({
          ...{ salinity, temperature },
          water: { struct: 'EquationOfState', ...equationOfState(dbar) },
        })),
    },
    stages: { probe: { runs: 'scalar' } },
  });
  const wgsl = `const TENTH = 0.3 - 0.2;
    fn probe(n: Point) {
      work.tenth[n] = TENTH;
      for (var k = 0; k < min(scalarLayers(n), ${UNESCO_DENSITIES.length}); k++) {
        let sample = parameters.samples[k];
        work.found[k][n] = sigmaInSitu(sample.water, sample.salinity - 35, sample.temperature);
      }
    }`;

  test.each([
    ['cpu', 'double', 1e-5, 1e-16],
    ['cpu', 'single', 3e-4, 1e-8],
    ['gpu', 'single', 3e-4, 1e-8],
  ])('the UNESCO densities, and a decimal: %s, %s', async (kind, precision, tolerance, rounding) => {
    const program = programOf([probe], wgsl);
    const backend = kind === 'cpu' ? new CpuBackend(program) : new GpuBackend(gpu, program);
    await loadAlone(backend, world, {}, precision);
    backend.run('before');
    const { found, tenth } = await readNamed(backend, ['found', 'tenth']);
    const n = scalar.layers.indexOf(11);
    UNESCO_DENSITIES.forEach(([, , , density], k) => {
      expect(Math.abs(1000 + found[k * grid.size + n] - density)).toBeLessThan(tolerance);
    });
    expect(Math.abs(tenth[n] - 0.1)).toBeLessThan(rounding);
  });
});

test.each([
  ['double', 2 ** -52],
  ['single', 2 ** -23],
])('exp, log and pow are those of JavaScript to a few roundings: %s', async (precision, rounding) => {
  const names = ['given', 'raised', 'back', 'powered'];
  const { probe } = declare({
    variables: Object.fromEntries(names.map((name) => [name, scratch('plane')])),
    stages: { probe: { runs: 'scalar' } },
  });
  const wgsl = `fn probe(n: Point) {
    work.raised[n] = exp(work.given[n]);
    work.back[n] = log(work.raised[n]);
    work.powered[n] = pow(abs(work.given[n]), -0.75);
  }`;
  const given = Float32Array.from({ length: grid.size }, (_, n) => 80 * Math.sin(n + 1) ** 5);
  const backend = new CpuBackend(programOf([probe], wgsl));
  await loadAlone(backend, world, { given }, precision);
  backend.run('before');
  const { raised, back, powered } = await readNamed(backend, names);
  given.forEach((x, n) => {
    if (!scalar.layers[n]) return;
    expect(Math.abs(raised[n] / Math.exp(x) - 1)).toBeLessThan(2 * rounding);
    expect(Math.abs(back[n] - Math.log(raised[n]))).toBeLessThanOrEqual(3 * rounding * Math.abs(back[n]));
    // A power is only as good as its logarithm can be held.
    const allowed = (3 + 2 * Math.abs(Math.log(Math.abs(x)))) * rounding;
    expect(Math.abs(powered[n] * Math.abs(x) ** 0.75 - 1)).toBeLessThan(allowed);
  });
});

describe('what is outside the subset', () => {
  const { trial } = declare({ stages: { trial: { runs: 'scalar' } } });
  const build = (line: string) => programOf([trial], `fn trial(n: Point) {\n  let k = 1;\n  ${line}\n}`);

  test.each([
    ['now.ice[n] = tanh(1.5);', /no function called tanh/],
    ['now.hail[n] = 1;', /now has no variable called hail/],
    ['now.ice[n] = parameters.albedo;', /no parameter or coefficient called albedo/],
    ['now.ice[n] = ALBEDO;', /nothing called ALBEDO/],
    ['if (on.hail) { now.ice[n] = 1; }', /no variable called hail/],
    ['now.ice[k][n] = 1;', /write it as now.ice\[n\]/],
    ['now.ice[n] = now.w[n];', /write it as now.w\[k\]\[n\]/],
    ['now.ice[shifted(n, 1, 0)] = 1;', /only to its own column/],
    ['now.ice[n] = now.ice[shifted(n, 1, 0)];', /both writes ice and reads it in other columns/],
    ['now.ice[n] = now.seaLevel[shifted(n, 2, 0)];', /one column and two rows/],
    ['now.u[k][n] = 1;', /lies on vector points/],
    ['sea.scalarDepth[n] = 1;', /cannot be written/],
    ['work.inflow[k][n].east = 1;', /wet cells alone/],
    ['now.ice[n] = f32(k % 2);', /operator % is not translated/],
    ['now.ice[n] = now.ice[n] * row(n);', /type int stands where one of type float/],
    ['let p = &now.ice;', /pointers/],
    ['loop { break; }', /loop is not translated/],
    ['switch (k) { default: {} }', /switch is not translated/],
    ['for (var l = 0; l < 3; l++) { if (l > k) { return; } }', /cannot leave a loop/],
    ['for (var l = 0; l < 3; l++) { l++; }', /leave k alone/],
    ['for (var l = scalarLayers(n); l < 30; l++) { }', /starts at the same level/],
    ['now.ice[n] = (straights(n).east).x;', /in parentheses/],
    ['let x = ;', /missing/],
  ])('is refused with file and line: %s', (line, reason) => {
    expect(() => build(line)).toThrow(new RegExp(`^trial\\.wgsl:3: .*${reason.source}`));
  });

  test('a stage with no kernel, and a name declared twice, are refused', () => {
    expect(() => programOf([trial], '')).toThrow(/no shader has that function/);
    const { again } = declare({ variables: { ice: scratch('plane') }, stages: { again: { runs: 'scalar' } } });
    expect(() => programOf([again], '')).toThrow('Two processes declare ice.');
  });

  test('a kernel that needs what is switched off is refused at load, unless it asks first', () => {
    const check = (line: string) => {
      const program = build(line);
      checkPlan(planOf(program.physics, resolveParameters()), program);
    };
    expect(() => check('now.tracers[AGE][k][n] = 1;')).toThrow(/trial needs the variable age/);
    expect(() => check('if (on.age) { now.tracers[AGE][k][n] = 1; }')).not.toThrow();
  });
});
