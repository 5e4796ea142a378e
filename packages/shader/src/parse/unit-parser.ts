import { builtinVariables, DEPTH_RANGE } from '../check/builtin-variables.js';
import { orderRoutines } from '../check/call-graph.js';
import { fail, type Location } from '../error.js';
import { checkLimit } from '../limits.js';
import type { ShaderStage } from '../program.js';
import type { Token } from '../source/lexer.js';
import { range, sum } from '../tree/arithmetic.js';
import { layOut } from '../tree/layout.js';
import { type Expression, fieldOf, makeRoutine, type Routine, read, type Variable } from '../tree/nodes.js';
import { arrayOf, contains, isScalarOrVector, structOf, type Type, VOID, withoutArray } from '../tree/types.js';
import { checkSized, type Declarator, makeVariable, matrixOrder, type Qualifiers } from './declaration-parser.js';
import { Scope } from './scope.js';
import { StatementParser } from './statement-parser.js';

/** One checked shader or prelude. */
export interface Unit {
  /** Uniforms, samplers, blocks, attributes, varyings and outputs, in the order of their declarations. */
  readonly externals: readonly Variable[];
  readonly initializers: ReadonlyMap<Variable, Expression>;
  /** Each function comes after those that it calls. */
  readonly routines: readonly Routine[];
  readonly invariant: boolean;
}

const BLOCK_LAYOUT = 'std140 std430 shared packed row_major column_major';

export class UnitParser extends StatementParser {
  protected readonly externals: Variable[] = [];
  readonly #initializers = new Map<Variable, Expression>();
  /** What each uniform, input, output and block was declared as, so that an identical declaration can be skipped. */
  readonly #declarations = new Map<string, string>();
  #invariant = false;
  #rowMajor?: boolean;

  /** Each built-in input that `isHosted` becomes a loose uniform, so that the host supplies it. */
  constructor(stage: ShaderStage, isHosted?: (name: string) => boolean) {
    const builtins = new Scope();
    super(stage, new Scope(builtins));
    for (const [name, real] of builtinVariables(stage)) {
      const variable: Variable =
        real.readonly && isHosted?.(name) ? { ...real, storage: 'loose', values: undefined } : real;
      if (variable !== real) this.externals.push(variable);
      builtins.declare(real.at, name, { variable });
    }
    builtins.declare(DEPTH_RANGE.fields[0].at, DEPTH_RANGE.name, { struct: DEPTH_RANGE });
  }

