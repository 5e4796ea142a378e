import type { Location } from '../error.js';
import type { BlockResource } from '../program.js';
import { INT, type Type, vectorOf } from './types.js';

export type Storage =
  | 'local'
  /** Made by the compiler, and never changed once it has its value. */
  | 'temporary'
  | 'parameter'
  /** An `out` or `inout` parameter. */
  | 'reference'
  | 'global'
  /** Common to the invocations of a kernel's work group. */
  | 'shared'
  | 'const'
  /** A uniform outside any block. */
  | 'loose'
  /** One sampler of a loose uniform. */
  | 'sampler'
  | 'block'
  | 'attribute'
  | 'varying'
  | 'output'
  /** A stage's real input or output. Only the entry point touches ports: it copies to and from the shader's variables. */
  | 'port';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly storage: Storage;
  readonly at: Location;
  readonly?: boolean;
  /** Whether anything but its initialiser assigns to it. */
  written?: boolean;
  /** Of a `const`, or what a built-in variable starts with. */
  values?: readonly number[];
  /** Neither target has samplers inside arrays or structs, so each one is a variable of its own. */
  samplers?: readonly Variable[];
  /** Of an array whose elements are separate variables: an array of blocks, `gl_FragData` or `gl_TexCoord`. */
  elements?: readonly Variable[];
  block?: Block;
  /** The place in a block that a loose uniform stands for. */
  alias?: Expression;
  location?: number;
  interpolation?: 'flat' | 'centroid';
  /** Of a `noperspective` varying. */
  linear?: boolean;
  /** Of a port that is one of GLSL's built-in variables. */
  builtin?: boolean;
}

export interface Block extends Pick<BlockResource, 'kind' | 'size' | 'members'> {
  /** Where the block starts in its buffer, in units of 16 bytes. */
  readonly base?: Expression;
}

export interface Signature {
  readonly name: string;
  readonly returns: Type;
  readonly parameters: readonly Pick<Variable, 'type' | 'storage'>[];
}

export interface Routine extends Signature {
  at: Location;
  parameters: readonly Variable[];
  /** Absent while there is only a prototype. */
  body?: Statement[];
  /** Each function that it calls, with the place of one call. */
  readonly callees: Map<Routine, Location>;
  /** Whether a call does more than return a value. */
  hasEffects: boolean;
}

type Operation =
  /** The values of all its scalars, in order. `variable` is the `const` that it was read from. */
  | { readonly kind: 'constant'; readonly values: readonly number[]; readonly variable?: Variable }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'field'; readonly field: number }
  | { readonly kind: 'swizzle'; readonly components: readonly number[] }
  | { readonly kind: 'index' | 'conditional' | 'sequence' | 'construct' }
  | { readonly kind: 'unary' | 'binary'; readonly operator: string }
  /** `operator` is that of a compound assignment. With `postfix`, the result is the old value. */
  | { readonly kind: 'assign'; readonly operator?: string; readonly postfix?: boolean }
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'call'; readonly callee: Routine };

/** A typed expression. Every constant expression has been folded into a `constant`, and conversions are explicit. */
export type Expression = Operation & {
  readonly type: Type;
  readonly operands: readonly Expression[];
  readonly depth: number;
};

export type Constant = Extract<Expression, { kind: 'constant' }>;

export interface Clause {
  /** `undefined` is the default label. */
  readonly labels: (Expression | undefined)[];
  readonly body: Statement[];
}

/** Names are resolved, so blocks that only made a scope are gone. */
export type Statement =
  | { readonly kind: 'declare'; readonly variable: Variable; readonly value?: Expression }
  | { readonly kind: 'evaluate'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'break' | 'continue' | 'discard' }
  | Branch
  | Loop
  | Switch;

export interface Branch {
  readonly kind: 'if';
  readonly at: Location;
  readonly condition: Expression;
  readonly body: Statement[];
  readonly otherwise: Statement[];
}

