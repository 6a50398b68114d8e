/**
 * Translates a kernel's statements. The lanes are neighbouring columns: a condition that differs between them narrows
 * a mask, and a branch that no lane takes is skipped.
 */
import type * as Wgsl from 'wgsl_reflect';
import { coerce } from './arithmetic';
import { across, Expressions, scalarOf, type Scope } from './expressions';
import { refuse, wgsl } from './source';
import {
  codeOf,
  composite,
  constant,
  isScalar,
  type Lanes,
  LAYERS,
  type Mask,
  sameIndex,
  type Scalar,
  type Shared,
  shared,
  type Value,
} from './values';

type Block = readonly Wgsl.Statement[];

interface Branch {
  readonly condition: Wgsl.Expression;
  readonly body: Block;
}

/** Takes the value of a `return`. It is absent where a `return` would not be the last thing that its function does. */
type Leave = (value: Value | undefined) => void;

interface Counting {
  readonly local: string;
  readonly counter: Shared;
  readonly step: number;
  /** Whether each lane starts at its own last layer. */
  readonly fromFloor: boolean;
}

const ONE = constant('int', 1);

/** Whether a test holds for any node of a syntax tree. */
function anywhere(tree: unknown, test: (node: Wgsl.Node) => boolean): boolean {
  if (Array.isArray(tree)) return tree.some((item) => anywhere(item, test));
  if (!(tree instanceof wgsl.Node) || tree instanceof wgsl.Type) return false;
  return test(tree) || Object.values(tree).some((inner) => anywhere(inner, test));
}

const returns = (tree: unknown): boolean => anywhere(tree, (node) => node instanceof wgsl.Return);
const isCalled = (node: Wgsl.Node, name: string): boolean => node instanceof wgsl.VariableExpr && node.name === name;

/** The counter and the body of a loop over all tracers, if a kernel is no more than that. */
function tracerLoopOf({ body: [loop, ...rest] }: Wgsl.Function): { counter: string; body: Block } | undefined {
  if (rest.length || !(loop instanceof wgsl.For)) return undefined;
  const { init, condition, increment, body } = loop;
  if (!(init instanceof wgsl.Var && init.value instanceof wgsl.LiteralExpr && init.value.scalarValue === 0)) return;
  const counts =
    increment instanceof wgsl.Increment && increment.operator === '++' && isCalled(increment.variable, init.name);
  const ends =
    condition instanceof wgsl.BinaryOperator &&
    condition.operator === '<' &&
    isCalled(condition.left, init.name) &&
    isCalled(condition.right, 'TRACERS');
  return counts && ends ? { counter: init.name, body } : undefined;
}

export class KernelTranslator extends Expressions {
  private readonly inlining: Wgsl.Function[] = [];
  private loops = 0;

  /** Writes the code for one block of columns. Says whether that is for the one tracer `$tracer`, and so must be repeated. */
  translate(kernel: Wgsl.Function): boolean {
    const [loop, point] = [tracerLoopOf(kernel), { kind: 'point', di: 0, dj: 0 } as const];
    this.shaders.blaming(kernel, () => {
      if (kernel.args.length !== 1 || kernel.returnType) refuse('a kernel takes one Point and returns nothing.');
      if (!loop) return void this.inline(kernel, [point]);
      const scope = new Map<string, Value>([[kernel.args[0].name, point]]);
      this.block(loop.body, scope.set(loop.counter, shared('int', '(local.get $tracer)')));
    });
    return loop !== undefined;
  }

  protected inline(declaration: Wgsl.Function, given: readonly Value[]): Value | undefined {
    const { name, args, body, returnType } = declaration;
    if (this.inlining.includes(declaration)) refuse(`${name} calls itself.`);
    if (given.length !== args.length) refuse(`${name} takes ${args.length} values.`);
    const scope = new Map(args.map((argument, index) => [argument.name, this.typed(given[index], argument.type)]));
    const gathered = returnType && returns(body.filter((statement) => !(statement instanceof wgsl.Return)));
    let result = gathered ? this.variableOf(this.construct(returnType, [])) : undefined;
    this.inlining.push(declaration);
    this.block(body, scope, (value) => {
      if (value && gathered && result) this.assign(result, this.typed(value, returnType));
      else result = value && this.typed(value, returnType);
    });
    this.inlining.pop();
    return result && this.read(result);
  }

  private block(statements: Block, outer: Scope, leave?: Leave): void {
    const scope = new Map(outer);
    for (const [index, statement] of statements.entries()) {
      const rest = statements.slice(index + 1);
      if (!returns(statement)) {
        const own = [...scope].filter(([name, value]) => outer.get(name) !== value);
        const spent = own.filter(([name]) => !anywhere(rest, (node) => isCalled(node, name)));
        this.shaders.blaming(statement, () => this.statement(statement, scope, new Map(spent)));
        continue;
      }
      return this.shaders.blaming(statement, () => this.ending(statement, rest, scope, leave));
    }
  }

