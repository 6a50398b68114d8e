/** A thread that helps the CPU engine. */
import { workerData } from 'node:worker_threads';
import { type Assignment, help } from '../engine/cpu/threads/helper';

await help(workerData as Assignment);
