import { Timer } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { MAX_YEARS } from '../../experiments/change';
import { type Clock, dateAt, steadyClock, stepAtDate, stepNearYears, yearsAt } from '../../experiments/clock';
import { DAYS_PER_MONTH, formatDate, type ModelDate, MONTH_NAMES } from '../../model/calendar';
import { runUntil } from '../screen/actions';
import { useApp } from '../screen/app';
import { Button, Form, NumberField, Popover, Segmented, Select } from '../ui';
import type { Subject } from '../workers/ocean-api';
import { YearsToRun } from './YearsToRun';

const MODES = [
  { value: 'years', label: 'For a time' },
  { value: 'date', label: 'To a date' },
] as const;
const MONTHS = MONTH_NAMES.map((label, n) => ({ value: n + 1, label }));

function outlookOf({ step, source, standing }: Subject, goal: number, clock: Clock): string {
  if (goal <= step) return 'The run is already there or beyond.';
  const stop = Math.min(goal, standing?.end ?? Infinity);
  const why = stop < goal ? `, where the ${standing?.lesson ? 'lesson’s step' : 'replay'} ends` : '';
  return `${source === 'past' ? 'Branches here, and stops' : 'Stops'} on ${formatDate(dateAt(clock, stop))}${why}.`;
}

/** Runs from the date on screen for a number of years or to a date, and stops exactly there. */
export function RunFor({ subject }: { readonly subject?: Subject }): ReactElement {
  const app = useApp();
  const [open, setOpen] = useState(false);
  const [mode, setMode] = useState<'years' | 'date'>('years');
  const [years, setYears] = useState(100);
  const [date, setDate] = useState<ModelDate>({ year: 1, month: 12, day: DAYS_PER_MONTH });
  const clock = subject?.standing?.clock ?? steadyClock(1);
  const now = subject?.step ?? 0;
  const goal =
    mode === 'date'
      ? stepAtDate(clock, date)
      : Math.max(stepNearYears(clock, yearsAt(clock, now) + years), now + Math.sign(years));

  const openChanged = (next: boolean): void => {
    const lastYear = subject?.standing?.record?.lastYear ?? 0;
    const yearsLeft = lastYear - yearsAt(clock, now);
    if (next && yearsLeft > 0 && years > yearsLeft) setYears(Number(yearsLeft.toFixed(3)));
    if (subject && date.year <= subject.date.year)
      setDate({ ...date, year: yearsLeft > 0 ? lastYear : Math.ceil((subject.date.year + 1) / 100) * 100 });
    setOpen(next);
  };
  const trigger = (
    <Button variant="ghost" icon={Timer} disabled={!subject}>
      <span className="roomy">Run for…</span>
    </Button>
  );
  return (
    <Popover
      label="Run for a time or to a date"
      trigger={trigger}
      open={open && Boolean(subject)}
      onOpenChange={openChanged}
    >
      <Form
        onSubmit={() => {
          if (goal <= now) return;
          runUntil(app, goal);
          setOpen(false);
        }}
      >
        <Segmented label="How to stop" value={mode} options={MODES} onChange={setMode} />
        {mode === 'years' ? (
          <YearsToRun value={years} onChange={setYears} />
        ) : (
          <div className="date-fields">
            <NumberField
              live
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
              live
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
          <span className="hint foretold" role="status">
            {subject && outlookOf(subject, goal, clock)}
          </span>
          <Button type="submit" variant="primary">
            Go
          </Button>
        </div>
      </Form>
    </Popover>
  );
}
