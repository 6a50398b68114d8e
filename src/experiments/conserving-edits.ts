/** An edit of the sea floor takes water away or adds it. What was dissolved in the ocean can stay there all the same. */
import { sum } from 'd3';
import { layerIntegrals } from '../diagnostics/integrals';
import { carryOver } from '../model/carry-over';
import { snapshotOf } from '../model/snapshot';
import type { Ocean } from '../model/state';
import { geometryOf, parametersOf, type World } from '../model/world';
import { variableOf } from '../physics/variables';

/** The ocean on an edited floor. One factor for each conserved tracer restores its total. */
export function onEditedFloor(before: Ocean, world: World): Ocean {
  const after = carryOver(before, world);
  const { conservingEdits } = parametersOf(world);
  const { thickness } = geometryOf(world).scalar;
  const [old, moved] = [before, after].map(({ world: own, state: { step, now } }) =>
    snapshotOf({ world: own, state: { step, now: { seaLevel: now.seaLevel, ice: now.ice } } }),
  );
  const kept = Object.entries(after.state.now).map(([name, values]) => {
    const { conserved, storedLess = 0 } = variableOf(name)?.tracer ?? {};
    const original = before.state.now[name as keyof typeof before.state.now];
    if (!original || !(conserved === 'always' || (conserved && conservingEdits))) return [name, values];
    const [wanted, present] = [layerIntegrals(old, original), layerIntegrals(moved, values)].map((layers) =>
      sum(layers, ({ total, weight }) => total + storedLess * weight),
    );
    // No factor brings back a dye that lay wholly in the water that is gone.
    const factor = wanted > 0 && present > 0 ? wanted / present : 1;
    return [name, values.map((value, cell) => (thickness[cell] ? factor * (value + storedLess) - storedLess : 0))];
  });
  return { world, state: { ...after.state, now: Object.fromEntries(kept) } };
}
