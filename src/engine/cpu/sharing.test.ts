import { expect, test } from 'vitest';
import type { Settings } from '../../model/parameters';
import type { AveragedName } from '../../model/state';
import { geometryOf } from '../../model/world';
import { PHYSICS } from '../../physics/step';
import { noisyOcean } from '../../testing/gpu';
import { BandSolver } from '../barotropic/band-solver';
import { PROGRAM } from '../built-program';
import { createEngine } from '../create';
import { CpuBackend } from './backend';
import { berthsOf } from './sharing';

const variables = Object.entries(PHYSICS.variables);
const ON_DEMAND = variables.flatMap(([name, { kind, onDemand }]) => (kind === 'diagnosed' && onDemand ? name : []));
const EVERYTHING: Settings = {
  advection: 'fct',
  eddyTransport: 1000,
  isopycnalDiffusivity: 1000,
  windMixing: 1,
  convectionScheme: 'complete',
  stepIndependent: true,
  carbon: true,
};

const seen = new Set<string>();

test.each<[string, Settings, string[]]>([
  ['the report’s scheme', {}, []],
  ['its terms', {}, ON_DEMAND],
  ['all processes', EVERYTHING, []],
  ['their terms', EVERYTHING, ON_DEMAND],
])(
  '%s: fleeting variables give the same in shared room, and whatever they held before',
  async (_, settings, wanted) => {
    const ocean = noisyOcean(settings);
    const geometry = geometryOf(ocean.world);
    const apart = new CpuBackend(PROGRAM, { apart: true });
    const engines = await Promise.all(
      [apart, new CpuBackend()].map(async (backend) => createEngine(backend, await BandSolver.create(), ocean)),
    );
    for (const engine of engines) await engine.average(wanted as AveragedName[]);
    const { plan } = apart.loaded;
    for (let step = 0; step < 3; step++) {
      for (const [name, { variable, holder }] of plan.arrays) {
        if (!variable.fleeting) continue;
        seen.add(holder);
        const junk = geometry[variable.quantity.place].thickness.map((wet, cell) => (wet ? 7 + Math.sin(cell) : 0));
        if (!variable.members) apart.write({ name }, junk);
      }
      for (const engine of engines) await engine.advance();
    }
    const [expected, found] = await Promise.all(engines.map((engine) => engine.getState()));
    expect(found).toEqual(expected);
    const berths = [...berthsOf(plan, PROGRAM).values()].map(({ kind, first }) => kind + first);
    // The terms are measured at the step's end, and keep much alive until then.
    if (!wanted.length) expect(new Set(berths).size).toBeLessThan(berths.length);
  },
);

test('those cases hold every fleeting variable', () => {
  expect([...seen].sort()).toEqual(variables.flatMap(([name, { fleeting }]) => (fleeting ? name : [])).sort());
});