export interface Loop {
  readonly kind: 'loop';
  readonly at: Location;
  readonly init: Statement[];
  readonly condition?: Expression;
  readonly step?: Expression;
  readonly body: Statement[];
}

export interface Switch {
  readonly kind: 'switch';
  readonly at: Location;
  readonly selector: Expression;
  readonly clauses: Clause[];
}

export function node(operation: Operation, type: Type, operands: readonly Expression[] = []): Expression {
  let depth = 0;
  for (const operand of operands) depth = Math.max(depth, operand.depth);
  return Object.assign(operation, { type, operands, depth: depth + 1 });
}

export function withOperands(expression: Expression, operands: readonly Expression[]): Expression {
  const unchanged =
    operands.length === expression.operands.length && operands.every((o, i) => o === expression.operands[i]);
  return unchanged ? expression : node({ ...expression }, expression.type, operands);
}

export function constant(type: Type, values: readonly number[]): Expression {
  return node({ kind: 'constant', values }, type);
}

export function integer(value: number): Expression {
  return constant(INT, [value]);
}

export function read(variable: Variable): Expression {
  return node({ kind: 'variable', variable }, variable.type);
}

export function fieldOf(base: Expression, field: number): Expression {
  return node({ kind: 'field', field }, base.type.fields[field].type, [base]);
}

export function elementOf(base: Expression, index: Expression): Expression {
  return node({ kind: 'index' }, base.type.element as Type, [base, index]);
}

export function swizzleOf(base: Expression, components: readonly number[]): Expression {
  if (base.kind === 'constant') {
    const values = components.map((component) => base.values[component]);
    return constant(vectorOf(base.type.scalar, values.length), values);
  }
  if (base.kind === 'swizzle') {
    const composed = components.map((component) => base.components[component]);
    return swizzleOf(base.operands[0], composed);
  }
  return node({ kind: 'swizzle', components }, vectorOf(base.type.scalar, components.length), [base]);
}

export function binaryOf(operator: string, left: Expression, right: Expression, type = left.type): Expression {
  return node({ kind: 'binary', operator }, type, [left, right]);
}

export function builtinOf(name: string, type: Type, ...operands: Expression[]): Expression {
  return node({ kind: 'builtin', name }, type, operands);
}

export function constructOf(type: Type, operands: readonly Expression[]): Expression {
  return node({ kind: 'construct' }, type, operands);
}

export function callOf(callee: Routine, operands: readonly Expression[] = []): Expression {
  return node({ kind: 'call', callee }, callee.returns, operands);
}

export function assignOf(target: Expression, value: Expression): Expression {
  return node({ kind: 'assign' }, target.type, [target, value]);
}

export function assignment(target: Expression, value: Expression): Statement {
  return { kind: 'evaluate', value: assignOf(target, value) };
}

export function makeRoutine(name: string, returns: Type, parameters: readonly Variable[], at: Location): Routine {
  return { name, returns, parameters, at, callees: new Map(), hasEffects: false };
}

export function isConstant(expression: Expression): expression is Constant {
  return expression.kind === 'constant';
}

/** Whether the expression selects a part of its first operand. */
export function isAccess({ kind }: Expression): boolean {
  return kind === 'field' || kind === 'index' || kind === 'swizzle';
}

/** The variable that a chain of accesses starts from, if it starts from one. */
export function rootOf(expression: Expression): Variable | undefined {
  if (isAccess(expression)) return rootOf(expression.operands[0]);
  return expression.kind === 'variable' ? expression.variable : undefined;
}

/** Whether control never runs past the last statement. */
export function endsInJump(statements: readonly Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.kind === 'if') return endsInJump(last.body) && endsInJump(last.otherwise);
  return last?.kind === 'return' || last?.kind === 'break' || last?.kind === 'continue';
}

export function append<Item>(list: Item[], items: Iterable<Item>): void {
  // Spreading a long list into push() would overflow the stack.
  for (const item of items) list.push(item);
}
