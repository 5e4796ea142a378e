import type { Location } from '../error.js';
import { type Expression, isAccess, type Routine, rootOf, type Statement, type Variable } from '../tree/nodes.js';
import { isIntrinsic } from './intrinsics.js';

/** The expressions that stand directly in these statements, at any depth of nesting. */
export function expressionsIn(statements: readonly Statement[]): Expression[] {
  return statements.flatMap((statement): Expression[] => {
    switch (statement.kind) {
      case 'if':
        return [statement.condition, ...expressionsIn([...statement.body, ...statement.otherwise])];
      case 'loop': {
        const { init, condition = [], step = [], body } = statement;
        return [expressionsIn(init), condition, step, expressionsIn(body)].flat();
      }
      case 'switch':
        return [statement.selector, ...expressionsIn(statement.clauses.flatMap(({ body }) => body))];
      default:
        return 'value' in statement && statement.value ? [statement.value] : [];
    }
  });
}

/** The variables that these statements declare, at any depth of nesting. */
function declaredIn(statements: readonly Statement[]): Variable[] {
  return statements.flatMap((statement): Variable[] => {
    if (statement.kind === 'if') return declaredIn([...statement.body, ...statement.otherwise]);
    if (statement.kind === 'loop') return declaredIn([...statement.init, ...statement.body]);
    if (statement.kind === 'switch') return declaredIn(statement.clauses.flatMap(({ body }) => body));
    return statement.kind === 'declare' ? [statement.variable] : [];
  });
}

/** Where the source names the block that a chain of accesses starts from. The parser notes that. */
export function mentionOf(place: Expression): Location | undefined {
  return isAccess(place) ? mentionOf(place.operands[0]) : (place as { at?: Location }).at;
}

/** Finds what flat code declares or assigns to, through the functions that it calls too. */
export class Assignments {
  readonly #byRoutine = new Map<Routine, Set<Variable>>();

  constructor(private readonly routines: ReadonlyMap<Routine, Routine>) {}

  /** In flat code, whatever has an effect is a whole statement's expression. */
  in(statements: readonly Statement[]): Set<Variable> {
    const assigned = new Set(declaredIn(statements));
    for (const expression of expressionsIn(statements)) {
      if (expression.kind === 'assign') assigned.add(rootOf(expression.operands[0]) as Variable);
      if (expression.kind !== 'call' || !expression.callee.hasEffects) continue;
      const { callee, operands } = expression;
      for (const variable of this.#by(callee)) assigned.add(variable);
      for (const [index, { storage }] of this.routines.get(callee)?.parameters.entries() ?? []) {
        if (storage === 'reference') assigned.add(rootOf(operands[index]) as Variable);
      }
    }
    return assigned;
  }

  #by(routine: Routine): Iterable<Variable> {
    if (isIntrinsic(routine)) return routine.target ? [routine.target] : [];
    const assigned = this.#byRoutine.get(routine) ?? this.in(this.routines.get(routine)?.body ?? []);
    this.#byRoutine.set(routine, assigned);
    return assigned;
  }
}
