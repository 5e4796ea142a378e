import { fail, type Location } from '../error.js';
import { checkLimit } from '../limits.js';
import { checkSized, makeVariable, type Qualifiers } from '../parse/declaration-parser.js';
import { UnitParser } from '../parse/unit-parser.js';
import type { Token } from '../source/lexer.js';
import { constant, type Expression, read, type Variable, withOperands } from '../tree/nodes.js';
import { arrayOf, type Type, VOID, vectorOf, withoutArray } from '../tree/types.js';
import { CONSTANTS, IMAGE_FORMATS, IMAGE_TYPES, INPUTS, isImage } from './built-ins.js';
import { intrinsicCall } from './intrinsics.js';
import { libraryOverloads } from './library.js';
import type { ImageFormat } from './program.js';
import { constructWithRows, indexThroughRows, rowOf } from './rows.js';

const ADDED_QUALIFIER = /^(shared|writeonly|coherent|volatile|precise)$/;
/** Qualifiers that change nothing here, and are ignored. */
const NEEDLESS_QUALIFIER = /^(writeonly|coherent|volatile|restrict|precise|location)$/;
const SIZE_QUALIFIERS = ['local_size_x', 'local_size_y', 'local_size_z'];

/** Adds what GLSL ES 3.10 has for compute shaders. The rest follows the rules of a vertex shader: no derivatives, no `discard`. */
export class KernelParser extends UnitParser {
  workGroup?: { readonly size: [number, number, number]; readonly at: Location };
  readonly formats = new Map<Variable, ImageFormat>();

  protected override index = indexThroughRows;
  protected override construct = constructWithRows;
  /** Whether `layout(std140) buffer;` is in force. */
  #std140 = false;

  constructor() {
    super('vertex');
  }

  protected override seesQualifier(): boolean {
    const { text } = this.peek();
    return super.seesQualifier() || (ADDED_QUALIFIER.test(text) && !this.scope.find(text));
  }

  protected override allow(qualifiers: Qualifiers, allowed: string): void {
    super.allow(new Map([...qualifiers].filter(([name]) => !NEEDLESS_QUALIFIER.test(name))), allowed);
  }

  protected override typeOf(token: Token): Type | undefined {
    if (/^([iu]?image(Cube|Buffer)|atomic_uint)$/.test(token.text)) {
      fail(
        token,
        `${token.text} is not supported; use ${token.text.includes('Cube') ? 'an image2DArray' : 'a buffer block'}`,
      );
    }
    return super.typeOf(token) ?? IMAGE_TYPES.get(token.text);
  }

  /** GLSL ES 3.10 has arrays of arrays, whose first size is the outermost. They become arrays of rows. */
  protected override arraySuffix(element: Type): Type {
    const at = this.peek();
    if (!this.accept('[')) return element;
    if (element === VOID) fail(at, 'arrays of void are not allowed');
    const length = this.sees(']') ? undefined : this.integerConstant('an array size');
    if (length !== undefined && length < 1) fail(at, 'an array size must be positive');
    this.expect(']');
    const inner = this.nested(() => this.arraySuffix(element));
    checkSized(at, inner);
    checkLimit(at, 'components in a type', (length ?? 1) * (inner.components + inner.samplers));
    return arrayOf(inner.kind === 'array' ? rowOf(inner, at) : inner, length ?? 0);
  }

  protected override global(qualifiers: Qualifiers): void {
    const port = ['in', 'out', 'attribute', 'varying'].find((word) => qualifiers.has(word));
    if (port === 'in' && this.sees(';')) this.#workGroupSize(qualifiers);
    else if (port) fail(this.peek(), `a compute shader has no '${port}' variables; use a buffer block`);
    else if (qualifiers.has('shared') && !qualifiers.has('buffer') && !qualifiers.has('uniform'))
      this.#shared(qualifiers);
    else this.#resources(qualifiers);
  }