  parseUnit(tokens: Token[], start: Location): Unit {
    // Everything is highp. Precision is dropped wherever it stands, for macros also put it before constructors.
    this.start(
      tokens.filter(({ text }) => !/^(low|medium|high)p$/.test(text)),
      start,
    );
    while (!this.sees('')) if (!this.accept(';') && !this.precisionStatement()) this.global(this.qualifiers());
    const routines = orderRoutines([...this.routines.values()].flat());
    return { externals: this.externals, initializers: this.#initializers, invariant: this.#invariant, routines };
  }

  /** Parses an expression in the scope at the end of the unit. */
  parseExpression(tokens: Token[], start: Location): Expression {
    this.start(tokens, start);
    const value = this.expression();
    this.expect('');
    return value;
  }

  /** One declaration outside all functions, after its qualifiers. */
  protected global(qualifiers: Qualifiers): void {
    const buffered = qualifiers.has('uniform') || qualifiers.has('buffer');
    if (buffered && this.accept(';')) {
      this.allow(qualifiers, `uniform buffer ${BLOCK_LAYOUT}`);
      this.#rowMajor = matrixOrder(qualifiers) ?? this.#rowMajor;
    } else if (this.isName(this.peek()) && this.sees('{', 1)) {
      if (!buffered) fail(this.peek(), 'a block must be uniform or buffer');
      this.#blockDeclaration(qualifiers);
    } else if (qualifiers.has('invariant') && qualifiers.size === 1 && !this.typeOf(this.peek())) {
      this.#invariantDeclaration();
    } else {
      const type = this.type();
      if (!this.sees('(', 1)) {
        this.declarators(type, (declarator) => this.#globalVariable(qualifiers, declarator));
      } else {
        this.allow(qualifiers, 'const');
        this.scoped(() => this.#function(type));
      }
    }
  }

  #invariantDeclaration(): void {
    do {
      const name = this.name();
      if (!this.scope.find(name.text)) fail(name, `'${name.text}' is not declared`);
      this.#invariant ||= name.text === 'gl_Position';
    } while (this.accept(','));
    this.expect(';');
  }

  /** Real shaders often repeat a declaration that a library makes too. */
  #isRepeat(key: string, description: string): boolean {
    const repeat = this.#declarations.get(key) === description;
    this.#declarations.set(key, description);
    return repeat;
  }

  #globalVariable(qualifiers: Qualifiers, declarator: Declarator): void {
    const { name, type, value } = declarator;
    if (this.routines.has(name.text)) fail(name, `'${name.text}' is already declared`);
    const keyword = ['uniform', 'attribute', 'varying', 'in', 'out'].find((word) => qualifiers.has(word));
    if (!keyword) {
      this.allow(qualifiers, 'const');
      const variable = this.plainVariable(declarator, 'global', qualifiers.has('const'));
      if (value && variable.storage === 'global') this.#initializers.set(variable, value);
      return;
    }
    if (value) {
      const remedy = keyword === 'uniform' ? '; give the default in the material definition' : '';
      fail(name, `${keyword} '${name.text}' cannot have an initialiser${remedy}`);
    }
    let variable: Variable;
    if (keyword === 'uniform') {
      this.allow(qualifiers, 'uniform binding');
      variable = makeVariable(name, type, 'loose', true);
    } else {
      variable = this.#stageVariable(keyword, qualifiers, declarator);
    }
    const { storage, location, interpolation } = variable;
    if (this.#isRepeat(name.text, [storage, location, interpolation, type.signature].join())) return;
    this.scope.declare(name, name.text, { variable });
    this.externals.push(variable, ...(variable.samplers ?? []));
  }

  #stageVariable(keyword: string, qualifiers: Qualifiers, { name, type }: Declarator): Variable {
    const vertex = this.stage === 'vertex';
    if (keyword === 'attribute' && !vertex) fail(name, 'attributes are only for vertex shaders');
    const input = keyword === 'varying' ? !vertex : keyword !== 'out';
    const storage = input !== vertex ? 'varying' : vertex ? 'attribute' : 'output';
    this.allow(
      qualifiers,
      `${keyword} location invariant${storage === 'varying' ? ' flat smooth noperspective centroid' : ''}`,
    );

    const shapeFits = { attribute: type.rows > 0, output: isScalarOrVector(withoutArray(type)), varying: true }[
      storage
    ];
    if (!shapeFits || type.samplers || contains(type, (leaf) => leaf.scalar === 'bool')) {
      fail(name, `${storage} '${name.text}' cannot be ${type.name}`);
    }
    const variable = makeVariable(name, type, storage, input);
    variable.interpolation = (['flat', 'centroid'] as const).find((word) => qualifiers.has(word));
    variable.linear = qualifiers.has('noperspective') && !qualifiers.has('flat');
    if (storage === 'varying' && !qualifiers.has('flat') && contains(type, (leaf) => leaf.scalar !== 'float')) {
      fail(name, `varying '${name.text}' holds integers, so it must be flat`);
    }
    const location = qualifiers.get('location');
    if (location && (location.value ?? -1) < 0) fail(location.at, 'expected location = 0 or more');
    variable.location = location?.value;
    return variable;
  }

