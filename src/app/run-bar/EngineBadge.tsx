import { Cpu } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type EnginePreference, enginePreferenceOf } from '../engines/choice';
import { chooseEngine } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { Button, notifyError, Popover, Segmented } from '../ui';

const PREFERENCES = [
  { value: 'auto', label: 'Automatic' },
  { value: 'gpu', label: 'GPU' },
  { value: 'cpu', label: 'CPU' },
] as const;

/** Which engine runs, why, and the choice of another. */
export function EngineBadge(): ReactElement {
  const kind = useStatus(({ engine }) => engine?.kind);
  const reason = useStatus(({ engine }) => engine?.reason);
  const [preference, setPreference] = useState(() => enginePreferenceOf(location.search));
  const choose = (next: EnginePreference): void => {
    setPreference(next);
    chooseEngine(next).catch(notifyError);
  };
  const name = kind?.toUpperCase() ?? '…';
  const trigger = (
    <Button
      variant="ghost"
      icon={Cpu}
      aria-label={`Engine: ${name}`}
      title={reason}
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
      <Segmented label="Engine to use" value={preference} options={PREFERENCES} onChange={choose} />
      <a href="?benchmark" target="_blank">
        Measure both on this machine
      </a>
    </Popover>
  );
}
