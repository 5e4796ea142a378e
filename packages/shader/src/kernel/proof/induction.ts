import { type Expression, type Loop, rootOf, type Statement, type Variable } from '../../tree/nodes.js';
import { isInteger } from '../../tree/types.js';
import type { Assignments } from '../walk.js';
import type { Atoms, Known } from './atoms.js';
import { Polynomial } from './polynomial.js';

/** What the analysis of a loop needs of the tracer. */
export interface LoopScope {
  readonly atoms: Atoms;
  readonly assignments: Assignments;
  /** What an integer variable held before the loop. */
  startOf(variable: Variable): Known;
  /** These two act on a state that knows nothing else of what the loop assigns. */
  set(variable: Variable, value: Known): void;
  evaluate(expression: Expression): Known;
}

/**
 * Gives each variable that every round steps by a constant its value in terms of the round, if the loop's condition
 * limits the rounds to a uniform number. Returns the atom that counts them.
 */
export function countRounds(loop: Loop, scope: LoopScope): number | undefined {
  const { atoms } = scope;
  const steppers = steppersOf(loop, scope.assignments).flatMap(([variable, next]) => {
    const current = atoms.add({ kind: 'varying' });
    scope.set(variable, current);
    // Within an expression, `k++` has become `temp = k; k = temp + 1`.
    const copy = rootOf(next.operands[0] ?? next);
    const copies = (one: Statement): boolean =>
      one.kind === 'declare' &&
      one.variable === copy &&
      one.value?.kind === 'variable' &&
      one.value.variable === variable;
    const isCopy = copy?.storage === 'temporary' && !copy.written && loop.body.some(copies);
    if (isCopy) scope.set(copy, current);
    const [start, stride] = [scope.startOf(variable), scope.evaluate(next)?.minus(current).constant];
    scope.set(variable, undefined);
    return start && stride ? [{ variable, start, stride }] : [];
  });
  const setAll = (round: Known): void => {
    for (const { variable, start, stride } of steppers) scope.set(variable, round?.times(stride).plus(start));
  };

  const unknown = atoms.add({ kind: 'varying' });
  setAll(unknown);
  const counts = (loop.condition ? limitsOf(loop.condition, scope) : []).flatMap(({ room, exact }) => {
    const rate = room.terms.find(([, factors]) => factors.length === 1 && factors[0] === unknown.atom)?.[0] ?? 0;
    const whole = room.minus(unknown.times(rate)).times(exact ? -Math.sign(rate) : 1);
    if (!(exact ? rate : rate < 0) || !atoms.isUniform(whole)) return [];
    return whole.constant === undefined
      ? whole
      : Polynomial.of(Math.max(1, Math.ceil(whole.constant / Math.abs(rate))));
  });
  const count = counts.find(({ constant }) => constant !== undefined) ?? counts.at(0);
  const round = count && atoms.add({ kind: 'counter', count });
  setAll(round);
  return round?.atom;
}

/** The integers that are assigned exactly once in each round, with what they are given. */
function steppersOf({ body, step }: Loop, assignments: Assignments): [Variable, Expression][] {
  const stepping: Statement[] = step ? [{ kind: 'evaluate', value: step }] : [];
  const all = [...body, ...stepping];
  return (body.some(continues) ? stepping : all).flatMap((statement): [Variable, Expression][] => {
    if (statement.kind !== 'evaluate' || statement.value.kind !== 'assign') return [];
    const [target, next] = statement.value.operands;
    const variable = rootOf(target) as Variable;
    const isCounter = variable.type.kind === 'scalar' && isInteger(variable.type);
    return isCounter && !assignments.in(all.filter((other) => other !== statement)).has(variable)
      ? [[variable, next]]
      : [];
  });
}

function continues(statement: Statement): boolean {
  if (statement.kind === 'if') return [...statement.body, ...statement.otherwise].some(continues);
  if (statement.kind === 'switch') return statement.clauses.some(({ body }) => body.some(continues));
  return statement.kind === 'continue';
}

/** While the condition holds, each `room` is above 0, or if it is `exact`, not 0. */
function limitsOf(condition: Expression, scope: LoopScope): { room: Polynomial; exact: boolean }[] {
  if (condition.kind !== 'binary') return [];
  const { operator, operands } = condition;
  if (operator === '&&') return operands.flatMap((operand) => limitsOf(operand, scope));
  const { type } = operands[0];
  if (!/^([<>]=?|!=)$/.test(operator) || !isInteger(type) || type.rows > 1) return [];
  const exact = operator === '!=';
  const [lower, upper] = operator[0] === '>' ? operands.toReversed() : operands;
  const low = scope.evaluate(lower);
  const highs = !exact && upper.kind === 'builtin' && upper.name === 'min' ? upper.operands : [upper];
  return highs.flatMap((high) => {
    const room =
      low &&
      scope
        .evaluate(high)
        ?.minus(low)
        .plus(exact ? 0 : operator.length - 1);
    return room ? [{ room, exact }] : [];
  });
}