  #workGroupSize(qualifiers: Qualifiers): void {
    this.allow(qualifiers, `in ${SIZE_QUALIFIERS.join(' ')}`);
    const at = [...qualifiers.values()][0].at;
    const size = SIZE_QUALIFIERS.map((name) => {
      const given = qualifiers.get(name);
      if (given && (given.value ?? 0) < 1) fail(given.at, `${name} must be 1 or more`);
      return given?.value ?? 1;
    }) as [number, number, number];
    if (this.workGroup && this.workGroup.size.join() !== size.join()) {
      fail(at, `the work group size differs from that on line ${this.workGroup.at.line}`);
    }
    this.workGroup = { size, at };
  }

  #shared(qualifiers: Qualifiers): void {
    this.allow(qualifiers, 'shared');
    this.declarators(this.type(), ({ name, type, value }) => {
      if (value) fail(name, `shared '${name.text}' cannot have an initialiser`);
      if (type.samplers) fail(name, 'a sampler must be a uniform or a parameter');
      this.scope.declare(name, name.text, { variable: makeVariable(name, type, 'shared', false) });
    });
  }

  /** Parses the declarations that kernels share with materials, except that a kernel's blocks and images may be written. */
  #resources(qualifiers: Qualifiers): void {
    const known = this.externals.length;
    const readonly = qualifiers.has('readonly');
    const format = [...qualifiers.keys()].find((name) => /^r(g|gba)?\d/.test(name));
    if (IMAGE_TYPES.has(this.peek().text)) for (const name of ['readonly', format]) qualifiers.delete(name as string);
    if (qualifiers.has('buffer')) {
      const isStd140 = qualifiers.has('std140') || (this.#std140 && !qualifiers.has('std430'));
      if (this.sees(';')) this.#std140 = isStd140;
      if (isStd140) qualifiers.set('std140', { at: this.peek() });
    }
    super.global(qualifiers);
    for (const variable of this.externals.slice(known)) {
      const { type, at, block } = variable;
      if (type.kind === 'array' && isImage(withoutArray(type))) fail(at, 'arrays of images are not supported');
      if (block?.kind === 'storage') variable.readonly = readonly;
      if (variable.storage !== 'sampler' || !isImage(type)) continue;
      variable.readonly = readonly;
      this.formats.set(variable, checkFormat(variable, format));
    }
  }

  protected override lookUp(name: Token): Expression {
    const { text } = name;
    const input = INPUTS.find((variable) => variable.name === text);
    if (input) return read(input);
    const limits = CONSTANTS.get(text);
    if (limits) return constant(vectorOf('int', 3), limits);
    if (text === 'gl_WorkGroupSize') {
      return constant(vectorOf('uint', 3), this.workGroup?.size ?? fail(name, 'declare the work group size first'));
    }
    if (/^gl_(?!Max|Min)/.test(text)) fail(name, `'${text}' is not declared in a compute shader`);
    return mention(super.lookUp(name), name);
  }

  protected override call(name: Token, args: Expression[]): Expression {
    const own = this.routines.get(name.text) ?? [];
    const intrinsic = own.length ? undefined : intrinsicCall(name, args);
    if (intrinsic?.kind === 'call') {
      this.routine?.callees.set(intrinsic.callee, name);
      return intrinsic;
    }
    if (args.some(({ type }) => isImage(type))) {
      fail(name, 'an image can only be given to imageLoad, imageStore and imageSize');
    }
    const isPlainMix = name.text === 'mix' && (args[0]?.type.scalar === 'float' || args[2]?.type.scalar !== 'bool');
    return super.call(name, args, isPlainMix ? own : [...own, ...libraryOverloads(name.text)]);
  }
}

/** A copy of a block reference that carries its source position, since statements have none. */
function mention(value: Expression, at: Location): Expression {
  if (value.kind === 'field') return withOperands(value, [mention(value.operands[0], at)]);
  return value.kind === 'variable' && value.variable.block ? Object.assign({ at }, value) : value;
}

function checkFormat({ name, type, at }: Variable, written = ''): ImageFormat {
  const suffix = { float: 'm|float', uint: 'uint', int: 'sint' }[type.scalar as 'int'];
  const fitting = [...IMAGE_FORMATS].filter(([, format]) => new RegExp(`(${suffix})$`).test(format));
  const names = fitting.map(([qualifier]) => qualifier).join(', ');
  return (
    new Map(fitting).get(written) ?? fail(at, `${type.name} '${name}' needs one of these in its layout(): ${names}`)
  );
}
