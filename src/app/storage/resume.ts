import { viewsOf } from '../../lessons/views';
import { formatDate } from '../../model/calendar';
import { openOcean } from '../ocean/client';
import { setViews, showDialog } from '../store';
import { notify, notifyError } from '../ui';
import { listRuns, loadRun } from './database';
import { isReadable, newId, otherSlot, type Slot } from './saved-run';
import { claimRun } from './saving';
import { diedResuming, recallRun, whileResuming } from './tab';

/** Opens the newer of a run's two backups, or the older if that one is damaged. Gives the slot that it opened. */
export async function openSavedRun(id: string): Promise<Slot> {
  const { run, checkpoints } = await loadRun(id);
  let fault: unknown;
  for (const number of [run.latest, otherSlot(run.latest)]) {
    const [slot, bytes, runId] = [run.slots[number], checkpoints[number], newId()];
    if (!slot || !bytes) continue;
    claimRun(runId, { id, name: run.name, revision: run.revision, slot: number });
    try {
      await openOcean({ kind: 'checkpoint', file: { name: run.name, bytes }, title: run.name, runId });
    } catch (error) {
      // Errors come from the worker with their names but not their classes.
      if ((error as Error).name !== 'InputError') throw error;
      fault ??= error;
      continue;
    }
    if (number !== run.latest) {
      const text = `The last backup of “${run.name}” is damaged. It goes on from the one before, of ${formatDate(slot.date)}.`;
      notify({ tone: 'warning', text });
    }
    return slot;
  }
  throw fault ?? new Error(`The browser has lost the backups of “${run.name}”.`);
}

export function showViewsOf({ views }: Slot): void {
  setViews(viewsOf(views, 'the saved run'));
}

interface Visit {
  /** Whether the address names an ocean. It is opened when the link is followed, but a reload resumes the work on it. */
  readonly namesOcean?: boolean;
  /** Whether the address names panels, which then stay. */
  readonly namesViews?: boolean;
}

/** Goes on with this tab's run, or in a new tab with the last one saved. False if there is none to go on with. */
export async function resumeSavedRun({ namesOcean, namesViews }: Visit = {}): Promise<boolean> {
  const [navigation] = performance.getEntriesByType('navigation') as (PerformanceNavigationTiming | undefined)[];
  const own = recallRun();
  if (own === '' || (namesOcean && (own === undefined || navigation?.type === 'navigate'))) return false;
  // Forbidden storage is reported when there is first something to save.
  const runs = await listRuns().catch(() => []);
  const run = own === undefined ? runs.find(isReadable) : runs.find(({ id }) => id === own);
  if (!run) return false;

  if (diedResuming()) {
    const text = `The tab closed while it was opening “${run.name}”, so that run was left alone this time.`;
    notify({ tone: 'warning', text, action: { label: 'Saved runs', run: () => showDialog('saved') } });
    await whileResuming(() => Promise.resolve());
    return false;
  }
  try {
    await whileResuming(async () => {
      const slot = await openSavedRun(run.id);
      if (!namesViews) showViewsOf(slot);
      notify({ text: `Resumed “${run.name}” at ${formatDate(slot.date)}.` });
    });
    return true;
  } catch (error) {
    notifyError(error);
    return false;
  }
}
