/** Pulls what the worker shows and hands it to the plots, one frame in flight. */
import { showHistories, showOceans } from '../panels/feed';
import { useStore } from '../store';
import { notifyError } from '../ui/notices';
import { frameUnpacker } from '../workers/frame-packing';
import { worker } from './client';
import { WorkerDied } from './connection';
import { untilStatus, useStatus } from './status';

/** The share of a running ocean's time that may go into making frames. */
const SHARE_FOR_FRAMES = 0.04;

const unpack = frameUnpacker();
let pulling = false;

async function pullFrame(): Promise<void> {
  const packed = await worker().call((remote) => remote.frame());
  const { revision, oceans, histories, figures, controlFigures } = unpack(packed);
  const restUntil = performance.now() + packed.milliseconds / SHARE_FOR_FRAMES;
  if (histories) void showHistories(histories);
  useStatus.setState({ figures, controlFigures });
  await showOceans(oceans);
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
