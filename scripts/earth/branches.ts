/** The two states of the lesson on hysteresis. */
import { readAsset } from '../../src/cli/io';
import { createCpuEngine } from '../../src/engine/cpu';
import { loadEarth } from '../../src/experiments/earths';
import { editedTopography, type FloorEdit } from '../../src/experiments/sea-floor';
import { BRANCHES } from '../../src/lessons/branches';
import { carryOver } from '../../src/model/carry-over';
import { withSettings } from '../../src/model/world';
import { shipState } from './ship';
import { runYears } from './spin-up';

const BERING_DAM: FloorEdit = {
  kind: 'sea-floor',
  tool: 'dam',
  path: [
    [175, 66],
    [200, 66],
  ],
  radiusKm: 300,
};

export async function makeBranches(): Promise<void> {
  const earth = await loadEarth('earth', readAsset);
  const topography = editedTopography(earth.world.grid, earth.world.topography, BERING_DAM);
  const world = withSettings({ ...earth.world, topography }, { hosing: BRANCHES.hosing });
  const { state } = carryOver(earth, world);
  for (const [asset, pulseYears] of [
    [BRANCHES.on, 0],
    [BRANCHES.off, BRANCHES.pulseYears],
  ] as const) {
    const engine = await createCpuEngine({ world: withSettings(world, { hosing: 1 }), state });
    await runYears(engine, pulseYears);
    await engine.setWorld(world);
    await runYears(engine, BRANCHES.years);
    shipState(asset, { world, state: await engine.getState() }, earth.world);
    engine.dispose();
  }
}
