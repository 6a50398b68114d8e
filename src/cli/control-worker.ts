/** The thread that steps the control of a forked run. */
import { workerData } from 'node:worker_threads';
import { createCpuEngine } from '../engine/cpu';
import { serveEngine } from '../engine/remote/service';

serveEngine(createCpuEngine, workerData as MessagePort);
