import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import type { GpuProfile } from '../../engine/gpu/profile';
import { Button, Callout, download } from '../ui';
import type { Measurement } from './benchmark.worker';

const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function Results({ measurement }: { readonly measurement: Measurement }): ReactElement {
  const { ocean, cpuYearsPerSecond, threaded, gpu } = measurement;
  const save = (): void => {
    const figures = { version: 1, browser: navigator.userAgent, ...measurement };
    download('lsg-benchmark.json', JSON.stringify(figures, null, 2), 'application/json');
  };
  return (
    <section className="stack" aria-label="Results">
      <div className="row spread">
        <h2>{ocean}</h2>
        <Button icon={Download} onClick={save}>
          Save the figures
        </Button>
      </div>
      <div className="benchmark-speeds">
        <Speed engine="CPU" where="One thread of WebAssembly" yearsPerSecond={cpuYearsPerSecond} />
        {threaded && (
          <Speed
            engine={`CPU, ${threaded.threads} threads`}
            where="The same, with shared memory"
            yearsPerSecond={threaded.yearsPerSecond}
          />
        )}
        {typeof gpu === 'string' ? (
          <Speed engine="GPU" where={gpu} />
        ) : (
          <Speed engine="GPU" where={gpu.adapter} yearsPerSecond={gpu.yearsPerSecond} />
        )}
      </div>
      {typeof gpu !== 'string' && <GpuStep profile={gpu} />}
    </section>
  );
}

function Speed(props: {
  readonly engine: string;
  readonly where: string;
  readonly yearsPerSecond?: number;
}): ReactElement {
  const { engine, where, yearsPerSecond } = props;
  return (
    <div className="benchmark-speed" data-speed={engine} data-value={yearsPerSecond}>
      <h3>{engine}</h3>
      <p>
        <strong className="numeric">{yearsPerSecond === undefined ? '–' : rounded(yearsPerSecond)}</strong> model years
        a second
      </p>
      <p className="hint">{where}</p>
    </div>
  );
}

function GpuStep({ profile: { software, kernels, perStep } }: { readonly profile: GpuProfile }): ReactElement {
  const total = kernels.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const traffic = [
    ['Dispatches', perStep.dispatches],
    ['Submits', perStep.submits],
    ['Read-backs', perStep.readbacks],
    ['Kilobytes sent', perStep.bytesUp / 1000],
    ['Kilobytes read back', perStep.bytesDown / 1000],
    ['Buffers, bind groups and pipelines made', perStep.creations],
  ] as const;
  return (
    <>
      {software && (
        <Callout tone="warning">This adapter is a program on the CPU. Its speed says nothing of a GPU’s.</Callout>
      )}
      {kernels.length === 0 ? (
        <Callout>This adapter has no timestamps, so its kernels cannot be timed.</Callout>
      ) : (
        <table className="table">
          <caption>Time on the GPU in a step</caption>
          <thead>
            <tr>
              <th scope="col">Kernel</th>
              <th scope="col">Share</th>
              <th scope="col">ms</th>
            </tr>
          </thead>
          <tbody>
            {kernels.map(({ label, milliseconds }) => (
              <tr key={label}>
                <td>{label}</td>
                <td>
                  <progress aria-label={label} max={total} value={milliseconds} />
                </td>
                <td>{milliseconds.toFixed(3)}</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row" colSpan={2}>
                All kernels
              </th>
              <td>{total.toFixed(3)}</td>
            </tr>
          </tfoot>
        </table>
      )}
      <table className="table">
        <caption>The most that a step asked of the GPU</caption>
        <tbody>
          {traffic.map(([label, count]) => (
            <tr key={label}>
              <td>{label}</td>
              <td>{rounded(count)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
