import { CalendarRange, FastForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import {
  FIRST_YEAR,
  SCENARIO_NAMES,
  scenarioExperiment,
  type ScenarioName,
  SCENARIOS,
} from '../../experiments/scenarios';
import { addedCarbonViews } from '../../lessons/added-carbon';
import { viewsOf } from '../../lessons/views';
import { SETTLED, type SettledName } from '../../model/settled';
import { apply } from '../screen/actions';
import { type App, useApp, useScreen } from '../screen/app';
import { openRun } from '../screen/opening';
import { Button, Select } from '../ui';

/** Settles those of these tracers that the ocean carries. */
export function Settle({ kinds }: { readonly kinds: readonly SettledName[] }): ReactElement | null {
  const app = useApp();
  const tracers = useScreen(
    useShallow(({ subject }) => kinds.filter((kind) => subject?.standing?.parameters[SETTLED[kind].control])),
  );
  const [isBusy, setBusy] = useState(false);
  if (!tracers.length) return null;
  const settle = async (): Promise<void> => {
    setBusy(true);
    await apply(app, { kind: 'settle', tracers });
    setBusy(false);
  };
  return (
    <div className="field">
      <Button icon={FastForward} disabled={isBusy} onClick={settle}>
        Settle {tracers.join(' and ')}
      </Button>
      <p className="hint">
        Jumps to where thousands of years of the present currents would lead. The date and the water stay.
      </p>
    </div>
  );
}

const OPTIONS = SCENARIO_NAMES.map((value) => ({
  value,
  label: `${SCENARIOS[value].label}, to ${SCENARIOS[value].lastYear}`,
}));

function openScenario(app: App, name: ScenarioName): Promise<void> {
  const experiment = { ...scenarioExperiment(name, { withControl: true }), regions: app.get().run?.regions ?? [] };
  const views = [
    ...addedCarbonViews(SCENARIOS[name], SCENARIOS[name].lastYear),
    { kind: 'series', y: ['oceanCarbonPgC', 'uptakePgC'], source: 'difference' },
  ];
  return openRun(app, { kind: 'experiment', experiment }, viewsOf(views, experiment.title));
}

export function Scenarios(): ReactElement {
  const app = useApp();
  const [name, setName] = useState<ScenarioName>('historical');
  return (
    <div className="field">
      <Select label="The industrial age" value={name} options={OPTIONS} onChange={setName} />
      <Button icon={CalendarRange} onClick={() => openScenario(app, name).catch(app.notifyError)}>
        Run from {FIRST_YEAR}
      </Button>
      <p className="hint">
        A new run of Earth today, with a control. For a table of your own, give CO₂ a schedule in it.
      </p>
    </div>
  );
}
