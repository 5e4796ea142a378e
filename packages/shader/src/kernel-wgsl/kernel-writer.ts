import { braced, StructNames, swizzleLetters } from '../emit/writer.js';
import { GLOBAL_ID, GROUP_COUNT, GROUP_ID, LOCAL_ID, LOCAL_INDEX } from '../kernel/built-ins.js';
import { asProgram, type KernelCode } from '../kernel/code.js';
import { type Intrinsic, indicesOf, isIntrinsic } from '../kernel/intrinsics.js';
import { isLibraryRoutine } from '../kernel/library.js';
import type { KernelProgram } from '../kernel/program.js';
import {
  type Block,
  type Expression,
  isAccess,
  type Routine,
  read,
  rootOf,
  type Statement,
  type Variable,
  withOperands,
} from '../tree/nodes.js';
import { isUnsized, type Type, UINT } from '../tree/types.js';
import { parameterName } from '../wgsl/operators.js';
import { WgslWriter } from '../wgsl/wgsl-writer.js';
import { findGroupConditions } from './group-conditions.js';
import { pathOf, type Stored, StoredTypes, storedRoot } from './stored-types.js';

/** The same for a whole work group. They go from function to function, for WGSL trusts no global to be uniform. */
const GROUP_INPUTS = new Map([
  [GROUP_ID, 'workgroup_id'],
  [GROUP_COUNT, 'num_workgroups'],
]);
const OWN_INPUTS = new Map([
  [GLOBAL_ID, 'global_invocation_id'],
  [LOCAL_ID, 'local_invocation_id'],
  [LOCAL_INDEX, 'local_invocation_index'],
]);

/** The library's functions that WGSL has too, with `T` for the type of the result. */
const NATIVE: Record<string, string> = {
  bitCount: 'T(countOneBits(a))',
  findLSB: 'T(firstTrailingBit(a))',
  findMSB: 'T(firstLeadingBit(a))',
  bitfieldReverse: 'reverseBits(a)',
  bitfieldExtract: 'extractBits(a, u32(b), u32(c))',
  bitfieldInsert: 'insertBits(a, b, u32(c), u32(d))',
};

/** The longest start of a chain of accesses that has a place of its own in storage. */
interface Located {
  readonly expression: Expression;
  readonly stored: Stored;
  readonly text: string;
  /** That the index into an array without a size lies within it. */
  readonly guard?: string;
}

export class KernelWriter extends WgslWriter {
  readonly #kernel: KernelProgram;
  readonly #code: KernelCode;
  readonly #types: StoredTypes;
  readonly #groupConditions: ReadonlySet<Expression>;
  /** The built-in inputs that were printed so far. */
  readonly #inputs = new Set<Variable>();

  constructor(kernel: KernelProgram) {
    super(asProgram(kernel), 'vertex', new StructNames());
    this.#kernel = kernel;
    this.#code = kernel.code as KernelCode;
    this.#groupConditions = findGroupConditions(this.#code);
    const atomics = this.#code.intrinsics.flatMap(({ place }) => (place ? pathOf(place) : []));
    this.#types = new StoredTypes(this, atomics);
  }

  protected override isRaw(block?: Block): boolean {
    return block?.kind === 'uniform';
  }

