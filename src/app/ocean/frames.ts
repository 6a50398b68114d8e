/** Pulls what the worker shows and hands it to the plots, one frame in flight. */
import { showHistories, showOceans } from '../panels/feed';
import { useStore } from '../store';
import { notifyError } from '../ui/notices';
import { worker } from './client';
import { WorkerDied } from './connection';
import { untilStatus, useStatus } from './status';

/** The share of a running ocean's time that may go into making frames. */
const SHARE_FOR_FRAMES = 0.04;

/** What the last frame was of. Colour ranges hold for as long as it stays the same. */
let lastSubject = '';
let pulling = false;

async function pullFrame(): Promise<void> {
  const frame = await worker().call((remote) => remote.frame());
  const { revision, oceans, histories, figures, controlFigures, milliseconds } = frame;
  const restUntil = performance.now() + milliseconds / SHARE_FOR_FRAMES;
  const { shown, run } = useStatus.getState();
  const subject = shown?.source === 'file' ? shown.title : (run?.id ?? '');
  const isNew = subject !== lastSubject;
  lastSubject = subject;
  if (histories) void showHistories(histories);
  useStatus.setState({ figures, controlFigures });
  await showOceans(oceans, isNew);
  useStatus.setState({ drawn: revision });
  if (useStore.getState().speedLimit === Infinity)
    await untilStatus(({ run }) => !run?.running, restUntil - performance.now());
}

async function pull(): Promise<void> {
  const { shown, revision, drawn } = useStatus.getState();
  if (pulling || !shown || drawn >= revision || document.hidden) return;
  pulling = true;
  try {
    await pullFrame();
  } catch (error) {
    if (!(error instanceof WorkerDied)) notifyError(error);
    useStatus.setState({ drawn: revision });
  }
  pulling = false;
  void pull();
}

export function startDrawing(): void {
  useStatus.subscribe(() => void pull());
  document.addEventListener('visibilitychange', () => void pull());
}
