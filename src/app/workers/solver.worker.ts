/** Holds the GPU engine's barotropic factors. */
import { serveSolver } from '../../engine/gpu/remote-solver';

serveSolver();

// A browser reports no worker's death, but it does free the worker's locks. This one is held for life.
void navigator.locks.request(self.name, () => {
  self.postMessage('locked');
  return new Promise(() => {});
});
