/** A helper thread that dies halfway through its 200th task. */
import { workerData } from 'node:worker_threads';
import { Hand } from '../engine/cpu/hand';
import { help } from '../engine/cpu/threads/helper';

const { doTask } = Hand.prototype;
let tasks = 0;
Hand.prototype.doTask = function (round, task) {
  if (++tasks < 200) return doTask.call(this, round, task);
  doTask.call(this, { ...round, calls: round.calls.slice(0, Math.ceil(round.calls.length / 2)) }, task);
  process.exit();
};
help(workerData);