  #blockDeclaration(qualifiers: Qualifiers): void {
    const kind = qualifiers.has('buffer') ? 'storage' : 'uniform';
    const storage = kind === 'storage';
    const own = storage ? 'buffer readonly restrict' : 'uniform';
    this.allow(qualifiers, `${own} binding ${storage ? BLOCK_LAYOUT : BLOCK_LAYOUT.replace('std430', '')}`);
    const at = this.newName();
    const fields = this.fields(`${own} row_major column_major`, matrixOrder(qualifiers) ?? this.#rowMajor);
    for (const field of fields) {
      if (field.type.samplers) fail(field.at, 'a block cannot hold a sampler');
      if (!storage || field !== fields.at(-1)) checkSized(field.at, field.type);
    }
    const type = structOf(at.text, fields);
    const { members, size } = layOut(fields, !storage || qualifiers.has('std140'));
    if (!storage) checkLimit(at, 'bytes in a uniform block', size);
    const instance = this.sees(';') ? undefined : this.newName();
    const declared = instance ? this.arraySuffix(type) : type;
    checkSized(at, declared);
    checkLimit(at, `${kind} blocks in a stage`, declared.length);
    this.expect(';');

    const key = `block ${at.text}`;
    const known = this.#declarations.has(key);
    if (this.#isRepeat(key, [kind, size, instance?.text, declared.signature].join())) return;
    if (known) fail(at, `block '${at.text}' is already declared`);
    const variable: Variable = {
      name: at.text,
      type,
      storage: 'block',
      at,
      readonly: true,
      block: { kind, size, members },
    };
    const elements = range(declared.length).map((index) => ({ ...variable, name: `${at.text}[${index}]` }));
    this.externals.push(...(elements.length ? elements : [variable]));
    if (instance) {
      const named = elements.length ? { ...variable, type: arrayOf(type, elements.length), elements } : variable;
      this.scope.declare(instance, instance.text, { variable: named });
    } else {
      for (const [index, field] of fields.entries()) {
        this.scope.declare(field.at, field.name, { member: fieldOf(read(variable), index) });
      }
    }
  }

  /** A prototype or a definition. The current scope is the function's own. */
  #function(returns: Type): void {
    const name = this.newName();
    checkSized(name, returns);
    checkLimit(name, 'components in a variable', returns.components);
    if (returns.samplers) fail(name, 'a function cannot return a sampler');
    if (this.scope.parent?.own(name.text)) fail(name, `'${name.text}' is already declared`);
    this.expect('(');
    const parameters = this.list(() => this.#parameter());
    // In WGSL, a sampler takes two parameters.
    checkLimit(name, 'parameters', sum(parameters.map(({ type }) => Math.sign(type.components) + 2 * type.samplers)));
    if (name.text === 'main' && (returns !== VOID || parameters.length)) fail(name, 'main must be void main()');

    const overloads = this.routines.get(name.text) ?? [];
    this.routines.set(name.text, overloads);
    const alike = (other: Routine, key: 'type' | 'storage'): boolean =>
      other.parameters.length === parameters.length && parameters.every((p, i) => p[key] === other.parameters[i][key]);
    let routine = overloads.find((other) => alike(other, 'type'));
    if (!routine) {
      routine = makeRoutine(name.text, returns, parameters, name);
      overloads.push(routine);
    } else if (routine.returns !== returns || !alike(routine, 'storage')) {
      fail(name, `'${name.text}' differs from its declaration on line ${routine.at.line}`);
    }
    if (this.accept(';')) return;
    if (routine.body) fail(name, `'${name.text}' is already defined`);

    routine.at = name;
    routine.parameters = parameters;
    routine.hasEffects = parameters.some(({ storage }) => storage === 'reference');
    this.routine = routine;
    this.returns = false;
    routine.body = this.block();
    if (returns !== VOID && !this.returns) fail(name, `'${name.text}' must return ${returns.name}`);
    this.routine = undefined;
  }

  #parameter(): Variable {
    const qualifiers = this.qualifiers();
    const output = ['out', 'inout'].find((word) => qualifiers.has(word));
    this.allow(qualifiers, output ?? 'const in');
    const at = this.peek();
    const base = this.type();
    const name = this.isName(this.peek()) ? this.newName() : undefined;
    const type = this.arraySuffix(base);
    if (output && type.samplers) fail(at, 'a sampler cannot be an output');
    const variable = makeVariable(name ?? at, type, output ? 'reference' : 'parameter', qualifiers.has('const'));
    if (name) this.scope.declare(name, name.text, { variable });
    return variable;
  }
}
