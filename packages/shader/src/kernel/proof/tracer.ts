import type { Location } from '../../error.js';
import { range } from '../../tree/arithmetic.js';
import {
  type Branch,
  type Expression,
  isAccess,
  type Loop,
  type Routine,
  rootOf,
  type Statement,
  type Variable,
} from '../../tree/nodes.js';
import { contains, isInteger } from '../../tree/types.js';
import type { KernelCode } from '../code.js';
import { type Intrinsic, isIntrinsic } from '../intrinsics.js';
import { Assignments, mentionOf } from '../walk.js';
import { locate, type WordPlace } from '../words.js';
import type { Known } from './atoms.js';
import { Evaluator, type Value } from './evaluator.js';
import { countRounds } from './induction.js';
import { Polynomial, ZERO } from './polynomial.js';

/** One write or read of a block or image, as one chain of calls reaches it. */
export interface Access {
  /** The place in the block, or the call of the image function. */
  readonly site: Expression;
  readonly target: Variable;
  readonly at: Location;
  /** An image's coordinates, or the sum of a block place's terms, in words. */
  readonly address: readonly Known[];
  /** What the conditions on the way there have shown to be 0. */
  readonly zeros: readonly Polynomial[];
  /** The loops around it, and its place in the order of one round. */
  readonly loops: readonly Round[];
  readonly order: number;
}

/** One visit to a loop, with the atom that counts its rounds if there is one. */
interface Round {
  counter?: number;
}

/** What is known at one point of the code. */
interface State {
  readonly values: Map<Variable, Value>;
  readonly zeros: readonly Polynomial[];
}

/** Follows one invocation through the code, with every call inlined, and lists where it writes. */
export class Tracer extends Evaluator {
  readonly writes: Access[] = [];
  /** The reads that may find what the same invocation wrote. */
  readonly rereads: Access[] = [];
  readonly #assignments: Assignments;
  /** Undefined where control cannot reach. */
  #state: State | undefined = { values: new Map(), zeros: [] };
  /** Each way out of the function being followed. */
  #exits: { state: State; value: Value }[] = [];
  #loops: readonly Round[] = [];

  constructor(code: KernelCode) {
    super(code);
    this.#assignments = new Assignments(code.routines);
    for (const variable of code.globals) this.#state?.values.set(variable, this.zero(variable.type));
    this.#run(code.entry);
  }

  protected variable(variable: Variable): Value {
    return this.#state?.values.get(variable) ?? [];
  }

  protected reread(site: Expression, place: WordPlace): void {
    this.rereads.push(this.#blockAccess(site, place));
  }

  protected call(call: Extract<Expression, { kind: 'call' }>): Value {
    const { callee, operands } = call;
    const args = operands.map((operand) => this.evaluate(operand));
    if (isIntrinsic(callee)) {
      this.#useImage(call, callee, args[0]);
      return [];
    }
    const caller = this.#state;
    const mentions = [...(this.code.mentions.get(callee) ?? [])];
    const { parameters, body = [] } = this.code.routines.get(callee) as Routine;
    const matters = mentions.some((item) => this.touched.has(item as Variable));
    if (!caller || !(matters || callee.hasEffects || contains(callee.returns, isInteger))) {
      if (mentions.some(({ name }) => name.startsWith('gl_'))) for (const one of range(3)) this.dimensions.add(one);
      return [];
    }

    const outer = this.#exits;
    this.#exits = [];
    this.#state = copyOf(caller);
    for (const [index, parameter] of parameters.entries()) this.#state.values.set(parameter, args[index]);
    this.#run(body);
    if (this.#state) this.#exits.push({ state: this.#state, value: [] });
    const exits = this.#exits;
    this.#exits = outer;
    const after = exits.length ? exits.map(({ state }) => state).reduce(joinStates) : caller;
    this.#state = after;
    for (const [index, parameter] of parameters.entries()) {
      if (parameter.storage === 'reference') this.#assign(operands[index], this.variable(parameter));
    }
    return exits.length ? exits.map(({ value }) => value).reduce(joinValues) : [];
  }

  #run(statements: readonly Statement[]): void {
    for (const statement of statements) if (this.#state) this.#statement(statement);
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'declare': {
        const { variable, value } = statement;
        const known = value ? this.evaluate(value) : this.zero(variable.type);
        this.#state?.values.set(variable, known);
        break;
      }
      case 'evaluate':
        this.#perform(statement.value);
        break;
      case 'return': {
        const value = statement.value ? this.evaluate(statement.value) : [];
        this.#exits.push({ state: this.#state as State, value });
        this.#state = undefined;
        break;
      }
      case 'if':
        this.#branch(statement);
        break;
      case 'loop':
        this.#loop(statement);
        break;
      case 'switch': {
        this.evaluate(statement.selector);
        const any = this.#forget([statement]);
        for (const { body } of statement.clauses) {
          this.#state = copyOf(any);
          this.#run(body);
        }
        this.#state = any;
        break;
      }
      default:
        // What follows a loop or a switch assumes nothing of what they assign, so a jump needs no record.
        this.#state = undefined;
    }
  }

  #perform(effect: Expression): void {
    if (effect.kind === 'assign') this.#assign(effect.operands[0], this.evaluate(effect.operands[1]));
    else this.evaluate(effect);
  }

