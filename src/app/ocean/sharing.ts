/** Opens the experiments that others have made. */
import { type Bundle, readBundle } from '../../experiments/bundle';
import type { InputFile } from '../../formats/input';
import { notify } from '../ui/notices';
import { openOcean } from './client';

/** Sets an experiment up, and replays it to its end. */
export async function openExperiment({ experiment, start }: Bundle): Promise<void> {
  await openOcean({ kind: 'experiment', experiment, start, replay: true });
  if (experiment.description) notify({ id: 'description', text: experiment.description, lasting: true });
}

/** An experiment's JSON, or a bundle. */
export function openShared(file: InputFile): Promise<void> {
  return openExperiment(readBundle(file));
}
