import { findDawnAdapter } from '../../src/cli/dawn';
import { startSolverThread } from '../../src/cli/gpu';
import { type GpuProfile, profileGpu } from '../../src/engine/gpu/profile';
import type { Ocean } from '../../src/model/state';

/** The GPU engine on the adapter that Dawn finds. Rejects with an `InputError` if there is none. */
export async function benchGpu(ocean: Ocean, seconds = 3): Promise<GpuProfile> {
  return profileGpu(await findDawnAdapter(), startSolverThread(), ocean, seconds);
}
