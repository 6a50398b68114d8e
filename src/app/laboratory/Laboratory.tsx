import { GitFork } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { apply, showSource } from '../ocean/actions';
import { ocean } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { useStore } from '../store';
import { Button, Callout, notifyError, Tabs } from '../ui';
import { Controls } from './Controls';
import { Paint } from './Paint';
import { SeaFloor } from './SeaFloor';
import { Sensitivity } from './Sensitivity';
import './laboratory.css';

const TABS = [
  { value: 'controls', label: 'Controls', Body: Controls },
  { value: 'paint', label: 'Paint', Body: Paint },
  { value: 'sea-floor', label: 'Sea floor', Body: SeaFloor },
  { value: 'sensitivity', label: 'Sensitivity', Body: Sensitivity },
] as const;

type TabName = (typeof TABS)[number]['value'];

export default function Laboratory(): ReactElement {
  const [tab, setTab] = useState<TabName>('controls');
  const runId = useStatus(({ run }) => run?.id);
  const source = useStatus(({ shown }) => shown?.source);
  if (source === 'file') {
    return (
      <Callout>
        <p>The plots show a file. To experiment with it, continue its run from Files.</p>
        {runId && <Button onClick={() => ocean.look().catch(notifyError)}>Back to the run</Button>}
      </Callout>
    );
  }
  if (!runId) return <p className="muted">The ocean is loading.</p>;
  const { Body } = TABS.find(({ value }) => value === tab) ?? TABS[0];
  const choose = (next: TabName): void => {
    useStore.setState({ brush: undefined });
    setTab(next);
  };
  return (
    <>
      <Fork />
      <Tabs label="Laboratory" value={tab} options={TABS} onChange={choose}>
        <Body key={runId} />
      </Tabs>
    </>
  );
}

function Fork(): ReactElement {
  const forked = useStatus(({ run }) => run?.forked);
  const toggle = async (): Promise<void> => {
    if ((await apply({ kind: forked ? 'drop-control' : 'fork' })) && forked) showSource('experiment');
  };
  return (
    <div className="fork">
      <p className="hint">
        {forked
          ? 'An unchanged twin runs alongside. Choose Difference above the plots to compare.'
          : 'Fork first, and an unchanged twin runs alongside as your control.'}
      </p>
      <Button icon={GitFork} onClick={toggle}>
        {forked ? 'Drop control' : 'Fork'}
      </Button>
    </div>
  );
}
