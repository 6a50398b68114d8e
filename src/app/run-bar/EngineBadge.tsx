import { Cpu } from 'lucide-react';
import type { ReactElement } from 'react';
import type { EngineChoice, Obstacle } from '../engines/choice';
import { useApp, useScreen } from '../screen/app';
import { Button, Popover, Segmented } from '../ui';

const PREFERENCES = [
  { value: 'auto', label: 'Automatic' },
  { value: 'gpu', label: 'GPU' },
  { value: 'cpu', label: 'CPU' },
] as const;

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  'plain-http': 'browsers let no threads share memory on a page served over plain HTTP.',
  'not-isolated': 'threads share memory only on an isolated page, and its server has not sent it as one.',
  'no-memory': 'this browser gives no memory for threads to share.',
};

/** @param isStored whether the service worker will serve the next visit, which isolates it */
function threadsText({ inUse, most, obstacle }: NonNullable<EngineChoice['threads']>, isStored: boolean): string {
  if (obstacle === 'not-isolated' && self !== top)
    return 'The ocean has one thread: threads cannot share memory in this frame. Open the app in a tab of its own for more.';
  if (obstacle === 'not-isolated' && isStored)
    return 'The ocean has one thread on a first visit to this site. Reload the page for more: your run is kept.';
  if (obstacle) return `The ocean has one thread: ${OBSTACLES[obstacle]}`;
  if (most === 1) return 'The ocean has one thread, as the browser offers one core.';
  return `The ocean uses ${inUse} of ${most} threads. As it runs, it keeps as many as make it faster.`;
}

/** Which engine runs, why, on how many threads, and the choice of another. */
export function EngineBadge(): ReactElement {
  const app = useApp();
  const kind = useScreen(({ engine }) => engine?.kind);
  const reason = useScreen(({ engine }) => engine?.reason);
  const threads = useScreen(
    ({ engine, offline }) => engine?.threads && threadsText(engine.threads, offline === 'ready'),
  );
  const preference = useScreen((state) => state.enginePreference);
  const name = kind?.toUpperCase() ?? '…';
  const trigger = (
    <Button
      variant="ghost"
      icon={Cpu}
      aria-label={`Engine: ${name}`}
      title={[reason, threads].join(' ').trim()}
      data-engine={kind}
      disabled={!kind}
    >
      {name}
    </Button>
  );
  return (
    <Popover label="Engine" align="end" trigger={trigger}>
      <h3>The ocean runs on the {name}</h3>
      <p className="muted">{reason}</p>
      {threads && <p className="muted">{threads}</p>}
      <Segmented
        label="Engine to use"
        value={preference}
        options={PREFERENCES}
        onChange={(enginePreference) => app.set({ enginePreference })}
      />
      <a href="?benchmark" target="_blank">
        Measure both on this machine
      </a>
    </Popover>
  );
}
