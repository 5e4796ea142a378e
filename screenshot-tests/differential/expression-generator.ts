import { atom, type Code, call, choice, infix, postfix, prefix, STORED } from './code.js';
import {
  array,
  holdsArray,
  isArray,
  matrix,
  type Routine,
  SCALARS,
  type Scalar,
  type Type,
  type Variable,
  vector,
} from './model.js';
import { letters, literal, operation, safeOperand } from './operations.js';
import type { Random } from './random.js';

const BOOL = vector('bool');
const INT = vector('int');
/** Four products of two such operands add up to less than 2^24, where floats stop being exact. */
const OPERAND_BOUND = 256;

interface Place {
  readonly code: Code;
  readonly type: Type;
  readonly root: Variable;
}

/**
 * Random expressions with defined results. Side effects appear only where GLSL fixes the order: in `,`, `&&`, `||`,
 * `?:` and arguments, or in the one operand of an operation whose others are literals.
 */
export class ExpressionGenerator {
  /** What is in scope, innermost last. */
  protected variables: Variable[] = [];
  protected readonly routines: Routine[] = [];
  protected readonly structs: Type[] = [];
  /** The types that need an overload of `wrap`, which brings floats back into the stored range. */
  protected readonly wrapped = new Map<string, Type>();
  /** In a pure function, globals are not written. */
  protected pure = false;

  constructor(protected readonly random: Random) {}

  protected type(arrays = true): Type {
    const { random } = this;
    if (arrays && random.percent(12)) return array(this.type(false), random.between(1, 3));
    if (this.structs.length && random.percent(12)) return random.pick(this.structs);
    if (random.percent(10)) return matrix(random.between(2, 4), random.between(2, 4));
    return vector(random.pick([...SCALARS, 'float', 'int']), random.pick([1, 1, 2, 3, 4]));
  }

  /** A value that is fit to store. */
  protected stored(type: Type, depth: number, effects: boolean): Code {
    return this.limited(type, this.expression(type, depth, effects), STORED);
  }

  protected expression(type: Type, depth: number, effects: boolean): Code {
    const { random } = this;
    if (depth <= 0) return (random.percent(85) && this.place(type, false, 0)?.code) || this.literal(type);
    const next = (of: Type): Code => this.expression(of, depth - 1, effects);
    const roll = random.below(100);
    let code: Code | undefined;
    // WebGL2 forbids `?:` on arrays and structs, and `,` on arrays.
    if (roll < 10) code = type.scalar && choice(next(BOOL), next(type), next(type));
    else if (roll < 24) code = this.call(type, depth, effects);
    else if (roll < 34) code = this.place(type, false, depth - 1)?.code;
    else if (roll < 50 && effects) code = this.assignment(type, depth);
    else if (roll < 56 && effects && !holdsArray(type)) code = this.sequence(depth, () => next(type));
    else if (roll > 70 && type.name === 'bool') code = infix(next(BOOL), random.pick(['&&', '||']), next(BOOL));
    else if (roll > 62 && type.name === 'bool') code = this.equality(depth);
    return code ?? this.computed(type, depth, effects);
  }

  /** An expression that is there for its effect. */
  protected effect(depth: number): Code {
    const target = this.place(undefined, true, 0);
    const called = this.random.percent(25) ? this.call(undefined, depth, true) : undefined;
    return called ?? (target && this.assignment(target.type, depth)) ?? this.literal(INT);
  }

  protected literal(type: Type): Code {
    const { random } = this;
    if (type.rows === 1) {
      if (type.scalar === 'bool') return atom(random.pick(['true', 'false']));
      const digit = random.below(9);
      if (type.scalar === 'float') return random.percent(30) ? prefix('-', atom(`${digit}.`)) : atom(`${digit}.0`);
      const text = random.pick([
        `${digit}`,
        `${digit}`,
        `0${(digit * 9).toString(8)}`,
        `0x${random.below(2 ** 31).toString(16)}`,
      ]);
      return atom(type.scalar === 'uint' ? `${text}u` : text);
    }
    const parts = type.parts.length
      ? type.parts.map((part) => part.type)
      : Array(type.rows).fill(vector(type.scalar as Scalar));
    return call(
      type.name,
      parts.map((part) => this.literal(part)),
    );
  }

  private limited(type: Type, code: Code, bound: number): Code {
    if (type.scalar !== 'float') return { ...code, bound: type.scalar ? STORED : code.bound };
    if (code.bound <= bound) return code;
    this.wrapped.set(type.name, type);
    return call('wrap', [code], STORED);
  }

