/** A helper thread that dies halfway through its 200th batch of tasks. */
import { workerData } from 'node:worker_threads';
import { Hand } from '../engine/cpu/hand';
import { help } from '../engine/cpu/threads/helper';

const { doTasks } = Hand.prototype;
let calls = 0;
Hand.prototype.doTasks = function (round, ...tasks) {
  if (++calls < 200) return doTasks.call(this, round, ...tasks);
  doTasks.call(this, { ...round, calls: round.calls.slice(0, Math.ceil(round.calls.length / 2)) }, ...tasks);
  process.exit();
};
help(workerData);
