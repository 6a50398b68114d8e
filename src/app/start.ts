/** What the page opens by itself, and how the address follows it. */
import { makeExperiment } from '../experiments/experiment';
import { openWorld } from './ocean/actions';
import { type Fragment, parseFragment, viewsFragment } from './ocean/address';
import { ocean, readAsset, worker } from './ocean/client';
import { startDrawing } from './ocean/frames';
import { openExperiment } from './ocean/sharing';
import { untilStatus, useStatus } from './ocean/status';
import { startOffline } from './offline';
import { resumeSavedRun, startStorage } from './storage';
import { getViews, setViews, useStore } from './store';
import { notifyError } from './ui/notices';

/** Safari refuses a page that rewrites its address a hundred times in ten seconds. */
const ADDRESS_DELAY_MS = 300;
/** How long the ocean's download waits for the first picture. */
const FIRST_PICTURE_MS = 3000;

export async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const [path, world, lesson] = ['open', 'world', 'lesson'].map((name) => query.get(name));
  const { views, experiment } = readFragment();
  setViews(views ?? []);
  startDrawing();
  startStorage();
  startOffline();
  const namesOcean = Boolean(experiment ?? path ?? world);
  if (!namesOcean) await showFirstView();

  const plain = (name: string) => () => openWorld(makeExperiment({ world: name }), Boolean(views));
  await firstThatWorks([
    () => resumeSavedRun({ namesOcean, namesViews: Boolean(views) }),
    experiment && (() => openExperiment({ experiment })),
    path && (() => openPath(path)),
    world && plain(world),
    plain('earth'),
  ]);
  keepAddress();
  if (lesson !== null) import('./lessons/progress').then(({ showLesson }) => showLesson(lesson)).catch(notifyError);
  addEventListener('hashchange', () => {
    const fragment = readFragment();
    setViews(fragment.views ?? []);
    if (fragment.experiment)
      openExperiment({ experiment: fragment.experiment }).catch(notifyError).finally(writeAddress);
  });
  document.addEventListener('visibilitychange', () => document.hidden && ocean.backUp().catch(() => undefined));
}

function readFragment(): Fragment {
  try {
    return parseFragment(location.hash);
  } catch (error) {
    notifyError(error);
    return {};
  }
}

/** Without it the page only stays empty for a moment longer. */
async function showFirstView(): Promise<void> {
  try {
    await worker().call((remote) => remote.showFirstView());
    await untilStatus(({ drawn }) => drawn > 0, document.hidden ? 0 : FIRST_PICTURE_MS);
  } catch {
    return;
  }
}

/** An attempt gives false if it had nothing to open. A failure is told, and the next is tried. */
async function firstThatWorks(
  attempts: readonly (false | '' | null | undefined | (() => Promise<unknown>))[],
): Promise<void> {
  for (const attempt of attempts) {
    try {
      if (attempt && (await attempt()) !== false) return;
    } catch (error) {
      notifyError(error);
    }
  }
}

/** Resolves to false if the file was one that leaves no ocean running, such as a lesson. */
async function openPath(path: string): Promise<boolean> {
  const [{ openPublished }, bytes] = await Promise.all([import('./files/tray'), readAsset(path)]);
  await openPublished({ name: path, bytes });
  return useStatus.getState().run !== undefined;
}

function writeAddress(): void {
  const url = new URL(location.href);
  const { run } = useStatus.getState();
  url.hash = viewsFragment(getViews());
  if (run) {
    url.searchParams.delete('open');
    if (run.builtIn && run.builtIn !== 'earth') url.searchParams.set('world', run.builtIn);
    else url.searchParams.delete('world');
  }
  history.replaceState(history.state, '', url);
}

function keepAddress(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(writeAddress, ADDRESS_DELAY_MS);
  };
  useStore.subscribe((now, before) => now.panels !== before.panels && soon());
  useStatus.subscribe((now, before) => now.run?.id !== before.run?.id && soon());
  writeAddress();
}
