/** Holds the GPU engine's barotropic factors. */
import { serveSolver } from '../../engine/gpu/remote-solver';
import { showLife } from '../engines/worker-life';

serveSolver();
showLife();