  private computed(type: Type, depth: number, effects: boolean): Code {
    if (!type.scalar) {
      const name = isArray(type) && this.random.percent(50) ? type.name.replace(/\d+]$/, ']') : type.name;
      return call(
        name,
        type.parts.map((part) => this.stored(part.type, depth - 2, false)),
      );
    }
    let effectful = effects && this.random.percent(20) ? 1 : undefined;
    const code = operation(this.random, type, (of) => {
      if (effectful === 0) return this.literal(of);
      const value = this.expression(of, depth - 1, effectful === 1);
      effectful &&= 0;
      return this.limited(of, value, OPERAND_BOUND);
    });
    // An integer made of a float matrix or vector has no bound to keep.
    return type.scalar === 'float' ? code : { ...code, bound: STORED };
  }

  private equality(depth: number): Code {
    const type = this.random.percent(60) ? (this.place(undefined, false, 0)?.type ?? INT) : this.type();
    const [left, right] = [depth - 1, 0].map((remaining) => this.expression(type, remaining, false));
    return infix(left, this.random.pick(['==', '!=']), right);
  }

  private sequence(depth: number, last: () => Code): Code {
    const target = this.place(this.random.pick([INT, vector('float', 2), vector('uint')]), true, 0);
    const first = (target && this.assignment(target.type, depth - 1)) ?? this.literal(INT);
    const second = last();
    return infix(first, ',', second, second.bound);
  }

  private assignment(type: Type, depth: number): Code | undefined {
    const { random } = this;
    const plain = !type.scalar || type.scalar === 'bool' || random.percent(40);
    const place = this.place(type, true, plain ? depth - 1 : 0);
    if (!place) return undefined;
    const { code: target, root } = place;
    // The right side may not write the variable that is being assigned: which write comes last is left open.
    const value = (of: Type): Code => this.without([root], () => this.stored(of, depth - 1, plain && !root.global));
    if (plain) return infix(target, '=', value(type));

    const step = random.pick(['++', '--']);
    const operators = ['+', '-', '*', ...(type.scalar === 'float' ? [] : ['&', '|', '^', '<<', '>>'])];
    const operator = random.pick(type.scalar === 'uint' ? [...operators, '/', '%'] : operators);
    let code: Code;
    if (random.percent(35)) code = random.percent(50) ? prefix(step, target) : postfix(target, step);
    else if (type.columns === 1) code = infix(target, `${operator}=`, safeOperand(random, type, operator, value));
    else code = infix(target, `${operator}=`, value(operator === '*' ? matrix(type.columns, type.columns) : type));
    if (type.scalar !== 'float') return code;
    // The target must name the same place again, so its indices cannot have changed.
    if (/\[\D/.test(target.text)) return infix(target, '=', value(type));
    return infix(code, ',', infix(target, '=', this.limited(type, { ...target, bound: OPERAND_BOUND }, STORED)));
  }

  /** Generates with some variables read-only. */
  private without<Result>(roots: readonly Variable[], generate: () => Result): Result {
    const all = this.variables;
    this.variables = all.map((variable) => (roots.includes(variable) ? { ...variable, writable: false } : variable));
    const result = generate();
    this.variables = all;
    return result;
  }

  private call(type: Type | undefined, depth: number, effects: boolean): Code | undefined {
    const usable = this.routines.filter(
      (routine) => (!type || routine.returns?.name === type.name) && (routine.pure || (effects && !this.pure)),
    );
    const routine = this.random.pick(usable.length ? usable : [undefined]);
    if (!routine) return undefined;
    // Outputs are copied back in no fixed order, so each goes to a variable of its own.
    const roots: Variable[] = [];
    const outputs = routine.parameters.map(({ mode, type: of }) => {
      const place = mode.endsWith('out') ? this.without(roots, () => this.place(of, true, 1)) : null;
      if (place) roots.push(place.root);
      return place;
    });
    if (outputs.includes(undefined)) return undefined;
    // Chromium reads a variable argument only after the effects of later ones, against the specification.
    const args = routine.parameters.map(
      ({ type: of }, index) =>
        outputs[index]?.code ??
        this.without(roots, () => this.stored(of, depth - 1, effects && !roots.length && !index)),
    );
    return call(routine.name, args, STORED);
  }

  /** A variable or a part of one, of the given type or of any. With `depth`, indices may be computed. */
  protected place(wanted: Type | undefined, writable: boolean, depth: number): Place | undefined {
    const { random } = this;
    const visible = [...new Map(this.variables.map((variable) => [variable.name, variable])).values()];
    const fits = (type: Type): boolean =>
      !wanted ||
      type.name === wanted.name ||
      (type.columns === 1 &&
        wanted.columns === 1 &&
        type.scalar === wanted.scalar &&
        type.rows > 1 &&
        type.rows >= wanted.rows) ||
      type.parts.some((part) => fits(part.type));
    const roots = visible.filter(
      (one) => fits(one.type) && (!writable || (one.writable && !(this.pure && one.global))),
    );
    if (!roots.length) return undefined;
    const root = random.pick(roots);
    const index = (length: number): string => {
      const value = call('uint', [this.expression(INT, depth - 1, false)]);
      return `[${infix(value, '%', literal(vector('uint'), length)).text}]`;
    };

    let code = atom(root.name);
    let { type } = root;
    while (type.parts.length && (wanted ? type.name !== wanted.name : random.percent(70))) {
      const part = random.pick(type.parts.filter((candidate) => fits(candidate.type)));
      const computed = depth > 0 && part.access[0] === '[' && random.percent(60);
      code = postfix(code, computed ? index(type.parts.length) : part.access);
      type = part.type;
    }
    while (type.columns === 1 && type.rows > 1 && ((wanted && wanted.rows !== type.rows) || random.percent(25))) {
      const rows = random.percent(70) && wanted ? wanted.rows : random.between(wanted?.rows ?? 1, type.rows);
      const components = random.shuffled([0, 1, 2, 3].slice(0, type.rows)).slice(0, rows);
      const computed = rows === 1 && depth > 0 && random.percent(40);
      code = postfix(code, computed ? index(type.rows) : letters(random, components));
      type = vector(type.scalar as Scalar, rows);
    }
    return { code, type, root };
  }
}
