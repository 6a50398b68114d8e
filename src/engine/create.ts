import { stepsPerYear } from '../model/calendar';
import { velocityOf, verticalVelocity } from '../model/flow';
import type { Parameters } from '../model/parameters';
import { type Snapshot, snapshotOf, visibleFields } from '../model/snapshot';
import type { AveragedName, Ocean, State } from '../model/state';
import type { World } from '../model/world';
import { variableOf } from '../physics/variables';
import type { Backend, EngineKind, Part, Slot } from './backend';
import type { BarotropicSolver } from './barotropic/solver';
import type { Averages, Engine, Selection } from './engine';
import { breakdownError, examineArrays, examineReport, examineRise, type Symptom } from './health';
import { type Loaded, loadInto, type Named, settingOf, showStratification } from './loading';
import { arrayOfPlan } from './plan';

/** How long the barotropic matrix keeps one stratification. */
const YEARS_BETWEEN_FACTORISATIONS = 50;

/** Joins a backend and a solver into an engine, which owns and disposes of both. */
export async function createEngine(backend: Backend, solver: BarotropicSolver, ocean: Ocean): Promise<Engine> {
  try {
    return new OceanEngine(
      backend,
      solver,
      await loadInto(backend, ocean, Object.keys(ocean.state.requested?.arrays ?? {})),
    );
  } catch (error) {
    backend.dispose();
    solver.dispose();
    throw error;
  }
}

/** Arrays that are read into again and again, by part and name. */
type Lent = Map<string, Float64Array>;

const nothingLent = (): Record<'snapshot' | 'state', Lent> => ({ snapshot: new Map(), state: new Map() });

class OceanEngine implements Engine {
  /** A world that was set before this step will probably be set before the next, as a schedule does. */
  private worldJustSet = false;
  private lent = nothingLent();

  constructor(
    private readonly backend: Backend,
    private readonly solver: BarotropicSolver,
    private loaded: Loaded,
  ) {}

  get kind(): EngineKind {
    return this.backend.kind;
  }

  get world(): World {
    return this.loaded.setting.world;
  }

  get step(): number {
    return this.loaded.step;
  }

  async advance(steps = 1): Promise<void> {
    for (let done = 0; done < steps; done++) await this.takeStep();
  }

  /** The stages of src/physics/step.ts that are the engine's own, with the backend's between them. */
  private async takeStep(): Promise<void> {
    const { backend, solver, loaded } = this;
    const { step, setting, freeSurface, stratification, tally, sent } = loaded;
    const { geometry, parameters, boundary } = setting;
    const perYear = stepsPerYear(parameters.timeStep);

    const given = boundary.planesAt(step);
    for (const [name, plane] of Object.entries(given)) if (sent[name] !== plane) backend.write({ name }, plane);
    Object.assign(sent, given);
    backend.run('before');

    const reading = setting.report(
      !stratification || step - stratification.step >= YEARS_BETWEEN_FACTORISATIONS * perYear,
    );
    // Both fail if a thread has died, and neither failure may go unheard.
    const [report] = await Promise.all([reading, this.startModes()]);
    const symptom = examineReport(geometry, report);
    if (symptom) this.stopAt(step + 1, await this.traceToCell(symptom));

    await this.factorise(report.densityJump);
    freeSurface.addWater(given.freshwaterFlux);
    if (report.planes.movedWater) freeSurface.addWater(report.planes.movedWater);
    freeSurface.accept(await solver.solve(freeSurface.rightHandSide(report)));
    this.stopAt(step + 1, examineRise(geometry, report, freeSurface.rise));
    const answered = { ...freeSurface.held, ...boundary.answer(step, report.planes) };
    for (const [name, plane] of Object.entries(answered)) backend.write({ name }, plane);

    backend.run('after');
    backend.addToSums();
    if (backend.worksBeside && !this.worldJustSet) boundary.lookAhead(step + 1);
    this.worldJustSet = false;
    tally.countStep();
    if (++loaded.step % perYear === 0) {
      backend.closeYear(tally.steps.sums);
      tally.closeYear(perYear);
    }
  }

  private async startModes(): Promise<void> {
    this.backend.run('during');
    this.backend.flush();
  }

  /** Factorises if there is a new stratification, or else if the factors are out of date, with the one kept. */
  private async factorise(renewed: Float64Array | undefined): Promise<void> {
    const { loaded } = this;
    if (renewed) {
      loaded.stratification = { step: loaded.step, densityJump: renewed };
      showStratification(this.backend, loaded.setting.plan, loaded.stratification);
    }
    if (!loaded.stratification || (loaded.factorised && !renewed)) return;
    const { geometry, parameters } = loaded.setting;
    const { timeStep, horizontalFriction, rotation } = parameters;
    const { densityJump } = loaded.stratification;
    await this.solver.factorise({ geometry, timeStep, horizontalFriction, rotation, densityJump });
    loaded.factorised = true;
  }

  /** A non-finite force shows only the column, or the one beside it; the tracers show the cell. */
  private async traceToCell(symptom: Symptom): Promise<Symptom> {
    if (symptom.kind !== 'non-finite') return symptom;
    const { now } = await this.readParts(this.loaded.tally.slotsOf('now', this.loaded.setting.plan.tracers));
    return examineArrays(now) ?? symptom;
  }

  private stopAt(step: number, symptom: Symptom | undefined): void {
    if (symptom) throw breakdownError(this.world, step, symptom);
  }

