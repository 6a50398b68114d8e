/** Runs the members of a study, one after another, on the CPU. */
import { expose } from 'comlink';
import type { Headline } from '../../diagnostics/headline';
import { createCpuEngine } from '../../engine/cpu';
import { runMember, type Task } from '../../experiments/member';
import type { Ocean } from '../../model/state';

const runOnCpu = (start: Ocean, task: Task, onYear: (done: number) => void): Promise<Headline> =>
  runMember(start, task, createCpuEngine, onYear);

export type RunMember = typeof runOnCpu;

expose(runOnCpu);
