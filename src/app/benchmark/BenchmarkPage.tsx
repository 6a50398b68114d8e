import { wrap } from 'comlink';
import { FileUp, Gauge } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { messageOf } from '../../engine/gpu/fault';
import { WORLD_NAMES, WORLDS } from '../../worlds/worlds';
import { Button, Callout, FileButton, Select } from '../ui';
import './benchmark.css';
import type { Measure, Measurement } from './benchmark.worker';
import { Results } from './Results';

const OCEANS = WORLD_NAMES.map((value) => ({ value, label: WORLDS[value].label }));
const DURATIONS = [1, 3, 10].map((value) => ({ value, label: `${value} s` }));

/** In a new worker each time, so that one measurement leaves nothing behind for the next. */
function measureInWorker(source: string | File, seconds: number): Promise<Measurement> {
  const worker = new Worker(new URL('./benchmark.worker.ts', import.meta.url), { type: 'module', name: 'benchmark' });
  return new Promise<Measurement>((resolve, reject) => {
    worker.addEventListener('error', ({ message }) => reject(new Error(message || 'The measurement did not start.')));
    wrap<Measure>(worker)(source, document.baseURI, seconds).then(resolve, reject);
  }).finally(() => worker.terminate());
}

export default function BenchmarkPage(): ReactElement {
  const [world, setWorld] = useState(WORLD_NAMES[0]);
  const [seconds, setSeconds] = useState(3);
  const [outcome, setOutcome] = useState<Measurement | Error | 'busy'>();
  const busy = outcome === 'busy';
  const measure = (source: string | File): void => {
    setOutcome('busy');
    measureInWorker(source, seconds).then(setOutcome, (error: unknown) => setOutcome(new Error(messageOf(error))));
  };
  return (
    <main className="benchmark stack">
      <a href="./">Back to the ocean</a>
      <h1>How fast is this machine?</h1>
      <p className="muted">
        Runs one ocean on the CPU and then on the GPU, with nothing drawn. Pause the ocean in other tabs first.
      </p>
      <div className="row benchmark-controls">
        <Select label="Ocean" value={world} options={OCEANS} onChange={setWorld} disabled={busy} />
        <Select
          label="Time for each engine"
          value={seconds}
          options={DURATIONS}
          onChange={setSeconds}
          disabled={busy}
        />
        <Button variant="primary" icon={Gauge} disabled={busy} onClick={() => measure(world)}>
          Measure
        </Button>
        <FileButton icon={FileUp} disabled={busy} onFiles={([file]) => measure(file)}>
          Use a checkpoint…
        </FileButton>
      </div>
      {outcome === 'busy' && <Callout>Measuring…</Callout>}
      {outcome instanceof Error && <Callout tone="error">{outcome.message}</Callout>}
      {typeof outcome === 'object' && !(outcome instanceof Error) && <Results measurement={outcome} />}
    </main>
  );
}
