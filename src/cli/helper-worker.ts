/** A thread that helps the CPU engine. */
import { workerData } from 'node:worker_threads';
import { type Assignment, help } from '../engine/cpu/threads/helper';

help(workerData as Assignment);
