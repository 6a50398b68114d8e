/** The two states of the lesson `stommel`. */
import { createCpuEngine } from '../../src/engine/cpu';
import { idealisedWorld } from '../../src/worlds/idealised';
import { BRANCHES } from '../../src/lessons/branches';
import { coldStart } from '../../src/model/state';
import { withSettings } from '../../src/model/world';
import { shipState } from './ship';
import { runYears, spinUp } from './spin-up';

export async function makeBranches(): Promise<void> {
  const box = { ...idealisedWorld('box'), defaults: { verticalDiffusivity: 3e-5, seasons: false } };
  const { world, state } = await spinUp(
    { world: box, state: coldStart(box) },
    { restored: 790, diagnosed: 10, mixed: 0 },
  );
  for (const { asset, hosing } of [BRANCHES.north, BRANCHES.south]) {
    const engine = await createCpuEngine({ world: withSettings(world, { hosing }), state });
    await runYears(engine, BRANCHES.pulseYears);
    await engine.setWorld(world);
    await runYears(engine, BRANCHES.years);
    shipState(asset, { world, state: await engine.getState() });
    engine.dispose();
  }
}
