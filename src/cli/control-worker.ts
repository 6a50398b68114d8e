/** The thread that steps the control of a forked run. */
import { workerData } from 'node:worker_threads';
import { createCpuEngine } from '../engine/cpu';
import { serveEngine } from '../engine/remote/service';
import { YEARLY_ROW } from '../experiments/yearly-row';

serveEngine(createCpuEngine, [YEARLY_ROW], workerData as MessagePort);
