import { isTextureFunction } from '../check/texture-functions.js';
import type { Location } from '../error.js';
import { sum } from '../tree/arithmetic.js';
import {
  append,
  assignment,
  binaryOf,
  builtinOf,
  type Constant,
  type Expression,
  isAccess,
  isConstant,
  node,
  type Routine,
  read,
  rootOf,
  type Statement,
  type Variable,
  withOperands,
} from '../tree/nodes.js';
import { BOOL, isScalarOrVector, type Type, VOID } from '../tree/types.js';
import { applyInTurn, type HostMatrices, readInPlace } from './products.js';

/** Deeper expressions are split, because browsers limit how deep they parse. */
const MAX_DEPTH = 24;

/** Rewrites an operand once its place in the order is known. `disturbed` says that a later operand has effects. */
type Settle = (value: Expression, index: number, disturbed: boolean) => Expression;

/**
 * Moves side effects out of expressions and into statements, strictly left to right. What remains is pure, so both
 * targets give the same result whatever order they evaluate it in.
 */
export class ExpressionFlattener {
  /** Every variable and function that the result mentions. */
  readonly uses = new Set<Variable | Routine>();
  /** Counts the statements with side effects so far. */
  effects = 0;
  protected output: Statement[] = [];
  /** Counts the calls and texture reads so far, which are too costly to evaluate and throw away. */
  #costs = 0;

  /** `at` follows the statement being rewritten. */
  constructor(
    protected at: Location,
    private readonly matrices: HostMatrices = {},
  ) {}

  /** Runs `produce`, and returns its statements instead of adding them to the output. */
  protected capture<Result>(produce: () => Result): [Statement[], Result] {
    const outer = this.output;
    const statements: Statement[] = [];
    this.output = statements;
    const result = produce();
    this.output = outer;
    return [statements, result];
  }

  protected value(expression: Expression): Expression {
    const result = this.#flatten(expression);
    return result.depth > MAX_DEPTH && !isAccess(result) ? this.#hold(result) : result;
  }

  /** Evaluates an expression for its effects alone. */
  protected perform(expression: Expression): void {
    if (expression.kind === 'assign') this.#assign(expression, false);
    else if (expression.kind === 'call') this.#call(expression, false);
    else if (expression.kind === 'sequence') for (const operand of expression.operands) this.perform(operand);
    else this.value(expression);
  }

  protected branch(condition: Expression, body: Statement[], otherwise: Statement[] = []): void {
    this.output.push({ kind: 'if', at: this.at, condition, body, otherwise });
  }

  #flatten(written: Expression): Expression {
    const expression = readInPlace(written, this.matrices);
    const { operands } = expression;
    switch (expression.kind) {
      case 'constant':
      case 'variable':
        if (expression.variable) this.uses.add(expression.variable);
        return expression;
      case 'assign':
        return this.#assign(expression, true);
      case 'call':
        return this.#call(expression, true);
      case 'conditional':
        return this.#conditional(expression);
      case 'sequence': {
        this.perform(operands[0]);
        const result = this.value(operands[1]);
        // Keep a constant in a variable, so that WGSL does not evaluate the surrounding expression at compile time.
        return isConstant(result) ? this.#hold(result) : result;
      }
      case 'index': {
        const settle: Settle = (value, index, disturbed) => {
          if (index) return value.depth > MAX_DEPTH ? this.#hold(value) : value;
          return disturbed ? this.#pinPlace(value) : value;
        };
        return withOperands(expression, this.#inOrder(operands, settle));
      }
      case 'unary':
        if (expression.operator === '+') return this.value(operands[0]);
        break;
      case 'binary': {
        if (expression.operator === '&&' || expression.operator === '||') return this.#logical(expression);
        const inTurn = this.matrices.factorsOf && applyInTurn(expression, this.matrices.factorsOf);
        if (inTurn) return this.#flatten(inTurn);
        break;
      }
      case 'builtin':
        if (expression.name === 'modf') return this.#modf(operands);
        if (isTextureFunction(expression.name)) this.#costs++;
        return withOperands(expression, this.#inOrder(separateSamplers(operands)));
    }
    return withOperands(expression, this.#inOrder(operands));
  }

  #inOrder(
    operands: readonly Expression[],
    settle: Settle = (value, _, disturbed) => (disturbed ? this.#pin(value) : value),
  ): Expression[] {
    const parts = operands.map((operand) => {
      const [statements, value] = this.capture(() => this.value(operand));
      return { statements, value, effects: this.effects };
    });
    return parts.map(({ statements, value, effects }, index) => {
      append(this.output, statements);
      return settle(value, index, effects < this.effects);
    });
  }

  #temporary(type: Type, value?: Expression, written = !value): Expression {
    const variable: Variable = { name: 'temp', type, storage: 'temporary', at: this.at, written };
    this.output.push({ kind: 'declare', variable, value });
    return read(variable);
  }

  #hold(value: Expression): Expression {
    return this.#temporary(value.type, value);
  }

