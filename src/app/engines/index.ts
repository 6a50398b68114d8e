/** The page's choice of engine. It lives in the ocean's worker. */
import type { EngineKind } from '../../engine/backend';
import { createCpuEngine } from '../../engine/cpu';
import type { Engine } from '../../engine/engine';
import { createGpuEngine } from '../../engine/gpu';
import { FAULT_SUMMARIES, GpuFault } from '../../engine/gpu/fault';
import { describeAdapter, Gpu } from '../../engine/gpu/gpu';
import { measureSpeed } from '../../engine/gpu/timing';
import { type EngineMaker, GuardedEngine } from '../../engine/guarded-engine';
import { createRemoteEngine } from '../../engine/remote';
import type { Thread } from '../../engine/remote/thread';
import type { CreateEngine } from '../../experiments/integration';
import { BreakdownError } from '../../model/errors';
import type { Ocean } from '../../model/state';
import { parametersOf } from '../../model/world';
import type { EngineChoice, EnginePreference } from './choice';
import { findAdapter, NEEDS_FLOAT64, startSolver } from './webgpu';
import { threadOf } from './worker-life';

export interface EngineSourceOptions {
  readonly preference: EnginePreference;
  /** Called with the first choice, and whenever it or its reason changes. */
  readonly onChoice: (choice: EngineChoice) => void;
}

/** Its engines move to the CPU by themselves after a fault of the GPU, and stay at the same step. */
export type EngineSource = Required<CreateEngine> & CreateEngine;

/** For each engine. */
const TRIAL_SECONDS = 0.25;

export function createEngineSource(options: EngineSourceOptions): EngineSource {
  const chooser = new Chooser(options);
  const using = (createOnCpu: CreateEngine): CreateEngine => {
    const maker: EngineMaker<GpuFault> = {
      isFault: (error) => error instanceof GpuFault,
      mayFail: ({ kind }) => kind === 'gpu',
      place: (ocean, running) => chooser.place(ocean, createOnCpu, running),
      replace: (ocean, fault) => chooser.replace(ocean, createOnCpu, fault),
    };
    return (ocean) => GuardedEngine.create(maker, ocean);
  };
  return Object.assign(using(createCpuEngine), {
    forControl: using((ocean) => createRemoteEngine(startControl, ocean)),
  });
}

function startControl(): Thread {
  return threadOf(
    new Worker(new URL('../workers/control.worker.ts', import.meta.url), { type: 'module', name: 'control' }),
  );
}

const onCpu = (reason: string): EngineChoice => ({ kind: 'cpu', reason });

class Chooser {
  private adapter?: Promise<GPUAdapter | string>;
  private gpu?: Promise<Gpu>;
  /** By size of ocean, so that a control runs on the same engine as its experiment. */
  private readonly trials = new Map<string, EngineChoice>();
  /** Set by a fault that rules the GPU out until the page is reloaded. */
  private ruledOut?: EngineChoice;
  private announced?: EngineChoice;

  constructor(private readonly options: EngineSourceOptions) {}

  async place(ocean: Ocean, createOnCpu: CreateEngine, running?: Engine): Promise<Engine> {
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

  async replace(ocean: Ocean, createOnCpu: CreateEngine, { kind, detail }: GpuFault): Promise<Engine> {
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
    if (preference === 'auto' && info.isFallbackAdapter)
      return onCpu('WebGPU has only a software adapter here, which is slower.');
    await (this.gpu ??= Gpu.open(adapter));
    if (preference === 'auto') return this.trial(ocean);
    return {
      kind: 'gpu',
      reason: `You chose the GPU: ${describeAdapter(info)}${info.isFallbackAdapter ? ', a software adapter' : ''}.`,
    };
  }

  private async trial(ocean: Ocean): Promise<EngineChoice> {
    const size = `${ocean.world.grid.ni} × ${ocean.world.levels.count}`;
    const known = this.trials.get(size);
    if (known) return known;
    const speedOf = async (kind: EngineKind): Promise<number> => {
      const engine = await this.create(kind, ocean, createCpuEngine);
      return measureSpeed(engine, TRIAL_SECONDS).finally(() => engine.dispose());
    };
    try {
      const [gpu, cpu] = [await speedOf('gpu'), await speedOf('cpu')];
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
    return kind === 'gpu' && this.gpu ? createGpuEngine(await this.gpu, startSolver(), ocean) : createOnCpu(ocean);
  }

  private announce(choice: EngineChoice): void {
    if (choice.reason !== this.announced?.reason) this.options.onChoice((this.announced = choice));
  }
}
