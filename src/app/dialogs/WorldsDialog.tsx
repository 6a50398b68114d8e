import { type ReactElement, useState } from 'react';
import { describeValue } from '../../experiments/describe';
import { CLIMATE_WORLD_NAMES } from '../../worlds/climates';
import { EARTH_NAMES } from '../../worlds/earths';
import { IDEALISED_NAMES } from '../../worlds/idealised';
import { TIPPING_WORLD_NAMES } from '../../worlds/tipping';
import { WAVE_WORLD_NAMES } from '../../worlds/wave-worlds';
import { type WorldName, WORLDS } from '../../worlds/worlds';
import { SECONDS_PER_DAY } from '../../model/calendar';
import { PARAMETERS, type Settings } from '../../model/parameters';
import { showSidebar } from '../screen/actions';
import { useApp, useStanding } from '../screen/app';
import { openWorld } from '../screen/opening';
import { Button, Dialog, Disclosure, Select } from '../ui';

const TIME_STEPS = [
  { value: 0, label: "The world's own" },
  ...[30, 15, 10, 5, 2, 1]
    .map((days) => days * SECONDS_PER_DAY)
    .map((value) => ({ value, label: describeValue('timeStep', value) })),
];

export default function WorldsDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const app = useApp();
  const current = useStanding(({ world }) => world.builtIn);
  const description = useStanding(({ world }) => world.description);
  const [timeStep, setTimeStep] = useState(0);
  const [precision, setPrecision] = useState(PARAMETERS.precision.default);
  const settings: Settings = {
    ...(timeStep > 0 && { timeStep }),
    ...(precision !== PARAMETERS.precision.default && { precision }),
  };
  const cards = (names: readonly WorldName[]): ReactElement => (
    <div className="cards">
      {names.map((name) => (
        <button
          key={name}
          type="button"
          className="card"
          aria-current={name === current}
          onClick={() => {
            onClose();
            openWorld(app, name, settings).catch(app.notifyError);
          }}
        >
          <strong>{WORLDS[name].label}</strong>
          <span className="hint">{WORLDS[name].description}</span>
        </button>
      ))}
    </div>
  );
  const openFiles = (): void => {
    onClose();
    showSidebar(app, 'files');
  };
  return (
    <Dialog
      title="Choose a world"
      wide
      onClose={onClose}
      actions={<Button onClick={openFiles}>Open your own files…</Button>}
    >
      <p className="muted">
        Each starts a new run, with any regions that you have drawn. The one that you have now stays among your saved
        runs.
      </p>
      <h3>Earth, already in motion</h3>
      {cards(EARTH_NAMES)}
      <h3>Climates made by sun and CO₂</h3>
      {cards(CLIMATE_WORLD_NAMES)}
      <h3>Two states under one forcing</h3>
      {cards(TIPPING_WORLD_NAMES)}
      <h3>Idealised worlds, from rest</h3>
      {cards(IDEALISED_NAMES)}
      <h3>For waves</h3>
      {cards(WAVE_WORLD_NAMES)}
      {description && <p className="hint">Open now: {description}</p>}
      <Disclosure title="Time step and precision of the new run">
        <div className="pair">
          <Select label={PARAMETERS.timeStep.label} value={timeStep} options={TIME_STEPS} onChange={setTimeStep} />
          <Select
            label={PARAMETERS.precision.label}
            value={precision}
            options={PARAMETERS.precision.choices}
            onChange={setPrecision}
          />
        </div>
      </Disclosure>
    </Dialog>
  );
}