  async load(ocean: Ocean): Promise<void> {
    const carried = Object.keys(ocean.state.requested?.arrays ?? {});
    this.lent = nothingLent();
    this.loaded = await loadInto(this.backend, ocean, [...new Set([...this.loaded.wanted, ...carried])]);
  }

  async setWorld(world: World): Promise<void> {
    const { backend, loaded } = this;
    const before = loaded.setting;
    const after = settingOf(backend, world, { now: before.boundary.held, step: loaded.step }, loaded.wanted);
    if (after.geometry !== before.geometry || after.parameters.timeStep !== before.parameters.timeStep) {
      throw new RangeError('A new sea floor or time step needs a state to go with it: use load.');
    }
    if (after.plan.key !== before.plan.key) return this.load({ world, state: await this.getState() });
    const changed = (name: keyof Parameters): boolean => after.parameters[name] !== before.parameters[name];
    if (changed('horizontalFriction') || changed('rotation')) loaded.factorised = false;
    backend.setPlan(after.plan);
    loaded.setting = after;
    this.worldJustSet = true;
  }

  async average(names: readonly AveragedName[]): Promise<void> {
    const unknown = names.find((name) => variableOf(name)?.perTracer ?? !variableOf(name));
    if (unknown) throw new RangeError(`There is no variable called ${unknown} to average.`);
    const state = { ...(await this.getState()), requested: undefined };
    this.loaded = await loadInto(this.backend, { world: this.world, state }, [...new Set(names)]);
  }

  async takeAverages(): Promise<Averages> {
    const { tally, setting } = this.loaded;
    const steps = tally.steps.requested;
    const { requested } = await this.readParts(steps ? tally.slotsOf('requested') : []);
    for (const [name, sum] of Object.entries(requested)) {
      this.backend.write({ part: 'requested', name }, new Float32Array(sum.length));
      for (let cell = 0; cell < sum.length; cell++) sum[cell] /= steps;
    }
    tally.steps.requested = 0;
    return { steps, mean: visibleFields(setting.geometry, requested) };
  }

  async getState(lent = false): Promise<State> {
    const { tally, wanted } = this.loaded;
    const { steps } = tally;
    const totals = [...(steps.sums ? tally.slotsOf('sums') : []), ...tally.slotsOf('requested')];
    const { state, sums, requested } = await this.read({}, lent ? this.lent.state : undefined, totals);
    return {
      ...state,
      ...(steps.sums > 0 && { sums: { steps: steps.sums, arrays: sums } }),
      ...(wanted.length > 0 && { requested: { steps: steps.requested, arrays: requested } }),
    };
  }

  async snapshot(selection?: Selection): Promise<Snapshot> {
    const { plan } = this.loaded.setting;
    const visible = plan.kept.filter((name) => !arrayOfPlan(plan, name).variable.perTracer);
    const names = selection ? { now: selection.now ?? [], mean: selection.mean ?? [] } : { now: visible };
    const { state } = await this.read(names, selection?.lent ? this.lent.snapshot : undefined);
    return snapshotOf({ world: this.world, state });
  }

  /**
   * Copies the arrays named, or all of a part, and refuses to hand out an impossible ocean. It is one read, so that a
   * fault of the backend leaves what was lent as it was.
   */
  private async read(
    { now: names, mean: meanNames }: Partial<Record<'now' | 'mean', readonly string[]>>,
    lent?: Lent,
    totals: readonly Slot[] = [],
  ): Promise<{ state: State } & Record<'sums' | 'requested', Named>> {
    const { step, stratification, tally, freeSurface, setting } = this.loaded;
    const held: Named = { ...freeSurface.held, ...setting.boundary.held };
    const slots = tally.slotsOf('now', names);
    const { now, mean, sums, requested } = await this.readParts(
      [...slots.filter(({ name }) => !held[name]), ...tally.slotsOf('mean', meanNames), ...totals],
      lent,
    );
    for (const { name } of slots) now[name] ??= held[name].slice();
    const lacking = (['u', 'v', 'w'] as const).filter((name) => !now[name] && (names?.includes(name) ?? true));
    if (lacking.length) {
      const velocities = await this.velocities();
      for (const name of lacking) now[name] = velocities[name];
    }
    this.stopAt(step, examineArrays(now));
    const state = {
      step,
      now,
      ...(tally.slotsOf('mean').length > 0 && { mean }),
      ...(stratification && { stratification }),
    };
    return { state, sums, requested };
  }

  /** For a state that came without them, and has not been stepped. */
  private async velocities(): Promise<Record<'u' | 'v' | 'w', Float64Array>> {
    const { setting, freeSurface } = this.loaded;
    const { now } = await this.readParts([{ name: 'modeU' }, { name: 'modeV' }]);
    const u = velocityOf(setting.geometry, now.modeU, freeSurface.u);
    const v = velocityOf(setting.geometry, now.modeV, freeSurface.v);
    return { u, v, w: verticalVelocity(setting.geometry, u, v) };
  }

  private async readParts(slots: readonly Slot[], lent?: Lent): Promise<Record<Part, Named>> {
    const parts: Record<Part, Named> = { now: {}, sums: {}, mean: {}, requested: {} };
    if (!slots.length) return parts;
    const keys = slots.map(({ part, name }) => `${part}.${name}`);
    const { arrays } = await this.backend.read(slots.map((slot, index) => ({ ...slot, into: lent?.get(keys[index]) })));
    keys.forEach((key, index) => lent?.set(key, arrays[index]));
    slots.forEach(({ part = 'now', name }, index) => (parts[part][name] = arrays[index]));
    return parts;
  }

  dispose(): void {
    this.backend.dispose();
    this.solver.dispose();
  }
}
