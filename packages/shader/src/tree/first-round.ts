import type { Location } from '../error.js';
import { assignOf, constant, type Expression, read, type Statement, type Variable } from './nodes.js';
import { BOOL } from './types.js';

/** The parts of `for (bool first = true; ...; first = false)`, the form that every irregular loop takes. */
export function firstRoundFlag(at: Location): { first: Expression; init: Statement[]; step: Expression } {
  const variable: Variable = { name: 'first', type: BOOL, storage: 'local', at, written: true };
  const first = read(variable);
  return {
    first,
    init: [{ kind: 'declare', variable, value: constant(BOOL, [1]) }],
    step: assignOf(first, constant(BOOL, [0])),
  };
}