  /** The value as it is now, safe from later effects. */
  #pin(value: Expression): Expression {
    const variable = value.kind === 'variable' ? value.variable : undefined;
    return isConstant(value) || variable?.readonly || variable?.storage === 'temporary' ? value : this.#hold(value);
  }

  /** The place that a chain of accesses names now, safe from later changes to its indices. */
  #pinPlace(place: Expression): Expression {
    if (!isAccess(place)) return place.kind === 'variable' ? place : this.#pin(place);
    return withOperands(
      place,
      place.operands.map((operand, index) => (index ? this.#pin(operand) : this.#pinPlace(operand))),
    );
  }

  #store(target: Expression, value: Expression): void {
    this.output.push(assignment(target, value));
    this.effects++;
  }

  #assign(expression: Extract<Expression, { kind: 'assign' }>, used: boolean): Expression {
    const { operator, postfix } = expression;
    const [target, operand] = this.#inOrder(expression.operands, (value, index, disturbed) => {
      // A compound assignment names its target twice, which should not repeat a long computation.
      return !index && (disturbed || (operator && value.depth > 4)) ? this.#pinPlace(value) : value;
    });
    const old = used && postfix ? this.#hold(target) : target;
    let value = operator ? binaryOf(operator, old, operand) : operand;
    if (used && !postfix) value = this.#hold(value);
    this.#store(target, value);
    return postfix ? old : value;
  }

  #modf(operands: readonly Expression[]): Expression {
    const [value, target] = this.#inOrder(operands, (operand, index) => (index ? operand : this.#hold(operand)));
    const whole = builtinOf('trunc', value.type, value);
    this.#store(target, whole);
    return binaryOf('-', value, whole);
  }

  /** Outputs become distinct local variables, so passing them by pointer is the same as copying in and out. */
  #call(expression: Extract<Expression, { kind: 'call' }>, used: boolean): Expression {
    const { callee, type } = expression;
    this.uses.add(callee);
    this.#costs++;
    const parameters = parametersOf(callee);
    const passed = new Set<Variable>();
    const copies: [target: Expression, copy: Expression][] = [];
    const operands = this.#inOrder(separateSamplers(expression.operands), (value, index, disturbed) => {
      if (parameters[index].storage !== 'reference') return disturbed ? this.#pin(value) : value;
      const variable = value.kind === 'variable' ? value.variable : undefined;
      if (variable && !disturbed && /local|parameter|reference/.test(variable.storage) && !passed.has(variable)) {
        passed.add(variable);
        return value;
      }
      const target = this.#pinPlace(value);
      const copy = this.#temporary(value.type, target, true);
      copies.push([target, copy]);
      return copy;
    });
    let result = withOperands(expression, operands);
    if (!callee.hasEffects && type !== VOID) return result;
    if (used && type !== VOID) result = this.#hold(result);
    else this.output.push({ kind: 'evaluate', value: result });
    this.effects++;
    for (const [target, copy] of copies) this.#store(target, copy);
    return result;
  }

  #logical(expression: Extract<Expression, { operator: string }>): Expression {
    const left = this.value(expression.operands[0]);
    const [statements, right] = this.capture(() => this.value(expression.operands[1]));
    if (!statements.length) return withOperands(expression, [left, right]);
    const result = this.#temporary(BOOL, left, true);
    this.branch(expression.operator === '&&' ? result : not(result), [...statements, assignment(result, right)]);
    return result;
  }

  /** `?:` stays only where WGSL's `select`, which evaluates both sides, can stand for it. */
  #conditional(expression: Expression): Expression {
    const { type, operands } = expression;
    const condition = this.value(operands[0]);
    const costs = this.#costs;
    const [body, first] = this.capture(() => this.value(operands[1]));
    const [otherwise, second] = this.capture(() => this.value(operands[2]));
    if (isScalarOrVector(type) && costs === this.#costs && !body.length && !otherwise.length) {
      return withOperands(expression, [condition, first, second]);
    }
    let result = first;
    if (type !== VOID) {
      result = this.#temporary(type);
      body.push(assignment(result, first));
      otherwise.push(assignment(result, second));
    }
    this.branch(condition, body, otherwise);
    return result;
  }
}

export function not(condition: Expression): Expression {
  return node({ kind: 'unary', operator: '!' }, BOOL, [condition]);
}

/** A function's parameters in the output: each one's data, if it has any, and then its samplers one by one. */
export function parametersOf({ parameters }: Routine): Variable[] {
  return parameters.flatMap((parameter) => [
    ...(parameter.type.components ? [parameter] : []),
    ...(parameter.samplers ?? []),
  ]);
}

/** Splits arguments as `parametersOf` splits parameters. */
function separateSamplers(args: readonly Expression[]): readonly Expression[] {
  if (!args.some((arg) => arg.type.samplers)) return args;
  return args.flatMap((arg) => {
    if (!arg.type.samplers) return arg;
    const start = firstSampler(arg);
    const samplers = rootOf(arg)?.samplers?.slice(start, start + arg.type.samplers) ?? [];
    return [...(arg.type.components ? [arg] : []), ...samplers.map(read)];
  });
}

/** How many of a variable's samplers come before the part that `path` names. */
function firstSampler(path: Expression): number {
  if (!isAccess(path)) return 0;
  const [base, index] = path.operands;
  const before =
    path.kind === 'field'
      ? sum(base.type.fields.slice(0, path.field).map((field) => field.type.samplers))
      : (index as Constant).values[0] * path.type.samplers;
  return firstSampler(base) + before;
}
