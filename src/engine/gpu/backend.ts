import type { Geometry } from '../../grid/geometry';
import { InputError } from '../../model/errors';
import { BUFFER_OF_KIND } from '../../physics/declaration';
import type { Backend, Reading, Slot } from '../backend';
import { PROGRAM } from '../built-program';
import { coefficientsOf } from '../coefficients';
import { locate, numbersOf } from '../layout';
import { arrayOfPlan, type Phase, type Plan } from '../plan';
import type { Program } from '../program';
import type { Seat } from './batch';
import type { Range } from './batch-buffers';
import { Batches } from './batches';
import { type BufferName, type Layouts, layoutsOf, planesOf, preludeOf, seated } from './buffers';
import { type Dispatches, dispatchesOf } from './dispatches';
import type { Gpu } from './gpu';

interface Loaded {
  readonly seat: Seat;
  readonly code: string;
  readonly geometry: Geometry;
  readonly layouts: Layouts;
  readonly dispatches: Dispatches;
  plan: Plan;
}

/** More planes than a step sends or reads. */
const PLANES_MOVED = 24;

/** The state stays on the device. A step is two submits and one read-back. */
export class GpuBackend implements Backend {
  readonly kind = 'gpu';
  private current?: Loaded;
  private readonly batches: Batches;

  /** @param device `Batches` if the ocean is to share its dispatches with others */
  constructor(
    device: Gpu | Batches,
    readonly program: Program = PROGRAM,
  ) {
    this.batches = device instanceof Batches ? device : new Batches(device);
  }

  async load(geometry: Geometry, plan: Plan): Promise<void> {
    if (plan.precision === 'double') {
      throw new InputError('settings', 'precision=double needs the CPU engine, as WebGPU has no Float64.');
    }
    const { grid, levels } = geometry;
    const layouts = layoutsOf(geometry, plan);
    const dispatches = dispatchesOf(geometry, plan, this.program);
    const all = Object.values(dispatches).flat();
    const shaders = [this.program.wgsl, ...all.flatMap(({ wgsl }) => wgsl ?? [])].join('\n');
    const code = `${preludeOf(geometry, plan, layouts)}\n${seated(shaders)}`;
    const transfer = grid.size * (levels.count + PLANES_MOVED) + layouts.parameters.size;
    const entryPoints = all.map(({ entryPoint }) => entryPoint);
    const old = this.current;
    const seat =
      old?.code === code
        ? old.seat
        : await this.batches.seatFor({ code, entryPoints, layouts, tracers: plan.tracers.length, transfer });
    if (seat !== old?.seat) old?.seat.leave();
    seat.clear();
    this.current = { seat, code, geometry, layouts, dispatches, plan };
    const sources = [...plan.averaged, ...plan.requested].flatMap((name) => {
      const { offset, size } = this.rangeOf({ name });
      return Array.from({ length: size / grid.size }, (_, k) => offset / grid.size + k);
    });
    seat.write(this.range('sums', 'sources'), sources);
    this.setPlan(plan);
  }

  setPlan(plan: Plan): void {
    const { loaded } = this;
    loaded.plan = plan;
    loaded.seat.write(this.range('parameters'), numbersOf(coefficientsOf(plan, loaded.geometry)));
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    this.loaded.seat.write(this.rangeOf(slot), values);
  }

  run(phase: Phase | keyof Dispatches): void {
    const { seat, dispatches, plan } = this.loaded;
    for (const dispatch of dispatches[phase]) seat.record(dispatch, dispatch.repetitions?.(plan.parameters) ?? 1);
  }

  /** A batch starts the work that follows a read by itself. */
  flush(): void {}

  addToSums(): void {
    this.run('addToSums');
  }

  closeYear(steps: number): void {
    this.loaded.seat.write(this.range('sums', 'stepsInYear'), [steps]);
    this.run('closeYear');
  }

  async read(slots: readonly Slot[]): Promise<Reading> {
    const ranges = slots.map((slot) => ({ ...this.rangeOf(slot), ...(slot.into && { size: slot.into.length }) }));
    const [unconverged, ...values] = await this.loaded.seat.read([this.range('solver', 'unconverged'), ...ranges]);
    const arrays = slots.map(({ into }, index) => {
      const array = into ?? new Float64Array(values[index].length);
      array.set(values[index]);
      return array;
    });
    const cell = unconverged.find((each) => each > 0);
    return { arrays, unconvergedCell: cell && cell - 1 };
  }

  dispose(): void {
    this.current?.seat.leave();
    this.current = undefined;
  }

  private get loaded(): Loaded {
    if (!this.current) throw new Error('The GPU engine holds no ocean.');
    return this.current;
  }

  private range(buffer: BufferName, ...path: readonly (string | number)[]): Range {
    const { offset, layout } = locate(this.loaded.layouts[buffer], ...path);
    return { buffer, offset, size: layout.size };
  }

  private rangeOf({ part = 'now', name }: Slot): Range {
    const { geometry, plan } = this.loaded;
    const { variable, holder, tracer } = arrayOfPlan(plan, name);
    const own = this.range(BUFFER_OF_KIND[variable.kind], holder, ...(tracer === undefined ? [] : [tracer]));
    if (part === 'now') return own;
    const names = part === 'requested' ? plan.requested : plan.averaged;
    if (!names.includes(name)) throw new RangeError(`This ocean has no array called ${part}.${name}.`);
    const earlier = [...(part === 'requested' ? plan.averaged : []), ...names.slice(0, names.indexOf(name))];
    return {
      ...this.range('sums', part === 'mean' ? 'mean' : 'planes', planesOf(geometry, plan, earlier)),
      size: own.size,
    };
  }
}
