/** The thread that holds the GPU engine's barotropic factors. */
import { workerData } from 'node:worker_threads';
import { serveSolver } from '../engine/gpu/remote-solver';

serveSolver(workerData as MessagePort);
