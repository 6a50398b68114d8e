/** Loads from and stores to the ocean's variables and coefficients, in the memory that src/engine/cpu/memory.ts lays out. */
import { type Blank, BLOCK_BYTES } from '../../../src/engine/cpu/link';
import { FLOAT, type Layout } from '../../../src/engine/layout';
import type { KernelUse } from '../../../src/engine/program';
import type { Place } from '../../../src/grid/grid';
import { BUFFER_OF_KIND, type Physics, type Variable } from '../../../src/physics/declaration';
import { type KernelCode, NOTHING } from './code';
import { refuse } from './source';
import {
  codeOf,
  composite,
  constant,
  isScalar,
  type Lanes,
  type Mask,
  type Reference,
  sameIndex,
  type Scalar,
  shared,
  type Value,
} from './values';

/** What the shaders may name. */
export interface Vocabulary {
  readonly physics: Physics;
  /** Of the buffer `parameters`, for any ocean: only the lengths of its outermost arrays differ. */
  readonly coefficients: Layout;
}

export const BUFFERS: readonly string[] = ['parameters', 'on', ...new Set(Object.values(BUFFER_OF_KIND))];

/** An address: a number that the host fills in, plus i32 terms, plus an index that differs between the lanes. */
class Address {
  readonly offset: Record<string, number> = {};
  readonly terms: string[] = [];
  scattered?: { readonly index: Lanes; readonly stride: string };

  constructor(private readonly code: KernelCode) {}

  /** @param stride a name that the host knows, or bytes */
  add(index: Scalar, stride: string | number): void {
    if (index.type !== 'int') refuse('an index must be an integer.');
    const strideCode = typeof stride === 'string' ? this.code.module.symbol(stride) : `(i32.const ${stride})`;
    if (index.kind === 'lanes') {
      if (this.scattered) refuse('only one index may differ from column to column.');
      this.scattered = { index, stride: strideCode };
      return;
    }
    // WebAssembly adds the offset without wrapping, so the terms must not be negative, as k may be in k + 1.
    const fixed = index.kind === 'constant' ? index.value : Math.min(index.plus, 0);
    if (index.kind === 'shared') {
      this.terms.push(`(i32.mul ${codeOf({ ...index, plus: index.plus - fixed })} ${strideCode})`);
    }
    this.shift(typeof stride === 'string' ? { [stride]: fixed } : { byte: fixed * stride });
  }

  shift(terms: Blank): void {
    for (const [name, factor] of Object.entries(terms)) this.offset[name] = (this.offset[name] ?? 0) + factor;
  }

  sum(...more: string[]): string {
    const terms = [...this.terms, ...more];
    return terms.length ? terms.reduce((a, b) => `(i32.add ${a} ${b})`) : '(i32.const 0)';
  }
}

/** One number of a variable. */
interface Cell {
  readonly name: string;
  readonly variable: Variable;
  readonly address: Address;
  readonly level: Scalar;
  readonly own: boolean;
}

export class Buffers {
  /** The variables that an enclosing `if (on.name)` has asked after. */
  readonly guarded: string[] = [];
  private readonly touches = new Set<string>();
  private readonly needs = new Set<string>();
  private readonly writes = new Set<string>();
  private readonly reaches = new Set<string>();

  constructor(
    private readonly code: KernelCode,
    private readonly vocabulary: Vocabulary,
    private readonly place: Place,
  ) {}

  get use(): KernelUse {
    return { touches: [...this.touches], needs: [...this.needs], writes: [...this.writes], reaches: [...this.reaches] };
  }

  /** Variables with the same `when` come and go together, so asking after one will do for all. */
  need(name: string): void {
    const { variables } = this.vocabulary.physics;
    const { when, onDemand } = variables[name];
    const covers = (asked: string): boolean =>
      asked === name || (!onDemand && !!when && variables[asked]?.when === when);
    if (!this.guarded.some(covers)) this.needs.add(name);
  }

