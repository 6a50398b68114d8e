/** Which engine an ocean gets, and the move to the CPU after a fault of the GPU. */
import type { EngineKind } from '../../engine/backend';
import type { Engine } from '../../engine/engine';
import { FAULT_SUMMARIES, GpuFault } from '../../engine/gpu/fault';
import { describeAdapter, Gpu } from '../../engine/gpu/gpu';
import { measureSpeed } from '../../engine/gpu/timing';
import { type EngineMaker, GuardedEngine } from '../../engine/guarded-engine';
import type { CreateEngine } from '../../experiments/integration';
import { BreakdownError } from '../../model/errors';
import type { Ocean } from '../../model/state';
import { parametersOf } from '../../model/world';
import type { EngineChoice } from './choice';
import { findAdapter, NEEDS_FLOAT64 } from './webgpu';

/** In model years a second. */
type MeasureCpu = (ocean: Ocean, seconds: number) => Promise<number>;

export interface ChooserOptions {
  /** An engine, or the means for a trial that finds the faster. */
  readonly preference: EngineKind | MeasureCpu;
  readonly createOnGpu: (gpu: Gpu, ocean: Ocean) => Promise<Engine>;
  /** Called when `announced` has changed. */
  readonly onChoice?: () => void;
}

/** For each engine. */
const TRIAL_SECONDS = 0.25;

const onCpu = (reason: string): EngineChoice => ({ kind: 'cpu', reason });

export class Chooser {
  announced?: EngineChoice;
  private adapter?: Promise<GPUAdapter | string>;
  private gpu?: Promise<Gpu>;
  /** By size of ocean, so that a control runs on the same engine as its experiment. */
  private readonly trials = new Map<string, EngineChoice>();
  /** Set by a fault that rules the GPU out until the page is reloaded. */
  private ruledOut?: EngineChoice;

  constructor(private readonly options: ChooserOptions) {}

  engines(createOnCpu: CreateEngine): CreateEngine {
    const maker: EngineMaker<GpuFault> = {
      isFault: (error) => error instanceof GpuFault,
      mayFail: ({ kind }) => kind === 'gpu',
      place: (ocean, running) => this.place(ocean, createOnCpu, running),
      replace: (ocean, fault) => this.replace(ocean, createOnCpu, fault),
    };
    return (ocean) => GuardedEngine.create(maker, ocean);
  }

  private async place(ocean: Ocean, createOnCpu: CreateEngine, running?: Engine): Promise<Engine> {
    try {
      const choice = await this.choose(ocean);
      const engine = running?.kind === choice.kind ? running : await this.create(choice.kind, ocean, createOnCpu);
      if (engine === running) await engine.load(ocean);
      this.announce(choice);
      return engine;
    } catch (error) {
      if (!(error instanceof GpuFault)) throw error;
      return this.replace(ocean, createOnCpu, error);
    }
  }

  private async replace(ocean: Ocean, createOnCpu: CreateEngine, { kind, detail }: GpuFault): Promise<Engine> {
    console.warn(`${FAULT_SUMMARIES[kind]}: ${detail}`);
    const choice = {
      ...onCpu(`${FAULT_SUMMARIES[kind]}, so the run goes on with the CPU. Nothing was lost.`),
      fault: kind,
    };
    if (kind !== 'limits') {
      this.ruledOut ??= choice;
      // The other oceans on the device then follow at their next call.
      (await this.gpu?.catch(() => undefined))?.dispose();
    }
    const engine = await createOnCpu(ocean);
    this.announce(this.ruledOut ?? choice);
    return engine;
  }

  private async choose(ocean: Ocean): Promise<EngineChoice> {
    const { preference } = this.options;
    if (preference === 'cpu') return onCpu('You chose the CPU.');
    if (this.ruledOut) return this.ruledOut;
    if (parametersOf(ocean.world).precision === 'double') return onCpu(NEEDS_FLOAT64);
    const adapter = await (this.adapter ??= findAdapter());
    if (typeof adapter === 'string') return onCpu(adapter);
    const { info } = adapter;
    if (preference !== 'gpu' && info.isFallbackAdapter)
      return onCpu('WebGPU has only a software adapter here, which is slower.');
    const gpu = await (this.gpu ??= Gpu.open(adapter));
    if (preference !== 'gpu') return this.trial(ocean, gpu, preference);
    return {
      kind: 'gpu',
      reason: `You chose the GPU: ${describeAdapter(info)}${info.isFallbackAdapter ? ', a software adapter' : ''}.`,
    };
  }

  private async trial(ocean: Ocean, device: Gpu, measureCpu: MeasureCpu): Promise<EngineChoice> {
    const size = `${ocean.world.grid.ni} × ${ocean.world.levels.count}`;
    const known = this.trials.get(size);
    if (known) return known;
    try {
      const engine = await this.options.createOnGpu(device, ocean);
      const gpu = await measureSpeed(engine, TRIAL_SECONDS).finally(() => engine.dispose());
      const cpu = await measureCpu(ocean, TRIAL_SECONDS);
      const [gpuText, cpuText] = [gpu, cpu].map((speed) => speed.toLocaleString('en', { maximumSignificantDigits: 2 }));
      const reason = `In a short trial the GPU made ${gpuText} model years a second, and the CPU ${cpuText}.`;
      const choice: EngineChoice = { kind: gpu > cpu ? 'gpu' : 'cpu', reason };
      this.trials.set(size, choice);
      return choice;
    } catch (error) {
      if (!(error instanceof BreakdownError)) throw error;
      return onCpu('This ocean broke down too soon for a trial of the two engines.');
    }
  }

  private async create(kind: EngineKind, ocean: Ocean, createOnCpu: CreateEngine): Promise<Engine> {
    return kind === 'gpu' && this.gpu ? this.options.createOnGpu(await this.gpu, ocean) : createOnCpu(ocean);
  }

  private announce(choice: EngineChoice): void {
    if (choice.reason === this.announced?.reason) return;
    this.announced = choice;
    this.options.onChoice?.();
  }
}
