import { positionOf } from '../error.js';
import type { ProgramInterface } from '../program.js';
import { layOut } from '../tree/layout.js';
import type { Statement, Variable } from '../tree/nodes.js';
import type { StageCode } from './stage.js';

/** What WGSL guarantees to a stage's global variables, and again to each function's. WebKit allows no more. */
export const VARIABLE_BYTES = 8192;

/** WGSL lays variables out by the rules of std430. */
export function bytesOf(variables: readonly Variable[]): number {
  return variables.reduce((sum, one) => sum + (one.storage === 'const' ? 0 : layOut([one], false).size), 0);
}

/** The first set of variables that takes more than is guaranteed. */
export function findCrowdedScope(stages: readonly StageCode[]): ProgramInterface['crowded'] {
  for (const { globals, routines } of stages) {
    const functions = [...routines.values()].map(({ parameters, body = [] }) => [...parameters, ...localsOf(body)]);
    for (const scope of [globals, ...functions]) {
      const bytes = bytesOf(scope);
      if (bytes <= VARIABLE_BYTES) continue;
      const { name, at } = scope.reduce((largest, one) => (bytesOf([one]) > bytesOf([largest]) ? one : largest));
      return { bytes, limit: VARIABLE_BYTES, largest: name, position: positionOf(at) };
    }
  }
  return undefined;
}

function localsOf(statements: readonly Statement[]): Variable[] {
  return statements.flatMap((statement) => {
    // What is set once becomes a `let`, which takes no room.
    if (statement.kind === 'declare') return statement.variable.written || !statement.value ? statement.variable : [];
    if (statement.kind === 'if') return localsOf([...statement.body, ...statement.otherwise]);
    if (statement.kind === 'loop') return localsOf([...statement.init, ...statement.body]);
    return statement.kind === 'switch' ? localsOf(statement.clauses.flatMap(({ body }) => body)) : [];
  });
}
