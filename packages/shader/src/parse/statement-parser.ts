import { convert } from '../check/conversions.js';
import { constantInteger } from '../check/operators.js';
import { fail } from '../error.js';
import { checkLimit } from '../limits.js';
import type { Token } from '../source/lexer.js';
import { firstRoundFlag } from '../tree/first-round.js';
import {
  append,
  assignment,
  assignOf,
  binaryOf,
  type Clause,
  constant,
  type Expression,
  type Routine,
  read,
  type Statement,
} from '../tree/nodes.js';
import { BOOL, INT, UINT, VOID } from '../tree/types.js';
import { DeclarationParser } from './declaration-parser.js';
import { Scope } from './scope.js';

export class StatementParser extends DeclarationParser {
  /** Whether the function being parsed has a `return`. */
  protected returns = false;
  readonly #enclosing: ('loop' | 'switch')[] = [];

  protected scoped<Result>(parse: () => Result): Result {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const result = parse();
    this.scope = outer;
    return result;
  }

  /** Statements between braces, in the current scope. */
  protected block(): Statement[] {
    const statements: Statement[] = [];
    this.expect('{');
    while (!this.accept('}')) append(statements, this.#statement());
    return statements;
  }

  #statement(): Statement[] {
    return this.nested(() => {
      const at = this.peek();
      if (at.kind === 'end') this.expected("'}'");
      if (this.sees('{')) return this.scoped(() => this.block());
      if (this.accept('if')) return this.#branch(at);
      if (this.accept('for') || this.accept('while')) return this.scoped(() => this.#loop(at));
      if (this.accept('do')) return this.#doLoop(at);
      if (this.accept('switch')) return this.scoped(() => this.#switch(at));
      if (!/^(return|break|continue|discard)$/.test(at.text)) return this.#simpleStatement();
      const jump = this.#jump(this.next());
      this.expect(';');
      return [jump];
    });
  }

  #simpleStatement(): Statement[] {
    if (this.accept(';') || this.precisionStatement()) return [];
    const statements: Statement[] = [];
    if (this.#seesDeclaration()) {
      const qualifiers = this.qualifiers();
      this.allow(qualifiers, 'const');
      this.declarators(this.type(), (declarator) => {
        const variable = this.plainVariable(declarator, 'local', qualifiers.has('const'));
        if (variable.storage === 'local') statements.push({ kind: 'declare', variable, value: declarator.value });
      });
    } else {
      statements.push({ kind: 'evaluate', value: this.expression() });
      this.expect(';');
    }
    return statements;
  }

  #seesDeclaration(): boolean {
    if (this.sees('struct') || this.seesQualifier()) return true;
    if (!this.typeOf(this.peek()))
      return this.isName(this.peek()) && this.isName(this.peek(1)) && !this.scope.find(this.peek().text);
    // A type starts a constructor if a bracket follows it and its array size.
    let ahead = 1;
    for (let open = 0; (open || this.sees('[', ahead)) && !this.sees('', ahead); ahead++) {
      open += Number(this.sees('[', ahead)) - Number(this.sees(']', ahead));
    }
    return !this.sees('(', ahead);
  }