  /** A part of `parameters` that is no single number stays a reference, as it never changes. */
  load(reference: Reference, mask: Mask): Value {
    if (reference.buffer === 'parameters') return this.loadCoefficient(reference, mask);
    if (reference.buffer === 'on') return this.isOn(reference);
    const members = this.membersOf(reference);
    if (members) {
      return composite(
        members.map((member) => this.load({ ...reference, path: [...reference.path, member] }, mask)),
        members,
      );
    }
    const cell = this.locate(reference, mask);
    if (!cell.own) this.note(this.reaches, cell.name);
    return this.code.load('float', this.fetch(cell.address, mask));
  }

  /** The names of a record's numbers, if the reference is to a whole record. */
  membersOf({ path }: Reference): readonly string[] | undefined {
    return typeof path.at(-1) === 'string' ? undefined : this.vocabulary.physics.variables[String(path[0])]?.members;
  }

  store(reference: Reference, value: Scalar, mask: Mask): void {
    if (reference.buffer !== 'now' && reference.buffer !== 'work') refuse(`${reference.buffer} cannot be written.`);
    const { name, variable, address, level, own } = this.locate(reference, mask);
    if (!own) refuse('a kernel writes only to its own column.');
    if (variable.quantity.place !== this.place) {
      refuse(`${name} lies on ${variable.quantity.place} points, and this kernel runs on ${this.place} points.`);
    }
    this.note(this.writes, name);
    const { code } = this;
    const lanes = code.lanesOf(value);
    // Dry cells hold 0, so where the mask is that of the wet cells nothing needs to be read.
    const masked = sameIndex(mask.wetAt, level)
      ? `(v128.and ${lanes.code} ${mask.code})`
      : `(v128.bitselect ${lanes.code} ${this.fetch(address, mask)} ${mask.code})`;
    if (address.scattered) {
      const all = code.keep(masked);
      for (const access of this.eachLane(address, mask)) {
        code.emit(`(v128.store${8 * code.module.bytes}_lane ${access} ${all})`);
      }
    } else {
      code.emit(`(v128.store offset=${code.module.blank(address.offset)} ${address.sum()} ${masked})`);
    }
    code.settle(lanes);
    code.stores++;
  }

  private note(uses: Set<string>, name: string): void {
    uses.add(name);
    if (this.writes.has(name) && this.reaches.has(name)) {
      refuse(
        `this kernel both writes ${name} and reads it in other columns, so the result would depend on their order.`,
      );
    }
  }

  private isOn({ path: [name, ...rest] }: Reference): Scalar {
    if (typeof name !== 'string' || rest.length || !this.vocabulary.physics.variables[name]) {
      refuse(`there is no variable called ${String(name)}.`);
    }
    return { ...shared('bool', this.code.module.symbol(`on.${name}`)), guards: name };
  }

