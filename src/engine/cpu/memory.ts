/**
 * Where a plan's arrays lie in WebAssembly memory. Nothing here depends on the sea floor.
 *
 * A line holds one row of one level, and after it some padding with copies of the row's two ends, so that a block can
 * load its periodic neighbours with no special case. A plane is a line for each row. A volume is a slab for each row,
 * and a slab is a line for each level: a column and its neighbours lie close together. Records are packed, wet block
 * after wet block.
 */
import type { Geometry } from '../../grid/geometry';
import { constantNameOf, type Variable } from '../../physics/declaration';
import type { Part, Slot } from '../backend';
import { coefficientsOf } from '../coefficients';
import { numbersOf, roundUp } from '../layout';
import { arrayOfPlan, isPlane, type Plan } from '../plan';
import { BLOCK_BYTES, COLUMN_FIELDS } from './link';
import type { Berth, Kind } from './sharing';

const CACHE_LINE = 64;

export interface PlacedArray {
  readonly address: number;
  /** 1 for a plane. */
  readonly levels: number;
  readonly bytes: number;
}

/** The bytes from one point, level and row of a volume to the next. */
export function stridesOf({ grid, levels }: Geometry, { precision }: Plan): Record<'point' | 'line' | 'slab', number> {
  const point = precision === 'double' ? 8 : 4;
  const line = roundUp(grid.ni * point, BLOCK_BYTES) + BLOCK_BYTES;
  return { point, line, slab: line * levels.count };
}

export class MemoryMap {
  /** All that the blanks of the kernels can name. */
  readonly symbols = new Map<string, number>();
  readonly pointBytes: number;
  readonly line: number;
  private readonly placed: Record<Part, Map<string, PlacedArray>> = {
    now: new Map(),
    sums: new Map(),
    mean: new Map(),
    requested: new Map(),
  };

  /**
   * @param end the first free byte, which moves on as room is taken
   * @param berths of the variables that share their room
   */
  constructor(
    private readonly geometry: Geometry,
    private readonly plan: Plan,
    public end: number,
    berths: ReadonlyMap<string, Berth> = new Map(),
  ) {
    const { grid, levels } = geometry;
    const { physics, tracers, variables } = plan;
    const { symbols } = this;
    const { point, line, slab } = stridesOf(geometry, plan);
    this.pointBytes = point;
    this.line = line;
    const blocks = (grid.nj * line) / BLOCK_BYTES;
    const sizes = { byte: 1, line, slab, plane: this.roomFor(1), volume: this.roomFor(levels.count) };
    const counts = { LEVELS: levels.count, TRACERS: tracers.length };
    for (const [name, value] of Object.entries({ ...sizes, ...counts })) symbols.set(name, value);
    for (const [name, value] of Object.entries(coefficientsOf(plan, geometry))) {
      symbols.set(`parameters.${name}`, this.take(numbersOf(value).length * BLOCK_BYTES));
    }
    for (const [name, { tracer }] of Object.entries(physics.variables)) {
      // Kernels ask before they touch what is not there, so any address will do for it.
      symbols.set(name, this.end).set(`on.${name}`, Number(variables.includes(name)));
      if (tracer) symbols.set(constantNameOf(name), Math.max(tracers.indexOf(name), 0));
    }
    const units = { scalar: sizes.volume, vector: sizes.volume, record: blocks * levels.count * BLOCK_BYTES };
    const roomOf = (kind: Kind): number =>
      this.take(units[kind] * Math.max(0, ...[...berths.values()].map((own) => (own.kind === kind ? own.end : 0))));
    const shared = { scalar: roomOf('scalar'), vector: roomOf('vector'), record: roomOf('record') };
    for (const [name, { variable, holder, tracer = 0 }] of plan.arrays) {
      const berth = berths.get(holder);
      const room = berth && shared[berth.kind] + (berth.first + tracer) * units[berth.kind];
      const address = variable.members
        ? (room ?? this.take(variable.members.length * units.record))
        : this.place('now', name, variable, room);
      if (!tracer) symbols.set(holder, address);
    }
    for (const part of ['sums', 'mean', 'requested'] as const) {
      for (const name of part === 'requested' ? plan.requested : plan.averaged) {
        this.place(part, name, arrayOfPlan(plan, name).variable);
      }
    }
    for (const place of ['scalar', 'vector']) {
      symbols.set(`${place}Wet`, this.take(sizes.plane));
      symbols.set(`${place}Rows`, this.take(4 * (grid.nj + 1 + blocks * COLUMN_FIELDS.length)));
    }
  }

  addressOf(symbol: string): number {
    const address = this.symbols.get(symbol);
    if (address === undefined) throw new RangeError(`The physics has nothing called ${symbol}.`);
    return address;
  }

  locate({ part = 'now', name }: Slot): PlacedArray {
    const array = this.placed[part].get(name);
    if (!array) throw new RangeError(`This ocean has no array called ${part}.${name}.`);
    return array;
  }

  /**
   * Lists the blocks of columns that hold any water, so that kernels skip land and the rock below the floor: first the
   * address at which each row's list starts, then the lists. Beside them goes a plane of layer counts whose padding stays 0.
   */
  listColumns(buffer: ArrayBufferLike): void {
    const { grid, levels } = this.geometry;
    const { pointBytes, line } = this;
    const lanes = BLOCK_BYTES / pointBytes;
    for (const place of ['scalar', 'vector'] as const) {
      const { layers } = this.geometry[place];
      const start = this.addressOf(`${place}Rows`);
      const words = new Uint32Array(buffer, start);
      let [word, block] = [grid.nj + 1, 0];
      for (let row = 0; row < grid.nj; row++) {
        words[row] = start + 4 * word;
        const counts = layers.subarray(row * grid.ni, (row + 1) * grid.ni);
        this.reals(buffer, this.addressOf(`${place}Wet`) + row * line).set(counts);
        for (let column = 0; column < grid.ni; column += lanes) {
          const deepest = Math.max(...counts.subarray(column, column + lanes));
          if (!deepest) continue;
          const [point, cell] = [line, line * levels.count].map((pitch) => row * pitch + column * pointBytes);
          const fields = { point, cell, row, column, deepest, block };
          for (const field of COLUMN_FIELDS) words[word++] = fields[field];
          block += deepest;
        }
      }
      words[grid.nj] = start + 4 * word;
    }
  }

  /** Fills a block with each number. */
  spread(buffer: ArrayBufferLike, address: number, numbers: readonly number[]): void {
    const [reals, lanes] = [this.reals(buffer, address), BLOCK_BYTES / this.pointBytes];
    for (let n = 0; n < numbers.length * lanes; n++) reals[n] = numbers[Math.floor(n / lanes)];
  }

  private reals(buffer: ArrayBufferLike, address: number): Float32Array | Float64Array {
    return this.plan.precision === 'double' ? new Float64Array(buffer, address) : new Float32Array(buffer, address);
  }

  /** A spare line at each end keeps the loads of the outermost blocks on zeros. */
  private roomFor(levels: number): number {
    return roundUp((this.geometry.grid.nj * levels + 2) * this.line, CACHE_LINE);
  }

  private place(part: Part, name: string, variable: Variable, room?: number): number {
    const levels = isPlane(variable) ? 1 : this.geometry.levels.count;
    const address = (room ?? this.take(this.roomFor(levels))) + this.line;
    this.placed[part].set(name, { address, levels, bytes: levels * this.geometry.grid.nj * this.line });
    return address;
  }

  private take(bytes: number): number {
    const address = roundUp(this.end, CACHE_LINE);
    this.end = address + bytes;
    return address;
  }
}
