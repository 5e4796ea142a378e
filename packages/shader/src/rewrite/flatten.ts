import type { Location } from '../error.js';
import { checkLimit } from '../limits.js';
import { firstRoundFlag } from '../tree/first-round.js';
import {
  append,
  endsInJump,
  isConstant,
  type Loop,
  type Routine,
  type Statement,
  type Variable,
} from '../tree/nodes.js';
import { ExpressionFlattener, not } from './expression-flattener.js';
import type { HostMatrices } from './products.js';

/**
 * Code that both targets can spell directly. Its expressions are pure, a statement that evaluates is one plain
 * assignment or one call, and a loop has at most one statement to start it and one to step it.
 */
export interface FlatCode {
  readonly statements: Statement[];
  readonly uses: ReadonlySet<Variable | Routine>;
  /** How many of the statements have side effects. */
  readonly effects: number;
}

export function flatten(at: Location, code: readonly Statement[], matrices?: HostMatrices): FlatCode {
  const flattener = new StatementFlattener(at, matrices);
  const statements = flattener.block(code);
  checkNesting(statements, 1);
  return { statements, uses: flattener.uses, effects: flattener.effects };
}

class StatementFlattener extends ExpressionFlattener {
  block(statements: readonly Statement[]): Statement[] {
    return this.capture(() => this.#statements(statements))[0];
  }

  #statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (endsInJump(this.output)) return;
      if ('at' in statement) this.at = statement.at;
      this.#statement(statement);
    }
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'declare':
      case 'return': {
        const value = statement.value && this.value(statement.value);
        this.output.push({ ...statement, value });
        break;
      }
      case 'evaluate':
        this.perform(statement.value);
        break;
      case 'if': {
        const condition = this.value(statement.condition);
        const { body, otherwise } = statement;
        if (isConstant(condition)) this.#statements(condition.values[0] ? body : otherwise);
        else this.output.push({ ...statement, condition, body: this.block(body), otherwise: this.block(otherwise) });
        break;
      }
      case 'loop':
        this.#loop(statement);
        break;
      case 'switch': {
        const selector = this.value(statement.selector);
        const clauses = statement.clauses.map(({ labels, body }) => ({ labels, body: this.block(body) }));
        this.output.push({ ...statement, selector, clauses });
        break;
      }
      default:
        this.output.push(statement);
    }
  }

  #loop(loop: Loop): void {
    const before = this.block(loop.init);
    const [testing, test] = this.capture(() => loop.condition && this.value(loop.condition));
    const [stepping] = this.capture(() => loop.step && this.perform(loop.step));
    const oneStep = stepping.length === 1 && stepping[0].kind === 'evaluate' ? stepping[0].value : undefined;
    const [opening, header] = this.capture(() => {
      if (oneStep || !stepping.length)
        return { init: before.at(-1)?.kind === 'declare' ? before.splice(-1) : [], step: oneStep };
      // `continue` must still run the step, so a step of several statements moves to the start of every iteration but
      // the first.
      const { first, init, step } = firstRoundFlag(loop.at);
      this.branch(not(first), stepping);
      return { init, step };
    });
    const testsInHeader = !opening.length && !testing.length;
    const [body] = this.capture(() => {
      append(this.output, [...opening, ...testing]);
      if (test && !testsInHeader) this.branch(not(test), [{ kind: 'break' }]);
      this.#statements(loop.body);
    });
    append(this.output, before);
    this.output.push({ ...loop, ...header, condition: testsInHeader ? test : undefined, body });
  }
}

/** Counts as WGSL compilers do: an `else if` is half a level, and a switch may turn into two and a half. */
function checkNesting(statements: readonly Statement[], level: number): void {
  for (const statement of statements) {
    if (!('at' in statement)) continue;
    checkLimit(statement.at, 'levels of nested statements', level);
    if (statement.kind === 'switch') {
      for (const { body } of statement.clauses) checkNesting(body, level + 2.5);
      continue;
    }
    checkNesting(statement.body, level + 1);
    if (statement.kind === 'if') checkNesting(statement.otherwise, level + (isElseIf(statement.otherwise) ? 0.5 : 1));
  }
}

export function isElseIf(otherwise: readonly Statement[]): boolean {
  return otherwise.length === 1 && otherwise[0].kind === 'if';
}
