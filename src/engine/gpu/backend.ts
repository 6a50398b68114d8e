import type { Geometry } from '../../grid/geometry';
import { InputError } from '../../model/errors';
import type { Parameters } from '../../model/parameters';
import { tracersOf } from '../../model/tracers';
import type { Backend, BackendArrays, BackendSelection, BarotropicFlow, StepInput, StepReport } from '../backend';
import { forcingContents, parameterContents, seaContents } from './contents';
import { DeviceOcean, type Half, type Range } from './device-ocean';
import type { Gpu } from './gpu';
import { AFTER_SOLVE, BEFORE_SOLVE, DURING_SOLVE } from './kernels';

interface Loaded {
  readonly ocean: DeviceOcean;
  readonly geometry: Geometry;
  readonly tracers: readonly string[];
  parameters: Parameters;
  /** What each half of the step has on the device. */
  readonly sent: Parameters[];
}

type Part = keyof BackendArrays;

const PARTS: readonly Part[] = ['now', 'sums', 'mean'];
const [START, END] = [0, 1] as const;

/** The state stays on the device. A step is two submits and one read-back. */
export class GpuBackend implements Backend {
  readonly kind = 'gpu';
  private current?: Loaded;

  constructor(private readonly gpu: Gpu) {}

  async load(geometry: Geometry, parameters: Parameters, arrays: BackendArrays): Promise<void> {
    if (parameters.precision === 'double') {
      throw new InputError('settings', 'precision=double needs the CPU engine, as WebGPU has no Float64.');
    }
    const { grid, levels } = geometry;
    const tracers = tracersOf(parameters).map(({ name }) => name);
    const shape = { ni: grid.ni, nj: grid.nj, levels: levels.count, tracers: tracers.length };
    const ocean = await DeviceOcean.create(this.gpu, shape);
    this.dispose();
    this.current = { ocean, geometry, tracers, parameters, sent: [] };
    ocean.write(ocean.range('sea'), seaContents(geometry));
    for (const part of PARTS) {
      for (const [name, values] of Object.entries(arrays[part])) {
        const range = this.rangeOf(part, name);
        if (range && values) ocean.write(range, values);
      }
    }
  }

  setParameters(parameters: Parameters): void {
    this.loaded.parameters = parameters;
  }

  async beginStep(input: StepInput): Promise<StepReport> {
    const { ocean, parameters } = this.loaded;
    ocean.write(ocean.range('given', 'forcing'), forcingContents(input));
    this.sendParameters(START);
    ocean.record(BEFORE_SOLVE, START, parameters);
    const wanted = input.wantsStratification ? [ocean.range('work', 'densityJump')] : [];
    const reading = ocean.read([ocean.range('report'), ...wanted]);
    ocean.record(DURING_SOLVE, START, parameters);
    ocean.submit();

    const [report, densityJump] = await reading;
    const reported = (name: string): Float32Array => {
      const { offset, layout } = ocean.range('report', name);
      return report.subarray(offset, offset + layout.size);
    };
    const unconverged = reported('unconverged').find((cell) => cell > 0);
    return {
      forceX: reported('forceX'),
      forceY: reported('forceY'),
      topThickness: reported('topThickness'),
      topSalinityAnomaly: reported('topSalinityAnomaly'),
      couplingHeatFlux: reported('couplingHeatFlux'),
      densityJump: densityJump && new Float64Array(densityJump),
      unconvergedCell: unconverged && unconverged - 1,
    };
  }

  finishStep(flow: BarotropicFlow): void {
    const { ocean, parameters } = this.loaded;
    ocean.write(ocean.range('given', 'flow'), flow);
    this.sendParameters(END);
    ocean.record(AFTER_SOLVE, END, parameters);
  }

  closeYear(steps: number): void {
    const { ocean, parameters } = this.loaded;
    ocean.write(ocean.range('given', 'stepsInYear'), steps);
    ocean.record(['closeYear'], END, parameters);
  }

  async read(selection: BackendSelection): Promise<BackendArrays> {
    const wanted = PARTS.flatMap((part) =>
      selection[part].flatMap((name) => {
        const range = this.rangeOf(part, name);
        return range ? [{ part, name, range }] : [];
      }),
    );
    const values = await this.loaded.ocean.read(wanted.map(({ range }) => range));
    const arrays: Record<Part, Record<string, Float64Array>> = { now: {}, sums: {}, mean: {} };
    wanted.forEach(({ part, name }, index) => (arrays[part][name] = new Float64Array(values[index])));
    return arrays;
  }

  dispose(): void {
    this.current?.ocean.dispose();
    this.current = undefined;
  }

  private get loaded(): Loaded {
    if (!this.current) throw new Error('The GPU engine holds no ocean.');
    return this.current;
  }

  private sendParameters(half: Half): void {
    const { ocean, geometry, parameters, sent } = this.loaded;
    if (sent[half] !== parameters) ocean.writeParameters(half, parameterContents(geometry, parameters));
    sent[half] = parameters;
  }

  /** Nothing for a tracer that is switched off. */
  private rangeOf(part: Part, name: string): Range | undefined {
    const { ocean, tracers } = this.loaded;
    const tracer = tracers.indexOf(name.replace(/Guess$/, ''));
    if (tracer < 0 && !ocean.range('now').layout.members?.[name]) return undefined;
    const now =
      tracer < 0
        ? ocean.range('now', name)
        : ocean.range('now', name.endsWith('Guess') ? 'guesses' : 'tracers', tracer);
    return part === 'now' ? now : { ...now, buffer: 'year', offset: ocean.range('year', part).offset + now.offset };
  }
}
