import { braced, StructNames } from '../emit/writer.js';
import { GLOBAL_ID, GROUP_COUNT, GROUP_ID, INPUTS, isImage, LOCAL_ID, LOCAL_INDEX } from '../kernel/built-ins.js';
import { asProgram, type KernelCode } from '../kernel/code.js';
import { type Intrinsic, isIntrinsic } from '../kernel/intrinsics.js';
import type { KernelProgram } from '../kernel/program.js';
import type { Proof, Result } from '../kernel/proof/index.js';
import type { Polynomial } from '../kernel/proof/polynomial.js';
import type { Window } from '../kernel/proof/windows.js';
import { locate } from '../kernel/words.js';
import { STORAGE_TEXTURE_WIDTH } from '../program.js';
import { texelOf } from '../rewrite/block-reader.js';
import { builtinOf, type Expression, read, rootOf, type Variable } from '../tree/nodes.js';
import { INT, vectorOf } from '../tree/types.js';
import { BlockAccess } from './block-access.js';
import { KernelGlslWriter } from './kernel-glsl-writer.js';
import { SOLVE, search } from './search.js';

const INPUT_NAMES = new Map([
  [GROUP_COUNT, 'dispatch.xyz'],
  [GROUP_ID, 'groupId'],
  [LOCAL_ID, 'localId'],
  [GLOBAL_ID, 'globalId'],
  [LOCAL_INDEX, 'localIndex'],
]);

/** Prints the fragment shader that gives one of a kernel's results. Writes to the others only feed later reads. */
export class PassWriter extends KernelGlslWriter {
  readonly #code: KernelCode;
  readonly #proof: Proof;
  readonly #blocks = new Map<Variable, BlockAccess>();

  constructor(
    kernel: KernelProgram,
    proof: Proof,
    readonly target: Variable,
  ) {
    super(asProgram(kernel), 'fragment', new StructNames());
    this.#code = kernel.code as KernelCode;
    this.#proof = proof;
    for (const [variable, result] of proof.results) {
      if (variable.block) this.#blocks.set(variable, new BlockAccess(this, variable, result, this.#prefixOf(variable)));
    }
  }

  /** The address at which the running invocation's window starts, in one coordinate. */
  startOf({ axes, low }: Window, coordinate = 0): string {
    const terms = axes.map(
      ({ kind, dimension, weights }) => `int(${kind}Id.${'xyz'[dimension]}) * ${this.#print(weights[coordinate])}`,
    );
    return [...terms, this.#print(low[coordinate])].join(' + ');
  }

  protected override header(): string[] {
    const texel = this.typeName(vectorOf(this.target.block ? 'uint' : this.target.type.scalar, 4));
    return [
      ...super.header(),
      'uniform uvec4 dispatch;',
      `uniform ivec3 extents[${this.code.resources.size}];`,
      `layout(location = 0) out ${texel} fragment;`,
      `${texel} result;`,
      ...(this.target.block ? ['int texel;'] : ['ivec3 texel;', 'bool stored;']),
      'uvec3 globalId, groupId, localId;',
      'uint localIndex;',
      ...[...this.#blocks.values()].flatMap((block) => block.declarations()),
      ...this.#keptTexels().flatMap(([name, image]) => [
        `ivec3 ${name}point;`,
        `${this.typeName(vectorOf(image.type.scalar, 4))} ${name}value;`,
        `bool ${name}has;`,
      ]),
      ...SOLVE,
    ];
  }

  protected override entryPoint(body: string[]): string[] {
    const { target } = this;
    const { size, globals } = this.#code;
    const invoke = braced('void invoke(uvec3 id)', [
      'globalId = id;',
      `groupId = id / uvec3(${size.join(', ')});`,
      `localId = id % uvec3(${size.join(', ')});`,
      `localIndex = (localId.z * ${size[1]}u + localId.y) * ${size[0]}u + localId.x;`,
      ...globals.flatMap((one) => (one.storage === 'global' ? `${this.nameOf(one)} = ${this.zero(one.type)};` : [])),
      ...[...this.#blocks.values()].flatMap((block) => block.reset()),
      ...this.#keptTexels().flatMap(([name, , window]) => {
        const point = [0, 1, 2].map((coordinate) => (window.low[coordinate] ? this.startOf(window, coordinate) : 0));
        return [`${name}point = ivec3(${point.join(', ')});`, `${name}has = false;`];
      }),
      ...body,
    ]);
    const own = target.block
      ? [['4 * texel', '4 * texel + 3'] as const]
      : [...'xyz'].map((axis) => [`texel.${axis}`, `texel.${axis}`] as const);
    const context = { print: (value: Polynomial): string => this.#print(value), own, workGroupSize: size };
    const searches = this.#resultOf(target).windows.flatMap((window) => search(window, context));
    const main = target.block
      ? [
          `texel = int(gl_FragCoord.y) * ${STORAGE_TEXTURE_WIDTH} + int(gl_FragCoord.x);`,
          `if (texel >= (${this.expression(builtinOf('byteLength', INT, read(target)))} + 15) >> 4) discard;`,
          `result = ${this.expression(texelOf(target, read({ name: 'texel', type: INT, storage: 'port', builtin: true } as Variable)))};`,
          ...searches,
        ]
      : ['texel = ivec3(ivec2(gl_FragCoord.xy), dispatch.w);', 'stored = false;', ...searches, 'if (!stored) discard;'];
    return [...invoke, '', ...braced('void main()', [...main, 'fragment = result;'])];
  }