  protected override header(): string[] {
    const inputs = this.#used(OWN_INPUTS).map(([{ type }, name]) => `var<private> ${name}: ${this.typeName(type)};`);
    return [...inputs, ...(this.#groupConditions.size ? ['var<workgroup> agreement: u32;'] : [])];
  }

  protected override entryPoint(body: string[]): string[] {
    const own = this.#used(OWN_INPUTS);
    const parameters = [
      ...own.map(([{ type }, name]) => `@builtin(${name}) ${name}_in: ${this.typeName(type)}`),
      ...this.#used(GROUP_INPUTS).map(([, name]) => `@builtin(${name}) ${name}: vec3u`),
    ];
    const header = `@compute @workgroup_size(${this.#code.size.join(', ')}) fn main(${parameters.join(', ')})`;
    return braced(header, [...own.map(([, name]) => `${name} = ${name}_in;`), ...body]);
  }

  #used(inputs: ReadonlyMap<Variable, string>): [Variable, string][] {
    return [...inputs].filter(([variable]) => this.#inputs.has(variable));
  }

  #groupInputsOf(routine: Routine): string[] {
    const [original] = [...this.code.routines].find((pair) => pair.includes(routine)) ?? [];
    const mentions = original && this.#code.mentions.get(original);
    return [...GROUP_INPUTS].flatMap(([variable, name]) => (mentions?.has(variable) ? name : []));
  }

  protected override functionDeclaration(name: string, routine: Routine): string[] {
    const [header, ...rest] = super.functionDeclaration(name, routine);
    const added = this.#groupInputsOf(routine).map((input) => `${input}: vec3u`);
    return [prependArguments(header, added), ...rest];
  }

  protected override variable(variable: Variable): string {
    // A kernel has no real ports, so that storage class is reused for the variables of helpers.
    if (variable.storage === 'port') return variable.name;
    const input = GROUP_INPUTS.get(variable) ?? OWN_INPUTS.get(variable);
    if (input) this.#inputs.add(variable);
    return input ?? super.variable(variable);
  }

  protected override declaration(variable: Variable, value: string | undefined, constant?: boolean): string {
    if (variable.storage !== 'shared') return super.declaration(variable, value, constant);
    return `var<workgroup> ${this.nameOf(variable)}: ${this.#types.typeName(storedRoot(variable))}`;
  }

  protected override resourceDeclaration(variable: Variable, index: number): string[] {
    const resource = this.#kernel.resources[index];
    const start = `@group(0) @binding(${2 * index}) var`;
    const name = this.nameOf(variable);
    if (resource?.kind === 'storage') {
      const type = this.#types.typeName(storedRoot(variable), true);
      return [`${start}<storage, ${resource.written ? 'read_write' : 'read'}> ${name}: ${type};`];
    }
    if (resource?.kind !== 'image') return super.resourceDeclaration(variable, index);
    const { dimension, format, loaded, written } = resource;
    const storage = `texture_storage_${dimension.replace('-', '_')}<${format}, ${loaded ? 'read_write' : 'write'}>`;
    return [`${start} ${name}: ${written ? storage : this.typeName(variable.type)};`];
  }

  override expression(expression: Expression): string {
    const text = this.#expression(expression);
    if (!this.#groupConditions.has(expression)) return text;
    const body = [
      `if (${this.variable(LOCAL_INDEX)} == 0) { agreement = a; }`,
      'return workgroupUniformLoad(&agreement);',
    ];
    return `${this.typeName(expression.type)}(${this.define('agree', [UINT], 'u32', body)}(u32(${this.bracket(text)})))`;
  }

  #expression(expression: Expression): string {
    if (expression.kind === 'builtin' && expression.name === 'arrayLength') {
      return `i32(arrayLength(&${this.#locate(expression.operands[0]).text}))`;
    }
    if (!isInStorage(expression)) return super.expression(expression);
    const { expression: whole, stored, text } = this.#locate(expression);
    if (whole !== expression) return super.expression(expression);
    if (this.#types.isPlain(stored)) return text;
    const type = this.typeName(expression.type);
    const indices = indicesOf(expression);
    const body = this.#types.copy('load', stored, this.#locate(withParameters(expression)).text, 'value');
    return this.#callHelper('load', indices, type, [`var value: ${type};`, ...body, 'return value;']);
  }

  protected override statement(statement: Statement): string[] {
    const effect = statement.kind === 'evaluate' ? statement.value : undefined;
    if (effect?.kind !== 'assign' || !isInStorage(effect.operands[0])) return super.statement(statement);
    // WebGPU may move a write that is out of range onto the last element.
    const { guard } = this.#locate(effect.operands[0]);
    return guard ? braced(`if (${guard})`, super.statement(statement)) : super.statement(statement);
  }

  protected override assignment(target: Expression, value: Expression): string {
    if (!isInStorage(target) || this.#types.isPlain(this.#locate(target).stored))
      return super.assignment(target, value);
    const indices = indicesOf(target);
    const general = withParameters(target);
    const { expression: whole, stored, text } = this.#locate(general);
    const given = parameterOf(indices.length, value.type);
    let body = this.#types.copy('store', stored, text, parameterName(indices.length));
    if (whole !== general) {
      const copy: Variable = { name: 'whole', type: whole.type, storage: 'port', at: this.#code.at };
      const rebased = (place: Expression): Expression =>
        place === whole ? read(copy) : withOperands(place, [rebased(place.operands[0]), ...place.operands.slice(1)]);
      body = [
        `var whole = ${this.expression(whole)};`,
        `${super.assignment(rebased(general), given)};`,
        ...this.#types.copy('store', stored, text, 'whole'),
      ];
    } else if (stored.type.element) {
      // Only a variable can be indexed by a counter in every browser.
      body = [`var whole = ${parameterName(indices.length)};`, ...this.#types.copy('store', stored, text, 'whole')];
    }
    return this.#callHelper('store', [...indices, value], '', body);
  }

  protected override operation(expression: Expression): string {
    if (expression.kind !== 'call') return super.operation(expression);
    const { callee, operands, type } = expression;
    if (isIntrinsic(callee)) {
      if (callee.place) return this.#atomic(callee, callee.place, operands);
      return callee.target ? this.#image(callee, callee.target, operands) : this.#barrier(callee.name);
    }
    if (isLibraryRoutine(callee) && NATIVE[callee.name]) {
      return this.formula(callee.name, operands, type, NATIVE[callee.name].replace(/^T/, this.typeName(type)));
    }
    for (const input of GROUP_INPUTS.keys()) if (this.#code.mentions.get(callee)?.has(input)) this.#inputs.add(input);
    return prependArguments(super.operation(expression), this.#groupInputsOf(callee));
  }

  /** WGSL has no fence that is not also a barrier, so `barrier()` is the fence for all memory that the kernel writes. */
  #barrier(name: string): string {
    const written = [...this.#code.written];
    const fences = this.#code.intrinsics.map((one) => one.name).join(' ');
    const calls = ['workgroupBarrier();'];
    // GLSL's barrier alone orders shared variables only.
    if (written.some(({ block }) => block) && /Barrier(Buffer)?\b/.test(fences)) calls.push('storageBarrier();');
    const loadsImage = this.#kernel.resources.some((one) => one.kind === 'image' && one.written && one.loaded);
    if (loadsImage && /Barrier(Image)?\b/.test(fences)) calls.push('textureBarrier();');
    return this.#callHelper(name, [], '', name === 'barrier' ? calls : []);
  }

  #atomic({ name, returns }: Intrinsic, place: Expression, operands: readonly Expression[]): string {
    const { text, guard } = this.#locate(withParameters(place));
    const [first, second] = [0, 1].map((offset) => parameterName(indicesOf(place).length + offset));
    const attempt = `atomicCompareExchangeWeak(&${text}, ${first}, ${second})`;
    const swap = [
      `var found = ${attempt};`,
      `while (!found.exchanged && found.old_value == ${first}) { found = ${attempt}; }`,
      'return found.old_value;',
    ];
    const body = name === 'atomicCompSwap' ? swap : [`return ${name}(&${text}, ${first});`];
    return this.#callHelper(name, operands, this.typeName(returns), [
      ...(guard ? [`if (!(${guard})) { return 0; }`] : []),
      ...body,
    ]);
  }

  #image({ name, returns }: Intrinsic, image: Variable, operands: readonly Expression[]): string {
    const texture = this.nameOf(image);
    const layered = image.type.dimension === '2d-array';
    const size = layered
      ? `vec3u(textureDimensions(${texture}), textureNumLayers(${texture}))`
      : `textureDimensions(${texture})`;
    if (name === 'imageSize') return `${this.typeName(returns)}(${size})`;
    const inside = `all(vec${operands[0].type.rows}u(a) < ${size})`;
    const where = `${texture}, ${layered ? 'a.xy, a.z' : 'a'}`;
    if (name === 'imageStore')
      return this.#callHelper(name, operands, '', [`if (${inside}) { textureStore(${where}, b); }`]);
    const load = `textureLoad(${where}${this.#code.written.has(image) ? '' : ', 0'})`;
    return this.formula(name, operands, returns, `select(${this.typeName(returns)}(), ${load}, ${inside})`);
  }

  /** As `formula`, for a helper that may return nothing. */
  #callHelper(wanted: string, operands: readonly Expression[], returns: string, body: string[]): string {
    const list = operands.map(({ type }, index) => this.typed(parameterName(index), type)).join(', ');
    const helper = this.helper(wanted, (name) => braced(`fn ${name}(${list})${returns && ` -> ${returns}`}`, body));
    return this.call(helper, operands);
  }

  #locate(expression: Expression): Located {
    if (expression.kind === 'variable') {
      return { expression, stored: storedRoot(expression.variable), text: this.nameOf(expression.variable) };
    }
    const [inner, index] = expression.operands;
    const base = this.#locate(inner);
    if (base.expression !== inner || !this.#types.hasParts(base.stored)) return base;
    if (expression.kind === 'swizzle' && expression.components.length > 1) return base;
    let position: number | string = expression.kind === 'field' ? expression.field : '';
    if (expression.kind === 'swizzle') [position] = expression.components;
    else if (index) position = this.expression(index);
    const [stored, step] = this.#types.part(base.stored, position);
    const isComponent = expression.kind === 'swizzle' && this.#types.isPlain(base.stored);
    const guard = isUnsized(inner.type) ? `u32(${position}) < arrayLength(&${base.text})` : base.guard;
    return {
      expression,
      stored,
      guard,
      text: base.text + (isComponent ? `.${swizzleLetters(expression.components)}` : step),
    };
  }
}

function isInStorage(expression: Expression): boolean {
  const root = rootOf(expression);
  return root?.storage === 'shared' || root?.block?.kind === 'storage';
}

/** Stands for a helper's parameter. */
function parameterOf(index: number, type: Type): Expression {
  return read({ name: parameterName(index), type, storage: 'port' } as Variable);
}

/** The same chain of accesses, with a helper's first parameters for its indices. */
function withParameters(place: Expression): Expression {
  if (!isAccess(place)) return place;
  const [base, index] = place.operands;
  return withOperands(place, [
    withParameters(base),
    ...(index ? [parameterOf(indicesOf(base).length, index.type)] : []),
  ]);
}

/** Adds to the start of the first bracketed list in a text. */
function prependArguments(text: string, added: readonly string[]): string {
  return added.length ? text.replace(/\((\))?/, (_, empty) => `(${added.join(', ')}${empty ?? ', '}`) : text;
}
