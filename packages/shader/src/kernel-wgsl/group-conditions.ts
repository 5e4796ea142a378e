import { GLOBAL_ID, INPUTS, LOCAL_ID, LOCAL_INDEX } from '../kernel/built-ins.js';
import type { KernelCode } from '../kernel/code.js';
import { isIntrinsic } from '../kernel/intrinsics.js';
import { expressionsIn } from '../kernel/walk.js';
import { type Expression, type Routine, rootOf, type Statement, type Variable } from '../tree/nodes.js';

/** What a value depends on. Each level includes those below it. */
const UNIFORM = 0;
/** Memory that invocations can write. They all find the same there, but WGSL does not trust that. */
const MEMORY = 1;
const INVOCATION = 2;

/**
 * GLSL allows a barrier under any condition on which a work group agrees, such as a count in a buffer or a flag in shared
 * memory. WGSL wants proof. This finds the conditions that decide whether a barrier is reached, and that depend on such
 * memory but not on the invocation. The writer has the group take those from its first invocation.
 */
export function findGroupConditions(code: KernelCode): Set<Expression> {
  return code.intrinsics.some(({ name }) => name === 'barrier') ? new Dependence(code).conditions : new Set();
}

class Dependence {
  readonly conditions = new Set<Expression>();
  /** Of variables, and of what functions return, wherever they are used. */
  readonly #levels = new Map<Variable | Routine, number>(
    [GLOBAL_ID, LOCAL_ID, LOCAL_INDEX].map((id) => [id, INVOCATION]),
  );
  #raised = true;

  constructor(private readonly code: KernelCode) {
    while (this.#raised) {
      this.#raised = false;
      this.#spread(code.entry, UNIFORM, undefined);
      for (const [routine, { body = [] }] of code.routines) this.#spread(body, UNIFORM, routine);
    }
    for (const { body = [] } of code.routines.values()) this.#collect(body, false, false);
  }

  /** `control` is the level of the conditions around the statements. */
  #spread(statements: readonly Statement[], control: number, routine: Routine | undefined): void {
    for (const statement of statements) {
      const { condition, parts } = anatomyOf(statement);
      const inner = Math.max(control, condition ? this.#levelOf(condition) : UNIFORM);
      if (statement.kind === 'loop') this.#spread(statement.init, control, routine);
      for (const part of parts) this.#spread(part, inner, routine);
      if (!('value' in statement) || !statement.value) continue;
      const level = this.#levelOf(statement.value);
      if (statement.kind === 'declare') this.#raise(statement.variable, level);
      else if (statement.kind === 'return') this.#raise(routine, Math.max(level, control));
      else if (statement.value.kind === 'assign')
        this.#raise(rootOf(statement.value.operands[0]), Math.max(level, control));
    }
  }

  #raise(item: Variable | Routine | undefined, level: number): void {
    // Whoever wrote it, the group finds one value in shared memory or a buffer.
    const isMemory = item && 'storage' in item && (item.storage === 'shared' || item.storage === 'block');
    if (!item || isMemory || level <= (this.#levels.get(item) ?? UNIFORM)) return;
    this.#levels.set(item, level);
    this.#raised = true;
  }

  #levelOf(expression: Expression): number {
    if (expression.kind === 'variable') {
      const { variable } = expression;
      const isWritable = /shared|global/.test(variable.storage)
        ? !INPUTS.includes(variable)
        : this.code.written.has(variable);
      return Math.max(isWritable ? MEMORY : UNIFORM, this.#levels.get(variable) ?? UNIFORM);
    }
    const levels = expression.operands.map((operand) => this.#levelOf(operand));
    if (expression.kind !== 'call')
      return expression.kind === 'builtin' && expression.name === 'arrayLength'
        ? UNIFORM
        : Math.max(UNIFORM, ...levels);
    const { callee, operands } = expression;
    if (isIntrinsic(callee))
      return Math.max(callee.place ? INVOCATION : callee.name === 'imageLoad' ? MEMORY : UNIFORM, ...levels);
    for (const [index, parameter] of this.code.routines.get(callee)?.parameters.entries() ?? []) {
      this.#raise(parameter, levels[index]);
      if (parameter.storage === 'reference')
        this.#raise(rootOf(operands[index]), this.#levels.get(parameter) ?? UNIFORM);
    }
    return this.#levels.get(callee) ?? UNIFORM;
  }

  /** `later` says that a barrier follows in the function, and `inLoop` that the nearest loop has one. */
  #collect(statements: readonly Statement[], later: boolean, inLoop: boolean): void {
    let follows = later;
    for (const statement of statements.toReversed()) {
      const { condition, parts } = anatomyOf(statement);
      const holds = this.#hasBarrier(statement);
      const isLoop = statement.kind === 'loop';
      const decides =
        holds || (follows && jumps(statement, /return/)) || (inLoop && !isLoop && jumps(statement, /break|continue/));
      if (condition && decides && this.#levelOf(condition) === MEMORY) this.conditions.add(condition);
      if (decides) for (const part of parts) this.#collect(part, follows || (isLoop && holds), isLoop ? holds : inLoop);
      follows ||= holds;
    }
  }

  #hasBarrier(statement: Statement): boolean {
    const isBarrier = (item: Variable | Routine): boolean =>
      'callees' in item && isIntrinsic(item) && item.name === 'barrier';
    return expressionsIn([statement]).some(
      (one) => one.kind === 'call' && [one.callee, ...(this.code.mentions.get(one.callee) ?? [])].some(isBarrier),
    );
  }
}

function anatomyOf(statement: Statement): { condition?: Expression; parts: (readonly Statement[])[] } {
  if (statement.kind === 'if') return { condition: statement.condition, parts: [statement.body, statement.otherwise] };
  if (statement.kind === 'switch')
    return { condition: statement.selector, parts: statement.clauses.map(({ body }) => body) };
  if (statement.kind !== 'loop') return { parts: [] };
  const { condition, body, step } = statement;
  return { condition, parts: [body, step ? [{ kind: 'evaluate', value: step }] : []] };
}

/** Whether it holds a jump of such a kind that leaves it. */
function jumps(statement: Statement, kind: RegExp): boolean {
  if (statement.kind === 'loop' && !kind.test('return')) return false;
  return (
    kind.test(statement.kind) || anatomyOf(statement).parts.some((part) => part.some((inner) => jumps(inner, kind)))
  );
}
