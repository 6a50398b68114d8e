/** Collects WebAssembly text: a module's constants and the numbers that its host fills in, and each kernel's body. */
import { FIRST_BLANK } from '../../../src/engine/cpu/assembly/blanks';
import { type Blank, BLOCK_BYTES, CONSTANTS_ADDRESS, SINKS_ADDRESS } from '../../../src/engine/cpu/link';
import type { Precision } from '../../../src/physics/declaration';
import { codeOf, type Lanes, type Scalar, type ScalarType } from './values';

/**
 * V8 makes all the loads of a long formula first, and runs out of registers. It moves none of them across a store, so a
 * value that stems from this many loads is stored, to a place that nothing reads.
 */
const LOADS_BEFORE_SINK = 6;

export class ModuleCode {
  readonly constants: number[] = [];
  readonly blanks: Blank[] = [];
  /** Of a real number. */
  readonly bytes: 4 | 8;
  readonly real: string;
  readonly shape: string;

  constructor(precision: Precision) {
    this.bytes = precision === 'double' ? 8 : 4;
    this.real = `f${8 * this.bytes}`;
    this.shape = `${this.real}x${16 / this.bytes}`;
  }

  blank(terms: Blank): number {
    const blank = Object.fromEntries(Object.entries(terms).filter(([, factor]) => factor));
    const known = this.blanks.findIndex((each) => JSON.stringify(each) === JSON.stringify(blank));
    return FIRST_BLANK + (known < 0 ? this.blanks.push(blank) - 1 : known);
  }

  /** An i32 that the host gives by name. */
  symbol(name: string): string {
    return `(i32.const ${this.blank({ [name]: 1 })})`;
  }

  /** From memory, as V8 builds a vector constant with several instructions at each use. */
  number(value: number): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `(v128.load offset=${CONSTANTS_ADDRESS + this.constants.indexOf(value) * BLOCK_BYTES} (i32.const 0))`;
  }
}

interface Line {
  readonly code: string;
  /** The line is left out unless this local is read. */
  readonly serves?: string;
}

export const NOTHING = '(v128.const i32x4 0 0 0 0)';

export class KernelCode {
  /** How many stores have been written, which shows whether an expression has effects. */
  stores = 0;
  private readonly prologue: Line[] = [];
  private readonly lines: Line[] = [];
  private readonly locals = new Map<string, string>();
  private readonly hoisted = new Map<string, string>();
  private readonly unsunk = new Set<number>();
  private loadCount = 0;

  constructor(readonly module: ModuleCode) {}

  local(type: 'v128' | 'i32' = 'v128'): string {
    const name = `$v${this.locals.size}`;
    this.locals.set(name, type);
    return name;
  }

  /** Control flow and stores. */
  emit(code: string): void {
    this.lines.push({ code });
  }

  set(local: string, code: string): void {
    this.lines.push({ code: `(local.set ${local} ${code})`, serves: local });
  }

  /** Works out `code` here, and gives code that reads the result. */
  keep(code: string, type?: 'i32'): string {
    const local = this.local(type);
    this.set(local, code);
    return `(local.get ${local})`;
  }

  load(type: ScalarType, code: string): Lanes {
    return { kind: 'lanes', type, code: this.keep(code), loads: [this.newLoad()] };
  }

  /** An operation on lanes. What is the same everywhere is worked out once, before the first column. */
  compute(type: ScalarType, operands: readonly Scalar[], write: (...codes: string[]) => string): Lanes {
    const inputs = operands.map((operand) => this.lanesOf(operand));
    const code = write(...inputs.map((input) => input.code));
    if (inputs.every(({ same }) => same === 'everywhere')) {
      if (!this.hoisted.has(code)) {
        const local = this.local();
        this.prologue.push({ code: `(local.set ${local} ${code})`, serves: local });
        this.hoisted.set(code, `(local.get ${local})`);
      }
      return { kind: 'lanes', type, code: this.hoisted.get(code) ?? code, same: 'everywhere' };
    }
    const local = this.local();
    this.set(local, code);
    const loads = [...new Set(inputs.flatMap((input) => this.loadsOf(input)))].filter((load) => this.unsunk.has(load));
    const same = inputs.every((input) => input.same) ? 'in-lanes' : undefined;
    const result: Lanes = { kind: 'lanes', type, code: `(local.get ${local})`, same, loads };
    if (loads.length >= LOADS_BEFORE_SINK) {
      this.lines.push({ code: `(v128.store offset=${SINKS_ADDRESS} (local.get $sink) ${result.code})`, serves: local });
      this.settle(result);
    }
    return result;
  }

  /** Notes that a store needs this value, and so has brought its loads to an end. */
  settle(value: Lanes): void {
    for (const load of this.loadsOf(value)) this.unsunk.delete(load);
  }

  loadsOf({ loads = [] }: Lanes): readonly number[] {
    return loads === 'anew' ? [this.newLoad()] : loads;
  }

  lanesOf(value: Scalar): Lanes {
    if (value.kind === 'lanes') return value;
    const { type } = value;
    const { shape, real } = this.module;
    if (value.kind === 'shared') {
      const code =
        type === 'bool'
          ? `(i32x4.splat (i32.sub (i32.const 0) ${codeOf(value)}))`
          : `(${shape}.splat (${real}.convert_i32_s ${codeOf(value)}))`;
      return { kind: 'lanes', type, code, same: 'in-lanes' };
    }
    if (!value.value) return { kind: 'lanes', type, code: NOTHING, same: 'everywhere' };
    if (type === 'bool') return { kind: 'lanes', type, code: `(v128.not ${NOTHING})`, same: 'everywhere' };
    return { kind: 'lanes', type, code: this.module.number(value.value), same: 'everywhere', loads: 'anew' };
  }

  /** Without what nothing reads: V8 would keep a dead load, as it might trap. */
  text(): { locals: string; prologue: string; body: string } {
    const all = [...this.prologue, ...this.lines];
    const serving = new Map<string | undefined, Line[]>();
    for (const line of all) serving.set(line.serves, [...(serving.get(line.serves) ?? []), line]);
    const read = new Set<string | undefined>([undefined]);
    for (const local of read) {
      for (const { code } of serving.get(local) ?? []) {
        for (const [, name] of code.matchAll(/local\.get (\$\w+)/g)) read.add(name);
      }
    }
    const join = (lines: readonly Line[]): string =>
      lines.flatMap(({ code, serves }) => (read.has(serves) ? code : [])).join('\n');
    const locals = [...this.locals].flatMap(([name, type]) => (read.has(name) ? `(local ${name} ${type})` : []));
    return { locals: locals.join(' '), prologue: join(this.prologue), body: join(this.lines) };
  }

  private newLoad(): number {
    this.unsunk.add(++this.loadCount);
    return this.loadCount;
  }
}