  private locate({ buffer, path: [first, ...path] }: Reference, mask: Mask): Cell {
    const name = String(first);
    const { variables } = this.vocabulary.physics;
    const isTracers = buffer === 'now' && name === 'tracers';
    const variable = isTracers ? variables.temperature : variables[name];
    if (!variable || BUFFER_OF_KIND[variable.kind] !== buffer || (variable.tracer && !isTracers)) {
      refuse(`${buffer} has no variable called ${name}.`);
    }
    this.touches.add(name);
    if (!isTracers) this.need(name);
    const { members, quantity } = variable;
    const isVolume = quantity.vertical !== 'plane';
    const byTracer = isTracers || variable.perTracer;
    const form = `${buffer}.${name}${byTracer ? '[tracer]' : ''}${isVolume ? '[k]' : ''}[n]${members ? '.member' : ''}`;
    const malformed = (): never => refuse(`write it as ${form}.`);
    const index = (): Scalar => {
      const step = path.shift();
      return typeof step === 'object' && isScalar(step) ? step : malformed();
    };
    const address = new Address(this.code);
    address.shift({ [name]: 1 });
    if (byTracer) address.add(index(), isVolume ? 'volume' : 'plane');
    const level = isVolume ? index() : constant('int', 0);
    const point = path.shift();
    if (typeof point !== 'object' || point.kind !== 'point') return malformed();
    if (Math.abs(point.di) > 1 || Math.abs(point.dj) > 2) refuse('a kernel reaches one column and two rows at most.');
    const own = !point.di && !point.dj;
    const { bytes } = this.code.module;
    if (members) {
      const member = members.indexOf(String(path.shift()));
      if (member < 0) malformed();
      if (!own || quantity.place !== this.place || !sameIndex(mask.wetAt, level)) {
        refuse(
          `${name} is kept for wet cells alone: use it at [k][n], straight inside a loop over the column's layers.`,
        );
      }
      address.terms.push(`(i32.mul (local.get $block) (i32.const ${BLOCK_BYTES * members.length}))`);
      address.add(level, BLOCK_BYTES * members.length);
      address.shift({ byte: BLOCK_BYTES * member });
    } else {
      address.terms.unshift(isVolume ? '(local.get $cell)' : '(local.get $point)');
      if (isVolume) address.add(level, 'line');
      address.shift({ [isVolume ? 'slab' : 'line']: point.dj, byte: point.di * bytes });
    }
    if (path.length) malformed();
    return { name, variable, address, level, own };
  }

  private loadCoefficient(reference: Reference, mask: Mask): Value {
    const [first, ...path] = reference.path;
    let layout: Layout =
      this.vocabulary.coefficients.members?.[String(first)]?.layout ??
      refuse(`there is no parameter or coefficient called ${String(first)}.`);
    const address = new Address(this.code);
    address.shift({ [`parameters.${String(first)}`]: 1 });
    for (const step of path) {
      const { members, element }: Layout = layout;
      if (typeof step === 'string') {
        const member = members?.[step] ?? refuse(`${String(first)} has no member called ${step}.`);
        address.shift({ byte: member.offset * BLOCK_BYTES });
        layout = member.layout;
      } else {
        if (!element || !isScalar(step)) return refuse(`${String(first)} cannot be indexed so.`);
        address.add(step, element.size * BLOCK_BYTES);
        layout = element;
      }
    }
    if (layout !== FLOAT) return reference;
    if (address.scattered) return this.code.load('float', this.fetch(address, mask));
    const code = this.fetch(address, mask);
    return {
      kind: 'lanes',
      type: 'float',
      code,
      same: address.terms.length ? 'in-lanes' : 'everywhere',
      loads: 'anew',
    };
  }

  private fetch(address: Address, mask: Mask): string {
    const { module } = this.code;
    if (!address.scattered) return `(v128.load offset=${module.blank(address.offset)} ${address.sum()})`;
    return this.eachLane(address, mask).reduce(
      (others, access) => `(v128.load${8 * module.bytes}_lane ${access} ${others})`,
      NOTHING,
    );
  }

  /** The offset, lane and address of an instruction for each lane. Lanes outside the mask may hold any index, and take 0. */
  private eachLane(address: Address, mask: Mask): string[] {
    const { module } = this.code;
    const { index, stride } = address.scattered ?? refuse('no index differs between the lanes.');
    const indices = this.code.keep(`(v128.and ${index.code} ${mask.code})`);
    return Array.from({ length: BLOCK_BYTES / module.bytes }, (_, lane) => {
      const own = `(i32.trunc_sat_${module.real}_s (${module.shape}.extract_lane ${lane} ${indices}))`;
      const offset = { ...address.offset, byte: (address.offset.byte ?? 0) + lane * module.bytes };
      return `offset=${module.blank(offset)} ${lane} ${address.sum(`(i32.mul ${own} ${stride})`)}`;
    });
  }
}
