/** Stores the app for use without a network, and changes over to a new version all at once. */
import { ocean } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { untilSaved } from '../storage';
import { downloadRun } from '../storage/saving';
import { notify } from '../ui';
import { OFFLINE_STATES, useOffline } from './state';

/** How long the first ocean has the network to itself after it has opened, ms. */
const HEAD_START = 2000;

export function startOffline(): void {
  addEventListener('vite:preloadError', () =>
    notify({
      id: 'update',
      tone: 'warning',
      text: 'A part of the app could not be fetched. The network may be down, or there is a new version.',
      action: { label: 'Reload', run: () => void reloadOnceSaved() },
    }),
  );
  if (!isSecureContext) {
    useOffline.setState({ state: 'insecure' });
    return notify({ text: OFFLINE_STATES.insecure });
  }
  if (!import.meta.env.PROD) return useOffline.setState({ state: 'withheld' });
  const stopWaiting = useStatus.subscribe(({ run }) => {
    if (!run) return;
    stopWaiting();
    setTimeout(() => void register().catch(() => useOffline.setState({ state: 'withheld' })), HEAD_START);
  });
}

async function register(): Promise<void> {
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  // A new version waits until it is asked for or every tab has closed, so no page gets files of two.
  workbox.addEventListener('waiting', () =>
    notify({
      id: 'update',
      text: 'A new version of LSG Ocean is ready. Your run will go on in it.',
      action: { label: 'Update now', run: () => workbox.messageSkipWaiting() },
    }),
  );
  let isControlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (isControlled) void reloadOnceSaved();
    isControlled = true;
  });
  workbox.addEventListener('redundant', () => !isControlled && useOffline.setState({ state: 'withheld' }));
  if (!(await workbox.register())) throw new Error('No service worker was registered.');
  await navigator.serviceWorker.ready;
  useOffline.setState({ state: 'ready' });
}

async function reloadOnceSaved(): Promise<void> {
  // Pausing makes a backup.
  await ocean.pause().catch(() => undefined);
  if (await untilSaved()) return location.reload();
  notify({
    id: 'update',
    tone: 'warning',
    text: 'The page needs reloading, but the run could not be saved. Download it first.',
    action: { label: 'Download the run', run: downloadRun },
  });
}