  protected override resourceDeclaration(variable: Variable): string[] {
    if (!isImage(variable.type)) return super.resourceDeclaration(variable);
    const isLoaded = this.#code.intrinsics.some(({ name, target }) => name === 'imageLoad' && target === variable);
    return isLoaded
      ? [`uniform highp ${variable.type.name.replace('image', 'sampler')} ${this.nameOf(variable)};`]
      : [];
  }

  protected override variable(variable: Variable): string {
    return INPUTS.includes(variable) ? (INPUT_NAMES.get(variable) as string) : super.variable(variable);
  }

  override expression(expression: Expression): string {
    const root = rootOf(expression);
    const isReread = root?.block && this.#proof.results.get(root)?.rereads.has(expression);
    const place = isReread ? locate(expression) : undefined;
    return (place && this.#blocks.get(place.block)?.load(expression, place)) ?? super.expression(expression);
  }

  protected override assignment(target: Expression, value: Expression): string {
    const place = locate(target);
    return (place && this.#blocks.get(place.block)?.store(target, place, value)) ?? super.assignment(target, value);
  }

  protected override operation(expression: Expression): string {
    if (expression.kind !== 'call' || !isIntrinsic(expression.callee)) return super.operation(expression);
    const { callee, operands } = expression;
    const image = callee.target;
    // No other invocation can tell when a write happens, so a fence has nothing to do.
    if (!image) return `${this.helper('fence', (name) => [`void ${name}() {}`])}()`;
    const extent = `extents[${this.code.resources.get(image)}]`;
    const flat = image.type.dimension === '2d';
    if (callee.name === 'imageSize') return flat ? `${extent}.xy` : extent;
    const [point, ...value] = operands.map((operand) => this.expression(operand));
    return `${this.#imageHelper(expression, callee, image, extent)}(${[flat ? `ivec3(${point}, 0)` : point, ...value].join(', ')})`;
  }

  #imageHelper(site: Expression, { name }: Intrinsic, image: Variable, extent: string): string {
    const texel = this.typeName(vectorOf(image.type.scalar, 4));
    const kept = this.#keptTexels().flatMap(([one, owner]) => (owner === image ? one : []));
    if (name === 'imageStore') {
      const body = kept.map(
        (one) => `if (point == ${one}point) { ${one}value = ${texel}(value.x, 0, 0, 1); ${one}has = true; }`,
      );
      if (image === this.target) body.push('if (point == texel) { result = value; stored = true; }');
      return this.helper(name, (helper) => braced(`void ${helper}(ivec3 point, ${texel} value)`, body));
    }
    const rereads = this.#proof.results.get(image)?.rereads.has(site) ? kept : [];
    return this.helper(name, (helper) =>
      braced(`${texel} ${helper}(ivec3 point)`, [
        `if (any(greaterThanEqual(uvec3(point), uvec3(${extent})))) return ${texel}(0);`,
        ...rereads.map((one) => `if (${one}has && point == ${one}point) return ${one}value;`),
        `return texelFetch(${this.nameOf(image)}, point${image.type.dimension === '2d' ? '.xy' : ''}, 0);`,
      ]),
    );
  }

  /** The texels that an invocation stores and may load again: a name for each one's copy, its image and its window. */
  #keptTexels(): [string, Variable, Window][] {
    return [...this.#proof.results].flatMap(([image, { windows, rereads }]) =>
      image.block || !rereads.size
        ? []
        : windows.map((window, index): [string, Variable, Window] => [this.#prefixOf(image) + index, image, window]),
    );
  }

  #prefixOf(result: Variable): string {
    return `own${this.code.resources.get(result)}w`;
  }

  #resultOf(variable: Variable): Result {
    return this.#proof.results.get(variable) as Result;
  }

  #print(value: Polynomial): string {
    return this.operand(this.#proof.atoms.toExpression(INT, [value]));
  }
}