  /** A `return`, or an `if` whose branches return: the rest of the function is then its `else`. */
  private ending(statement: Wgsl.Statement, rest: Block, scope: Scope, leave?: Leave): void {
    const rule = 'return ends a function, or each branch of an if at its top level; it cannot leave a loop.';
    if (!leave) refuse(rule);
    if (statement instanceof wgsl.Return) {
      const { value } = statement;
      const isBare = !value || (value instanceof wgsl.CreateExpr && !value.type);
      return leave(isBare ? undefined : this.evaluate(value, scope));
    }
    if (!(statement instanceof wgsl.If)) refuse(rule);
    const branches = [statement, ...(statement.elseif ?? [])];
    const bodies = [...branches.map(({ body }) => body), ...(statement.else ? [statement.else] : [])];
    if (!bodies.every((body) => body.at(-1) instanceof wgsl.Return)) refuse(rule);
    this.choose(branches, statement.else ?? rest, scope, leave);
  }

  /** @param spent the block's own variables that nothing after this statement reads */
  private statement(node: Wgsl.Statement, scope: Map<string, Value>, spent: Scope): void {
    if (Array.isArray(node)) return this.block(node, scope);
    if (node instanceof wgsl.Let || node instanceof wgsl.Var) {
      const value = this.initial(node, scope);
      return void scope.set(node.name, node instanceof wgsl.Var ? this.variableOf(value) : value);
    }
    if (node instanceof wgsl.Assign) {
      const target = this.locate(node.variable, scope);
      if (node.operator === '=') return this.assign(target, this.evaluate(node.value, scope));
      return this.update(target, node.operator.slice(0, -1), () => this.evaluate(node.value, scope));
    }
    if (node instanceof wgsl.Increment) {
      return this.update(this.locate(node.variable, scope), node.operator[0], () => ONE);
    }
    if (node instanceof wgsl.Call) return void this.call(node.name, node.args, scope);
    if (node instanceof wgsl.If) return this.choose([node, ...(node.elseif ?? [])], node.else ?? [], scope);
    if (node instanceof wgsl.For) return this.count(node, new Map(scope), spent);
    if (node instanceof wgsl.While) return this.repeat(node.condition, node.body, scope, spent);
    refuse(`${node.astNodeType} is not translated.`);
  }

  private initial({ value, type }: Wgsl.Let | Wgsl.Var, scope: Scope): Value {
    if (value) return this.typed(this.evaluate(value, scope), type);
    return type ? this.construct(type, []) : refuse('this variable has neither a type nor a value.');
  }

  private variableOf(value: Value): Value {
    if (value.kind === 'composite') return { ...value, items: value.items.map((item) => this.variableOf(item)) };
    if (!isScalar(value)) refuse('a var holds numbers; use let for this.');
    const name = this.code.local();
    const lanes = this.code.lanesOf(value);
    this.code.set(name, lanes.code);
    return { kind: 'local', type: value.type, name, mask: this.mask, loads: this.code.loadsOf(lanes) };
  }

  /** @param harmless whether the lanes outside the mask hold what the target holds already */
  private assign(target: Value, value: Value, harmless = false): void {
    const members = target.kind === 'reference' && this.buffers.membersOf(target);
    const whole = members ? composite(members.map((name) => ({ ...target, path: [...target.path, name] }))) : target;
    if (whole.kind === 'composite') {
      if (value.kind !== 'composite' || value.items.length !== whole.items.length) refuse('this value does not fit.');
      return whole.items.forEach((item, index) => this.assign(item, value.items[index], harmless));
    }
    if (target.kind === 'reference') return this.buffers.store(target, coerce(scalarOf(value), 'float'), this.mask);
    if (target.kind !== 'local') refuse('only a var, or a variable of the ocean, can be assigned to.');
    let scalar = coerce(scalarOf(value), target.type);
    if (!harmless && target.mask !== this.mask) {
      scalar = this.arithmetic.select(scalarOf(this.read(target)), scalar, this.active());
    }
    const lanes = this.code.lanesOf(scalar);
    this.code.set(target.name, lanes.code);
    target.loads = this.code.loadsOf(lanes);
  }

  private update(target: Value, operator: string, operand: () => Value): void {
    const { arithmetic } = this;
    const [before, by] = [this.read(target), operand()];
    const first = target.kind === 'composite' ? target.items[0] : target;
    // Adding 0 in the other lanes takes one instruction, and keeping them takes three.
    const adds = '+-'.includes(operator) && first.kind === 'local' && first.mask !== this.mask;
    const masked = (x: Scalar): Scalar => (adds ? arithmetic.select(constant('int', 0), x, this.active()) : x);
    this.assign(
      target,
      across([before, by], (a, b) => arithmetic.binary(operator, a, masked(coerce(b, a.type)))),
      adds,
    );
  }

  private active(): Lanes {
    return { kind: 'lanes', type: 'bool', code: this.mask.code };
  }