  #assign(target: Expression, value: Value): void {
    const place = locate(target);
    if (place) {
      this.writes.push(this.#blockAccess(target, place));
      this.touched.add(place.block);
      return;
    }
    const variable = rootOf(target) as Variable;
    const scalars = isAccess(target) ? this.#scalarsOf(target) : undefined;
    const next = scalars ? [...this.variable(variable)] : isAccess(target) ? [] : value;
    for (const [index, scalar] of scalars?.entries() ?? []) (next as Known[])[scalar] = value[index];
    this.#state?.values.set(variable, next);
  }

  /** Which scalars of its variable a chain of accesses names, if that is known. */
  #scalarsOf(access: Expression): readonly number[] | undefined {
    const [base, index] = access.operands;
    const own = this.selection(access, index && this.evaluate(index)[0]);
    if (!isAccess(base)) return own;
    const outer = this.#scalarsOf(base);
    return outer && own?.map((scalar) => outer[scalar]);
  }

  #blockAccess(site: Expression, { block, terms }: WordPlace): Access {
    let address: Known = ZERO;
    for (const [depth, { index, stride, length }] of terms.entries()) {
      let [position] = this.evaluate(index);
      // Any index into a part of an element stays within that element.
      if (depth > 0 && !this.atoms.toLinear(position))
        position = this.atoms.add({ kind: 'counter', count: Polynomial.of(length) });
      address = position && address?.plus(position.times(stride));
    }
    return this.#access(site, block, mentionOf(site) ?? block.at, [address]);
  }

  #access(site: Expression, target: Variable, at: Location, address: readonly Known[]): Access {
    const order = this.writes.length + this.rereads.length;
    return { site, target, at, address, order, zeros: this.#state?.zeros ?? [], loops: this.#loops };
  }

  #useImage(site: Expression, { name, target, at }: Intrinsic, point: Value): void {
    if (!target) return;
    const address = range(site.operands[0].type.rows).map((index) => point[index]);
    const access = this.#access(site, target, at, address);
    if (name === 'imageStore') {
      this.writes.push(access);
      this.touched.add(target);
    } else if (this.touched.has(target)) this.rereads.push(access);
  }

  #branch({ condition, body, otherwise }: Branch): void {
    const [choice] = this.evaluate(condition);
    const before = this.#state as State;
    const [first, second] = [body, otherwise].map((statements, side) => {
      this.#state = copyOf(before);
      const zeros = this.#zerosOf(condition, side === 0);
      this.#state = { values: this.#state.values, zeros: [...before.zeros, ...zeros] };
      this.#run(statements);
      return this.#state as State | undefined;
    });
    this.#state = first && second ? joinStates(first, second) : (first ?? second);
    if (!first || !second || !this.atoms.isUniform(choice)) return;
    for (const [variable, a] of first.values) {
      const b = second.values.get(variable);
      if (b && a !== b && isInteger(variable.type)) this.#state?.values.set(variable, this.choose(choice, a, b));
    }
  }

  /** What must be 0 if the condition has this outcome. */
  #zerosOf(condition: Expression, outcome: boolean): Polynomial[] {
    const { operands } = condition;
    if (condition.kind === 'unary') return this.#zerosOf(operands[0], !outcome);
    if (condition.kind !== 'binary') return [];
    const { operator } = condition;
    if (operator === (outcome ? '&&' : '||')) return operands.flatMap((operand) => this.#zerosOf(operand, outcome));
    if (!isInteger(operands[0].type)) return [];
    const [left, right] = operands.map((operand) => this.evaluate(operand));
    if (operator === (outcome ? '==' : '!='))
      return left.flatMap((one, index) => (right[index] && one?.minus(right[index])) ?? []);
    // An unsigned number that is at most 0, or less than 1.
    const bound = { [outcome ? '<=' : '>']: 0, [outcome ? '<' : '>=']: 1 }[operator];
    return operands[0].type.scalar === 'uint' && left[0] && bound !== undefined && right[0]?.constant === bound
      ? [left[0]]
      : [];
  }

  /** Follows one round that stands for all of them. */
  #loop(loop: Loop): void {
    const { init, condition, step, body } = loop;
    this.#run(init);
    const before = this.#state as State;
    const any = this.#forget([{ ...loop, init: [] }]);
    this.#state = copyOf(any);
    const round: Round = {};
    const outer = this.#loops;
    this.#loops = [...outer, round];
    round.counter = countRounds(loop, {
      atoms: this.atoms,
      assignments: this.#assignments,
      startOf: (variable) => before.values.get(variable)?.[0],
      set: (variable, value) => this.#state?.values.set(variable, [value]),
      evaluate: (expression) => this.evaluate(expression)[0],
    });
    if (condition) this.evaluate(condition);
    this.#run(body);
    this.#state = copyOf(any);
    if (step) this.#perform(step);
    this.#state = any;
    this.#loops = outer;
  }

  /** The present state, without what these statements may change. */
  #forget(statements: readonly Statement[]): State {
    const state = copyOf(this.#state as State);
    for (const variable of this.#assignments.in(statements)) {
      state.values.delete(variable);
      if (this.code.written.has(variable)) this.touched.add(variable);
    }
    return state;
  }
}

function copyOf({ values, zeros }: State): State {
  return { values: new Map(values), zeros };
}

function joinValues(a: Value, b: Value): Value {
  return a === b ? a : a.map((one, index) => (one?.key === b[index]?.key ? one : undefined));
}

function joinStates(a: State, b: State): State {
  return {
    values: new Map(
      [...a.values].map(([variable, value]) => [variable, joinValues(value, b.values.get(variable) ?? [])]),
    ),
    zeros: a.zeros.filter(({ key }) => b.zeros.some((other) => other.key === key)),
  };
}
