/** Opens the experiments that others have made. */
import type { Bundle } from '../../experiments/bundle';
import { filesNeededBy } from '../../experiments/experiment';
import { notify } from '../ui/notices';
import { openOcean } from './client';

/** Sets an experiment up, and replays it to its end. One that lacks its files asks for them, and gives false. */
export async function openExperiment({ experiment, start }: Bundle): Promise<boolean> {
  if (!start && filesNeededBy(experiment)) {
    (await import('../files/tray')).awaitFiles({ experiment });
    return false;
  }
  await openOcean({ kind: 'experiment', experiment, start, replay: true });
  if (experiment.description) notify({ id: 'description', text: experiment.description, lasting: true });
  return true;
}
