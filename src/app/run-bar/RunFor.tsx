import { Timer } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { MAX_YEARS } from '../../experiments/change';
import {
  dateOfStep,
  DAYS_PER_MONTH,
  formatDate,
  type ModelDate,
  MONTH_NAMES,
  stepOfDate,
  stepsPerYear,
} from '../../model/calendar';
import { runUntil } from '../ocean/actions';
import { Button, NumberField, Popover, Segmented, Select } from '../ui';
import type { RunStatus } from '../workers/ocean-api';

const MODES = [
  { value: 'years', label: 'For a time' },
  { value: 'date', label: 'To a date' },
] as const;
const MONTHS = MONTH_NAMES.map((label, n) => ({ value: n + 1, label }));

/** Runs for a number of years or to a date, and stops exactly there. */
export function RunFor({ run }: { readonly run?: RunStatus }): ReactElement {
  const [open, setOpen] = useState(false);
  const [mode, setMode] = useState<'years' | 'date'>('years');
  const [years, setYears] = useState(100);
  const [date, setDate] = useState<ModelDate>({ year: 1, month: 12, day: DAYS_PER_MONTH });
  const timeStep = run?.parameters.timeStep ?? 1;
  const now = run?.step ?? 0;
  const goal = mode === 'date' ? stepOfDate(date, timeStep) : now + Math.round(years * stepsPerYear(timeStep));

  const openChanged = (next: boolean): void => {
    if (run && date.year <= run.date.year) setDate({ ...date, year: Math.ceil((run.date.year + 1) / 100) * 100 });
    setOpen(next);
  };
  const trigger = (
    <Button variant="ghost" icon={Timer} disabled={!run}>
      <span className="roomy">Run for…</span>
    </Button>
  );
  return (
    <Popover
      label="Run for a time or to a date"
      trigger={trigger}
      open={open && Boolean(run)}
      onOpenChange={openChanged}
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (goal <= now) return;
          runUntil(goal);
          setOpen(false);
        }}
      >
        <Segmented label="How to stop" value={mode} options={MODES} onChange={setMode} />
        {mode === 'years' ? (
          <NumberField label="Years to run" value={years} min={0} max={MAX_YEARS} onChange={setYears} />
        ) : (
          <div className="date-fields">
            <NumberField
              label="Day"
              integer
              min={1}
              max={DAYS_PER_MONTH}
              value={date.day}
              onChange={(day) => setDate({ ...date, day })}
            />
            <Select
              label="Month"
              value={date.month}
              options={MONTHS}
              onChange={(month) => setDate({ ...date, month })}
            />
            <NumberField
              label="Year"
              integer
              min={1}
              max={MAX_YEARS}
              value={date.year}
              onChange={(year) => setDate({ ...date, year })}
            />
          </div>
        )}
        <div className="row spread">
          <span className="hint" role="status">
            {goal > now ? `Stops on ${formatDate(dateOfStep(goal, timeStep))}.` : 'The run is already there or beyond.'}
          </span>
          <Button type="submit" variant="primary">
            Go
          </Button>
        </div>
      </form>
    </Popover>
  );
}
