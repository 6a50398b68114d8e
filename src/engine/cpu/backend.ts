import type { Geometry } from '../../grid/geometry';
import type { Parameters } from '../../model/parameters';
import type { Arrays } from '../../model/state';
import type { Backend, BackendArrays, BackendSelection, BarotropicFlow, StepInput, StepReport } from '../backend';
import type { KernelArray } from './arrays';
import { writeParameters } from './configure';
import { instantiateKernels, type Kernels } from './kernels';
import { layOutWorkspace, type Workspace } from './workspace';

const REPORTED = ['forceX', 'forceY', 'topThickness', 'topSalinityAnomaly', 'couplingHeatFlux'] as const;

interface Loaded extends Workspace {
  readonly kernels: Kernels;
  readonly geometry: Geometry;
  readonly reported: Record<(typeof REPORTED)[number], Float64Array>;
  parameters: Parameters;
}

/** Runs the WebAssembly kernels in this thread. */
export class CpuBackend implements Backend {
  readonly kind = 'cpu';
  private current?: Loaded;

  /** @param instantiate lets the benchmark time each kernel */
  constructor(private readonly instantiate = instantiateKernels) {}

  /** The kernels and their arrays, for tests and measurements. */
  get loaded(): Loaded {
    if (!this.current) throw new Error('The CPU engine holds no ocean.');
    return this.current;
  }

  async load(geometry: Geometry, parameters: Parameters, arrays: BackendArrays): Promise<void> {
    const kernels = await this.instantiate(parameters.precision);
    const reported = Object.fromEntries(
      REPORTED.map((name) => [name, new Float64Array(geometry.grid.size)]),
    ) as Loaded['reported'];
    this.current = {
      ...layOutWorkspace(kernels, geometry, parameters, arrays),
      kernels,
      geometry,
      parameters,
      reported,
    };
    this.setParameters(parameters);
  }

  setParameters(parameters: Parameters): void {
    this.loaded.parameters = parameters;
    writeParameters(this.loaded.kernels, this.loaded.geometry, parameters);
  }

  async beginStep(input: StepInput): Promise<StepReport> {
    const { kernels, parameters } = this.loaded;
    this.writeForcing(input);
    kernels.measureTopLayer();
    kernels.measureStorage(false);
    if (!parameters.surfaceClosed) kernels.applySurfaceFluxes();
    kernels.applySources();
    kernels.convect();
    kernels.integratePressure();
    kernels.sumBarotropicForce();
    kernels.relaxModes();
    return this.report(input);
  }

  finishStep(flow: BarotropicFlow): void {
    const { kernels, parameters, now, sums, work, averaged } = this.loaded;
    work.barotropicU.write(flow.u);
    work.barotropicV.write(flow.v);
    kernels.composeVelocities();
    kernels.measureInflow();
    kernels.advect();
    kernels.measureTransports();
    if (parameters.advection === 'fct') kernels.correctFluxes();
    now.seaLevel.write(flow.seaLevel);
    kernels.measureTopLayer();
    kernels.measureStorage(true);
    for (const name of averaged) kernels.addToSum(sums[name].address, now[name].address, now[name].bytes);
  }

  closeYear(steps: number): void {
    const { kernels, sums, mean, averaged } = this.loaded;
    for (const name of averaged) kernels.closeSum(mean[name].address, sums[name].address, sums[name].bytes, steps);
  }

  async read(selection: BackendSelection): Promise<BackendArrays> {
    const { now, sums, mean } = this.loaded;
    const copy = <Name extends string>(from: Record<Name, KernelArray>, names: readonly Name[]): Arrays<Name> =>
      Object.fromEntries(names.map((name) => [name, from[name].read()])) as Arrays<Name>;
    return { now: copy(now, selection.now), sums: copy(sums, selection.sums), mean: copy(mean, selection.mean) };
  }

  dispose(): void {
    this.current = undefined;
  }

  private writeForcing({ forcing, airTemperatureChange }: StepInput): void {
    const { kernels, parameters, now, work } = this.loaded;
    now.windStressX.show(forcing.windStressX);
    now.windStressY.show(forcing.windStressY);
    now.prescribedHeatFlux.show(forcing.heatFlux);
    now.freshwaterFlux.show(forcing.freshwaterFlux);
    now.airTemperatureChange.show(airTemperatureChange);
    work.forcingTemperature.show(forcing.temperature);
    work.forcingSalinity.show(forcing.salinity);
    if (!parameters.surfaceClosed) return;
    for (const flux of [now.couplingHeatFlux, now.netHeatFlux, now.restoringFreshwaterFlux])
      kernels.clearPlane(flux.address);
  }

  private report({ wantsStratification }: StepInput): StepReport {
    const { kernels, now, work, reported } = this.loaded;
    for (const name of REPORTED) (name === 'couplingHeatFlux' ? now[name] : work[name]).read(reported[name]);
    const unconverged = kernels.unconvergedPoint.value;
    return {
      ...reported,
      densityJump: wantsStratification ? work.densityJump.read() : undefined,
      unconvergedCell: unconverged < 0 ? undefined : unconverged,
    };
  }
}
