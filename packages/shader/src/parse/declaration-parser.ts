import { convert } from '../check/conversions.js';
import { fail, type Location } from '../error.js';
import { checkLimit } from '../limits.js';
import type { Token } from '../source/lexer.js';
import { type Expression, isConstant, type Storage, type Variable } from '../tree/nodes.js';
import { type Field, isUnsized, partsOf, structOf, type Type, VOID } from '../tree/types.js';
import { ExpressionParser } from './expression-parser.js';

/** Qualifiers as written, those inside `layout(...)` included. */
export type Qualifiers = Map<string, { readonly at: Token; readonly value?: number }>;

export interface Declarator {
  readonly name: Token;
  readonly type: Type;
  readonly value?: Expression;
}

const QUALIFIER =
  /^(const|in|out|inout|attribute|varying|uniform|buffer|readonly|restrict|flat|smooth|noperspective|centroid|invariant)$/;

/** The parts that global, local and parameter declarations share. */
export class DeclarationParser extends ExpressionParser {
  protected seesQualifier(): boolean {
    const { text } = this.peek();
    if (this.scope.find(text)) return false;
    return text === 'layout' ? this.sees('(', 1) : QUALIFIER.test(text) && !this.sees('(', 1);
  }

  protected qualifiers(): Qualifiers {
    const qualifiers: Qualifiers = new Map();
    while (this.seesQualifier()) {
      const at = this.next();
      if (at.text === 'layout') {
        this.expect('(');
        this.list(() => {
          const name = this.name();
          qualifiers.set(name.text, {
            at: name,
            value: this.accept('=') ? this.integerConstant(name.text) : undefined,
          });
        });
      } else if (qualifiers.has(at.text)) {
        fail(at, `'${at.text}' is repeated`);
      } else {
        qualifiers.set(at.text, { at });
      }
    }
    return qualifiers;
  }

  /** `allowed` is a list of words with spaces between. */
  protected allow(qualifiers: Qualifiers, allowed: string): void {
    for (const [name, { at }] of qualifiers) {
      if (!allowed.split(' ').includes(name)) fail(at, `'${name}' is not allowed here`);
    }
  }

  /** Skips what is left of `precision highp float;`, and returns whether there was one. */
  protected precisionStatement(): boolean {
    if (!this.accept('precision')) return false;
    // Desktop shaders and libraries name sampler types here that the web lacks.
    this.next();
    this.expect(';');
    return true;
  }

  protected type(): Type {
    if (this.accept('struct')) return this.arraySuffix(this.nested(() => this.#struct()));
    const token = this.peek();
    const type =
      this.typeOf(token) ??
      (this.isName(token) ? fail(token, `unknown type '${token.text}'`) : this.expected('a type'));
    this.next();
    return this.arraySuffix(type);
  }

  protected newName(): Token {
    const name = this.name();
    return name.text.startsWith('gl_') ? fail(name, "names that start with 'gl_' are reserved") : name;
  }

  #struct(): Type {
    const at = this.peek();
    const name = this.sees('{') ? undefined : this.newName();
    const type = structOf(name?.text ?? 'struct', this.fields(''));
    checkLimit(at, 'levels of nested structs', type.structDepth);
    checkLimit(at, 'components in a type', type.components + type.samplers);
    checkLimit(at, 'characters in the definition of a struct', type.signature.length);
    for (const field of type.fields) checkSized(field.at, field.type);
    if (name) this.scope.declare(name, name.text, { struct: type });
    return type;
  }

  /** The members of a struct or block, between braces. */
  protected fields(allowed: string, rowMajorByDefault?: boolean): Field[] {
    const fields = new Map<string, Field>();
    this.expect('{');
    do {
      const qualifiers = this.qualifiers();
      this.allow(qualifiers, allowed);
      const rowMajor = matrixOrder(qualifiers) ?? rowMajorByDefault;
      const base = this.type();
      do {
        const at = this.newName();
        if (fields.has(at.text)) fail(at, `'${at.text}' is already declared`);
        if (base === VOID) fail(at, `'${at.text}' cannot be void`);
        fields.set(at.text, { name: at.text, type: this.arraySuffix(base), at, rowMajor });
        checkLimit(at, 'members in a struct', fields.size);
      } while (this.accept(','));
      this.expect(';');
    } while (!this.accept('}'));
    return [...fields.values()];
  }

  /** `a, b[2] = c;` after a type. Each name is declared before the next is read, which may use it. */
  protected declarators(base: Type, declare: (declarator: Declarator) => void): void {
    if (this.accept(';')) return;
    do declare(this.declarator(base));
    while (this.accept(','));
    this.expect(';');
  }

  protected declarator(base: Type): Declarator {
    const name = this.newName();
    let type = this.arraySuffix(base);
    let value: Expression | undefined;
    if (this.accept('=')) {
      const at = this.peek();
      value = this.assignment();
      if (isUnsized(type) && value.type.kind === 'array' && value.type.element === type.element) type = value.type;
      value = convert(at, value, type);
    }
    return { name, type, value };
  }

  /** A local or global that the shader owns. A `const` whose value is not constant is only read-only. */
  protected plainVariable({ name, type, value }: Declarator, storage: Storage, isConst: boolean): Variable {
    if (type.samplers) fail(name, 'a sampler must be a uniform or a parameter');
    if (isConst && !value) fail(name, `const '${name.text}' needs a value`);
    const values = isConst && value && isConstant(value) ? value.values : undefined;
    const variable = makeVariable(name, type, values ? 'const' : storage, isConst);
    variable.values = values;
    this.scope.declare(name, name.text, { variable });
    return variable;
  }
}

/** Whether the qualifiers ask for row-major matrices, if they say. */
export function matrixOrder(qualifiers: Qualifiers): boolean | undefined {
  const last = [...qualifiers.keys()].findLast((name) => name.endsWith('_major'));
  return last ? last === 'row_major' : undefined;
}

export function checkSized(at: Location, type: Type): void {
  if (isUnsized(type)) fail(at, 'this array needs a size');
}

export function makeVariable(at: Token, type: Type, storage: Storage, readonly: boolean): Variable {
  if (type === VOID) fail(at, `'${at.text}' cannot be void`);
  checkSized(at, type);
  checkLimit(at, 'components in a variable', type.components + type.samplers);
  const variable: Variable = { name: at.text, type, storage, at, readonly };
  if (type.samplers) variable.samplers = samplersIn(at.text, type, storage === 'loose' ? 'sampler' : storage, at);
  return variable;
}

function samplersIn(name: string, type: Type, storage: Storage, at: Location): Variable[] {
  if (type.kind === 'sampler') return [{ name, type, storage, at, readonly: true }];
  return (type.samplers ? partsOf(type) : []).flatMap((part, index) =>
    samplersIn(type.element ? `${name}[${index}]` : `${name}.${type.fields[index].name}`, part, storage, at),
  );
}
