import { LoaderCircle, Pause, Play, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatDate, MONTH_NAMES } from '../../model/calendar';
import { stepOnce, toggleRun } from '../ocean/actions';
import { type Status, useStatus } from '../ocean/status';
import { Button, IconButton } from '../ui';
import { EngineBadge } from './EngineBadge';
import { RunFor } from './RunFor';
import { Speed } from './Speed';
import { Timeline } from './Timeline';

function stateOf({ run, opening, revision, drawn }: Status): 'loading' | 'broken' | 'running' | 'drawing' | 'paused' {
  if (!run || opening) return 'loading';
  if (run.breakdown) return 'broken';
  if (run.running) return 'running';
  return drawn < revision ? 'drawing' : 'paused';
}

export function RunBar(): ReactElement {
  const status = useStatus();
  const { run, shown } = status;
  const state = stateOf(status);
  const held = state === 'loading' || state === 'broken' || shown?.source === 'file';
  const goal = run?.running ? run.goal : undefined;
  return (
    <section className="run-bar" aria-label="Run" data-state={state} data-step={run?.step}>
      {run && goal && (
        <progress aria-label="Progress of the run" max={goal.step - goal.from} value={run.step - goal.from} />
      )}
      <div className="transport">
        <Button
          variant="primary"
          className={`run-button ${state}`}
          icon={state === 'loading' ? LoaderCircle : run?.running ? Pause : Play}
          disabled={held}
          onClick={toggleRun}
        >
          {state === 'loading' ? 'Loading' : run?.running ? 'Pause' : 'Run'}
        </Button>
        <IconButton icon={StepForward} label="One step" disabled={held} onClick={stepOnce} />
        <RunFor run={held ? undefined : run} />
      </div>
      <div className="date numeric" data-date={shown && formatDate(shown.date)}>
        {shown && (
          <>
            <strong>Year {shown.date.year}</strong>{' '}
            <span className="hint">
              {shown.date.day} {MONTH_NAMES[shown.date.month - 1]}
            </span>
          </>
        )}
      </div>
      <Timeline />
      <div className="machine">
        <Speed />
        <EngineBadge />
      </div>
    </section>
  );
}