  #condition(): Expression {
    return convert(this.peek(), this.expression(), BOOL);
  }

  #bracketed<Result>(parse: () => Result): Result {
    this.expect('(');
    const result = parse();
    this.expect(')');
    return result;
  }

  #branch(at: Token): Statement[] {
    const condition = this.#bracketed(() => this.#condition());
    const body = this.scoped(() => this.#body());
    const otherwise = this.accept('else') ? this.scoped(() => this.#body()) : [];
    return [{ kind: 'if', at, condition, body, otherwise }];
  }

  /** The body of a branch or loop, whose braces open no scope of their own. */
  #body(): Statement[] {
    return this.sees('{') ? this.block() : this.#statement();
  }

  #within<Result>(construct: 'loop' | 'switch', parse: () => Result): Result {
    this.#enclosing.push(construct);
    const result = parse();
    this.#enclosing.pop();
    return result;
  }

  #loop(at: Token): Statement[] {
    const counted = at.text === 'for';
    this.expect('(');
    const init = counted ? this.#simpleStatement() : [];
    const condition = counted && this.sees(';') ? undefined : this.#loopCondition(init);
    if (counted) this.expect(';');
    const step = counted && !this.sees(')') ? this.expression() : undefined;
    this.expect(')');
    return [{ kind: 'loop', at, init, condition, step, body: this.#within('loop', () => this.#body()) }];
  }

  /** A condition may declare a variable, which is then added to `init`. */
  #loopCondition(init: Statement[]): Expression {
    if (!this.#seesDeclaration()) return this.#condition();
    this.allow(this.qualifiers(), '');
    const declarator = this.declarator(this.type());
    const variable = this.plainVariable(declarator, 'local', false);
    variable.written = true;
    init.push({ kind: 'declare', variable });
    return convert(declarator.name, assignOf(read(variable), declarator.value ?? this.expected("'='")), BOOL);
  }

  #doLoop(at: Token): Statement[] {
    const body = this.#within('loop', () => this.scoped(() => this.#body()));
    this.expect('while');
    const condition = this.#bracketed(() => this.#condition());
    this.expect(';');
    const { first, init, step } = firstRoundFlag(at);
    return [{ kind: 'loop', at, init, condition: binaryOf('||', first, condition), step, body }];
  }

  #switch(at: Token): Statement[] {
    const selector = this.#bracketed(() => this.expression());
    if (selector.type !== INT && selector.type !== UINT) fail(at, `cannot switch on ${selector.type.name}`);
    const hoisted: Statement[] = [];
    const clauses: Clause[] = [];
    const seen = new Set<number | undefined>();
    this.expect('{');
    while (!this.accept('}')) {
      const clause: Clause = { labels: [], body: [] };
      do clause.labels.push(this.#label(selector, seen));
      while (this.#seesLabel());
      while (!this.#seesLabel() && !this.sees('}')) {
        const shared = !this.sees('{');
        for (const statement of this.#within('switch', () => this.#statement())) {
          if (shared && statement.kind === 'declare') {
            // Later cases can see this variable, but in the output each case is a block of its own.
            const { variable, value } = statement;
            variable.written = true;
            hoisted.push({ kind: 'declare', variable });
            if (value) clause.body.push(assignment(read(variable), value));
          } else {
            clause.body.push(statement);
          }
        }
      }
      clauses.push(clause);
    }
    if (!seen.has(undefined)) {
      clauses.at(-1)?.body.push({ kind: 'break' });
      clauses.push({ labels: [undefined], body: [] });
    }
    return [...hoisted, { kind: 'switch', at, selector, clauses }];
  }

  #seesLabel(): boolean {
    return this.sees('case') || this.sees('default');
  }

  #label(selector: Expression, seen: Set<number | undefined>): Expression | undefined {
    const at = this.peek();
    let value: number | undefined;
    if (this.accept('case')) value = constantInteger(at, convert(at, this.expression(), selector.type), 'a case label');
    else if (!this.accept('default')) this.expected("'case' or 'default'");
    this.expect(':');
    if (seen.has(value)) fail(at, 'this label is repeated');
    checkLimit(at, 'cases in a switch', seen.add(value).size);
    return value === undefined ? undefined : constant(selector.type, [value]);
  }

  #jump(at: Token): Statement {
    const routine = this.routine as Routine;
    const kind = at.text as 'return' | 'break' | 'continue' | 'discard';
    if (kind === 'return') {
      this.returns = true;
      if (this.sees(';') !== (routine.returns === VOID)) fail(at, `'${routine.name}' returns ${routine.returns.name}`);
      return { kind, value: this.sees(';') ? undefined : convert(this.peek(), this.expression(), routine.returns) };
    }
    if (kind === 'discard') {
      if (this.stage === 'vertex') fail(at, 'discard is only for fragment shaders');
      routine.hasEffects = true;
    } else if (kind === 'break' ? !this.#enclosing.length : !this.#enclosing.includes('loop')) {
      fail(at, `'${kind}' is outside a loop`);
    }
    return { kind };
  }
}