  private choose([branch, ...others]: readonly Branch[], last: Block, scope: Scope, leave?: Leave): void {
    if (!branch) return this.block(last, scope, leave);
    const { code } = this;
    const condition = coerce(scalarOf(this.evaluate(branch.condition, scope)), 'bool');
    const then = (): void => this.block(branch.body, scope, leave);
    const otherwise = (): void => this.choose(others, last, scope, leave);
    if (condition.kind === 'constant') return condition.value ? then() : otherwise();
    if (condition.kind === 'shared' || condition.same) {
      const guards = condition.kind === 'shared' ? condition.guards : undefined;
      code.emit(`(if ${this.holds(condition)} (then`);
      this.buffers.guarded.push(guards ?? '');
      then();
      this.buffers.guarded.pop();
      code.emit(') (else');
      otherwise();
      return code.emit('))');
    }
    code.settle(condition);
    this.within(this.narrowed(condition), then);
    if (others.length || last.length) {
      this.within({ code: code.keep(`(v128.andnot ${this.mask.code} ${condition.code})`) }, otherwise);
    }
  }

  /** As an i32, of a condition that is the same in all lanes. */
  private holds(condition: Scalar): string {
    return condition.kind === 'lanes' ? `(v128.any_true ${condition.code})` : codeOf(condition);
  }

  /** Whether all wet columns are in the mask. */
  private isWhole(): boolean {
    return sameIndex(this.mask.wetAt, constant('int', 0));
  }

  private narrowed({ code, wetAt }: Lanes): Mask {
    return { code: this.code.keep(`(v128.and ${this.mask.code} ${code})`), wetAt: this.isWhole() ? wetAt : undefined };
  }

  private within(mask: Mask, work: () => void): void {
    this.code.emit(`(if (v128.any_true ${mask.code}) (then`);
    this.under(mask, work);
    this.code.emit('))');
  }

  private under(mask: Mask, work: () => void): void {
    const outer = this.mask;
    this.mask = mask;
    work();
    this.mask = outer;
  }

  /** The counter of a `for` is shared by all lanes, so that it can index whole blocks. */
  private count(node: Wgsl.For, scope: Map<string, Value>, spent: Scope): void {
    const { init, condition, increment, body } = node;
    const rule = 'write a loop as for (var k = start; condition; k++), or with k--, and leave k alone inside it.';
    if (!(init instanceof wgsl.Var && condition && increment instanceof wgsl.Increment)) refuse(rule);
    const changes = (inner: Wgsl.Node): boolean =>
      (inner instanceof wgsl.Assign || inner instanceof wgsl.Increment) && isCalled(inner.variable, init.name);
    if (!changes(increment) || anywhere(body, changes)) refuse(rule);
    const { code } = this;
    const start = coerce(scalarOf(this.initial(init, scope)), 'int');
    const step = increment.operator === '++' ? 1 : -1;
    const fromFloor = start.kind === 'lanes' && start.layersPlus === -1 && step < 0;
    if (start.kind === 'lanes' && !fromFloor) {
      refuse('a loop starts at the same level in all columns, or goes up from layers(n) - 1.');
    }
    const local = code.local('i32');
    const counter = shared('int', `(local.get ${local})`);
    code.set(local, start.kind === 'lanes' ? '(i32.sub (local.get $deepest) (i32.const 1))' : codeOf(start));
    scope.set(init.name, counter);
    this.repeat(condition, body, scope, spent, { local, counter, fromFloor, step });
  }

  /** The test stands before the loop and at its end: from a loop that may end at its start, V8 hoists nothing. */
  private repeat(test: Wgsl.Expression, body: Block, scope: Scope, spent: Scope, counting?: Counting): void {
    const { code } = this;
    const [label, going] = [`$loop${this.loops++}`, code.local()];
    const decide = (): { holds: string; lanes: 'all' | 'wet' | 'going' } => {
      const condition = coerce(this.evaluateWithoutEffects(test, scope), 'bool');
      if (condition.kind !== 'lanes' || condition.same) return { holds: this.holds(condition), lanes: 'all' };
      if (counting?.fromFloor) refuse('a loop up from the floor ends at the same level in all columns.');
      if (counting?.step === 1 && sameIndex(condition.wetAt, counting.counter) && this.isWhole()) {
        return { holds: `(i32.lt_s ${codeOf(counting.counter)} (local.get $deepest))`, lanes: 'wet' };
      }
      code.set(going, `(v128.and (local.get ${going}) ${condition.code})`);
      return { holds: `(v128.any_true (local.get ${going}))`, lanes: 'going' };
    };
    code.set(going, this.mask.code);
    const { holds, lanes } = decide();
    code.emit(`(if ${holds} (then (loop ${label}`);
    let mask = lanes === 'going' ? { code: `(local.get ${going})` } : this.mask;
    if (counting && (counting.fromFloor || lanes === 'wet')) {
      mask = this.narrowed(code.lanesOf(this.arithmetic.binary('<', counting.counter, LAYERS)));
    }
    // A lane that has left never comes back, so what only the loop reads need not be kept for it.
    const adopt = (value: Value): void => {
      if (value.kind === 'composite') value.items.forEach(adopt);
      if (value.kind === 'local') value.mask = mask;
    };
    if (lanes !== 'all') spent.forEach(adopt);
    this.under(mask, () => this.block(body, scope));
    if (counting) code.set(counting.local, codeOf({ ...counting.counter, plus: counting.step }));
    code.emit(`(br_if ${label} ${decide().holds}))))`);
  }
}
