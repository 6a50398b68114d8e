import { SOLVERS } from '../../generated/wasm';
import type { Geometry } from '../../grid/geometry';
import type { Backend, Reading, Slot } from '../backend';
import { PROGRAM } from '../built-program';
import { coefficientsOf } from '../coefficients';
import { numbersOf } from '../layout';
import type { Phase, Plan } from '../plan';
import type { Program } from '../program';
import { addressOf, memoryOf, scratchMemory } from '../wasm';
import { Hand, openSolvers, type Workplace } from './hand';
import { CONSTANTS_ADDRESS, link, SINK_BYTES, SINKS_ADDRESS, type Template } from './link';
import { MemoryMap, stridesOf } from './memory';
import { type Job, type Round, roundsOf } from './rounds';
import { berthsOf } from './sharing';
import { SOLVER_ARRAYS, SOLVER_COEFFICIENTS } from './solvers';
import { Team, type Threads } from './threads/team';

interface Loaded {
  readonly geometry: Geometry;
  readonly plan: Plan;
  readonly memory: WebAssembly.Memory;
  readonly map: MemoryMap;
  readonly jobs: Readonly<Record<Job, readonly Round[]>>;
  readonly hand: Hand;
  readonly team?: Team;
}

export interface CpuOptions {
  /** Without these, all is done in the calling thread, and no memory is shared. */
  readonly threads?: Threads;
  /** Gives each fleeting variable room of its own, so that it can be read after the step. */
  readonly apart?: boolean;
  /** They let the benchmark count what the solvers do. */
  readonly solvers?: Template;
}

/** Runs the WebAssembly kernels. */
export class CpuBackend implements Backend {
  readonly kind = 'cpu';
  private current?: Loaded;
  /** The rounds that have been asked for and not started. */
  private waiting?: [first: number, end: number];

  constructor(
    readonly program: Program = PROGRAM,
    private readonly options: CpuOptions = {},
  ) {}

  get loaded(): Loaded {
    if (!this.current) throw new Error('The CPU engine holds no ocean.');
    return this.current;
  }

  get worksBeside(): boolean {
    return this.loaded.team?.hasHelp ?? false;
  }

  async load(geometry: Geometry, plan: Plan): Promise<void> {
    const { grid, levels } = geometry;
    const { threads, apart, solvers: unlinked = SOLVERS[plan.precision] } = this.options;
    const shared = threads !== undefined;
    const coupled = plan.variables.includes('surfaceRate');
    const start = SINKS_ADDRESS + grid.nj * SINK_BYTES;
    const shape: Workplace['shape'] = [grid.ni, grid.nj, levels.count, plan.tracers.length, coupled, start];
    const strides = new Map(Object.entries(stridesOf(geometry, plan)));
    const bare = { shape, threads: threads?.count ?? 1, solvers: await link(unlinked, strides, shared) };
    const [solvers, solversEnd] = openSolvers({ ...bare, memory: scratchMemory(shared) }, 0);
    const map = new MemoryMap(geometry, plan, solversEnd, apart ? undefined : berthsOf(plan, this.program));
    const used = this.memoryFor(geometry, plan);
    const memory = used ?? memoryOf(map.end, 'its fields', shared);

    const template = this.program.templates[plan.precision];
    const jobs = roundsOf(geometry, plan, this.program, map, solvers.stripCount());
    const workplace: Workplace = {
      ...bare,
      memory,
      kernels: await link(template, map.symbols, shared),
      addresses: Object.fromEntries([
        ...SOLVER_ARRAYS.map((name) => [name, map.symbols.get(`on.${name}`) === 0 ? 0 : map.addressOf(name)]),
        ...SOLVER_COEFFICIENTS.map((name) => [name, map.addressOf(`parameters.${name}`)]),
      ]),
      rounds: Object.values(jobs).flat(),
    };
    const hand = Hand.open(workplace, 0);

    this.dispose();
    if (used) new Uint8Array(used.buffer).fill(0, CONSTANTS_ADDRESS);
    map.spread(memory.buffer, CONSTANTS_ADDRESS, template.constants);
    map.listColumns(memory.buffer);
    hand.solvers.listReaders();
    this.current = { geometry, plan, memory, map, jobs, hand, team: threads && new Team(threads, workplace, hand) };
    this.setPlan(plan);
  }

  setPlan(plan: Plan): void {
    const { geometry, map, memory } = this.idle();
    for (const [name, value] of Object.entries(coefficientsOf(plan, geometry))) {
      map.spread(memory.buffer, map.addressOf(`parameters.${name}`), numbersOf(value));
    }
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    const { map, hand, geometry } = this.idle();
    const { address, levels } = map.locate(slot);
    this.staging(levels).set(values);
    hand.solvers.copyIn(address, levels);
    hand.solvers.wrapRows(0, geometry.grid.nj, address, levels);
  }

  run(phase: Phase): void {
    if (phase === 'before') this.loaded.team?.beginStep();
    this.askFor(phase);
  }

  flush(): void {
    const { waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    const { hand, team } = this.loaded;
    team?.finish();
    if (team?.hasHelp) team.post(...waiting);
    else hand.doRounds(...waiting);
  }

  addToSums(): void {
    this.askFor('sums');
    this.flush();
  }

  closeYear(steps: number): void {
    const { hand, map, plan } = this.idle();
    for (const name of plan.averaged) {
      const { address, bytes } = map.locate({ part: 'sums', name });
      hand.solvers.closeSum(map.locate({ part: 'mean', name }).address, address, bytes, steps);
    }
  }

  async read(slots: readonly Slot[]): Promise<Reading> {
    const { map, hand, geometry } = this.idle();
    const arrays = slots.map((slot) => {
      const { address, levels } = map.locate(slot);
      const { into = new Float64Array(levels * geometry.grid.size) } = slot;
      const wanted = into.length / geometry.grid.size;
      hand.solvers.copyOut(address, levels, wanted);
      into.set(this.staging(wanted));
      return into;
    });
    const unconverged = hand.solvers.unconvergedPoint();
    return { arrays, unconvergedCell: unconverged < 0 ? undefined : unconverged };
  }

  dispose(): void {
    this.current?.team?.dismiss();
    this.current = this.waiting = undefined;
  }

  /** An ocean that is edited or rewound keeps its memory: fresh pages are slow, and shared ones are freed late. */
  private memoryFor({ grid, levels }: Geometry, { key }: Plan): WebAssembly.Memory | undefined {
    if (!this.current) return undefined;
    const { geometry, plan, memory, team } = this.current;
    const fits = plan.key === key && geometry.grid.ni === grid.ni && geometry.levels.count === levels.count;
    return fits && (team?.comesToRest() ?? true) ? memory : undefined;
  }

  /** Jobs that follow each other in the step start as one. */
  private askFor(job: Job): void {
    const { jobs, hand } = this.loaded;
    if (!jobs[job].length) return;
    const first = hand.rounds.indexOf(jobs[job][0]);
    if (this.waiting?.[1] !== first) this.flush();
    this.waiting = [this.waiting?.[0] ?? first, first + jobs[job].length];
  }

  /** The ocean, once all that was asked for is done. */
  private idle(): Loaded {
    this.flush();
    this.loaded.team?.finish();
    return this.loaded;
  }

  private staging(levels: number): Float64Array {
    const { memory, hand, geometry } = this.loaded;
    return new Float64Array(memory.buffer, addressOf(hand.solvers.staging), levels * geometry.grid.size);
  }
}
