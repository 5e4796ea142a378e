import { braced, StructNames } from '../emit/writer.js';
import { GlslWriter } from '../glsl/glsl-writer.js';
import { GLOBAL_ID, GROUP_COUNT, GROUP_ID, isImage, LOCAL_ID, LOCAL_INDEX } from '../kernel/built-ins.js';
import { asProgram, type KernelCode } from '../kernel/code.js';
import { isIntrinsic } from '../kernel/intrinsics.js';
import type { KernelProgram } from '../kernel/program.js';
import type { Proof, Result } from '../kernel/proof/index.js';
import type { Polynomial } from '../kernel/proof/polynomial.js';
import type { Window } from '../kernel/proof/windows.js';
import { locate } from '../kernel/words.js';
import { STORAGE_TEXTURE_WIDTH } from '../program.js';
import { texelOf } from '../rewrite/block-reader.js';
import { type Expression, read, rootOf, type Variable } from '../tree/nodes.js';
import { INT, vectorOf } from '../tree/types.js';
import { BlockAccess } from './block-access.js';
import { ImageAccess } from './image-access.js';
import { atLevelZero } from './level-zero.js';
import { SOLVE, search } from './search.js';

const INPUT_NAMES = new Map([
  [GROUP_COUNT, 'dispatch.xyz'],
  [GROUP_ID, 'groupId'],
  [LOCAL_ID, 'localId'],
  [GLOBAL_ID, 'globalId'],
  [LOCAL_INDEX, 'localIndex'],
]);

/**
 * Prints the fragment shader that gives some of a kernel's results: one image, or blocks that have the same windows.
 * Writes to the other results only feed later reads.
 */
export class PassWriter extends GlslWriter {
  readonly #code: KernelCode;
  readonly #proof: Proof;
  readonly #targets: readonly Variable[];
  readonly #blocks = new Map<Variable, BlockAccess>();
  readonly #images = new Map<Variable, ImageAccess>();

  constructor(kernel: KernelProgram, proof: Proof, targets: readonly Variable[]) {
    super(asProgram(kernel), 'fragment', new StructNames());
    this.#code = kernel.code as KernelCode;
    this.#proof = proof;
    this.#targets = targets;
    for (const [variable, index] of this.#code.resources) {
      const result = proof.results.get(variable);
      if (isImage(variable.type)) this.#images.set(variable, new ImageAccess(this, variable, result, index));
      else if (result) this.#blocks.set(variable, new BlockAccess(this, variable, result, `own${index}w`));
    }
  }

  /** If this pass gives a block or image: the number of its output, and of the variables `result` and `stored` for that. */
  outputOf(variable: Variable): number | undefined {
    return this.#targets.includes(variable) ? this.#targets.indexOf(variable) : undefined;
  }

  /** The address at which the running invocation's window starts, in one coordinate. */
  startOf({ axes, low }: Window, coordinate = 0): string {
    const terms = axes.map(
      ({ kind, dimension, weights }) => `int(${kind}Id.${'xyz'[dimension]}) * ${this.#print(weights[coordinate])}`,
    );
    return [...terms, this.#print(low[coordinate])].join(' + ');
  }

  /** A texel of a block as it was before the dispatch. */
  oldTexel(block: Variable, index: string): string {
    return this.expression(
      texelOf(block, read({ name: index, type: INT, storage: 'port', builtin: true } as Variable)),
    );
  }

  protected override header(): string[] {
    const [first] = this.#targets;
    const texel = vectorOf(first.block ? 'uint' : first.type.scalar, 4).name;
    return [
      ...super.header(),
      'uniform uvec4 dispatch;',
      `uniform ivec3 extents[${this.code.resources.size}];`,
      ...this.#targets.flatMap((_, i) => [
        `layout(location = ${i}) out ${texel} fragment${i};`,
        `${texel} result${i};`,
        `${first.block ? 'uvec4' : 'bool'} stored${i};`,
      ]),
      `${first.block ? 'int' : 'ivec3'} texel;`,
      'uvec3 globalId, groupId, localId;',
      'uint localIndex;',
      ...[...this.#blocks.values(), ...this.#images.values()].flatMap((access) => access.declarations()),
      ...SOLVE,
    ];
  }

  protected override entryPoint(body: string[]): string[] {
    const { size, globals } = this.#code;
    const invoke = braced('void invoke(uvec3 id)', [
      'globalId = id;',
      `groupId = id / uvec3(${size.join(', ')});`,
      `localId = id % uvec3(${size.join(', ')});`,
      `localIndex = (localId.z * ${size[1]}u + localId.y) * ${size[0]}u + localId.x;`,
      ...globals.flatMap((one) => (one.storage === 'global' ? `${this.nameOf(one)} = ${this.zero(one.type)};` : [])),
      ...[...this.#blocks.values(), ...this.#images.values()].flatMap((access) => access.reset()),
      ...body,
    ]);
    return [...invoke, '', ...braced('void main()', this.#targets[0].block ? this.#drawBlocks() : this.#drawImage())];
  }

  /** A word keeps its value if nothing stored to it, or if it lies past the buffer's end, where the size is kept. */
  #drawBlocks(): string[] {
    return [
      `texel = int(gl_FragCoord.y) * ${STORAGE_TEXTURE_WIDTH} + int(gl_FragCoord.x);`,
      ...this.#targets.map((_, i) => `result${i} = stored${i} = uvec4(0);`),
      ...this.#search([['4 * texel', '4 * texel + 3']]),
      ...this.#targets.flatMap((block, i) => [
        `if (16 * texel >= ${this.#sizeOf(block)}) stored${i} = uvec4(0);`,
        `fragment${i} = result${i} & stored${i};`,
        `if (stored${i} != ~uvec4(0)) fragment${i} |= ${this.oldTexel(block, 'texel')} & ~stored${i};`,
      ]),
    ];
  }

  #drawImage(): string[] {
    return [
      'texel = ivec3(ivec2(gl_FragCoord.xy), dispatch.w);',
      'stored0 = false;',
      ...this.#search([...'xyz'].map((axis) => [`texel.${axis}`, `texel.${axis}`])),
      'if (!stored0) discard;',
      'fragment0 = result0;',
    ];
  }

  #search(own: readonly (readonly [string, string])[]): string[] {
    const context = { print: (value: Polynomial): string => this.#print(value), own, workGroupSize: this.#code.size };
    return search((this.#proof.results.get(this.#targets[0]) as Result).windows, context);
  }

  protected override resourceDeclaration(variable: Variable): string[] {
    if (!isImage(variable.type)) return super.resourceDeclaration(variable);
    const isLoaded = this.#code.intrinsics.some(({ name, target }) => name === 'imageLoad' && target === variable);
    return isLoaded
      ? [`uniform highp ${variable.type.name.replace('image', 'sampler')} ${this.nameOf(variable)};`]
      : [];
  }

  protected override variable(variable: Variable): string {
    return INPUT_NAMES.get(variable) ?? super.variable(variable);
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
    if (expression.kind === 'builtin' && expression.name === 'byteLength') {
      return this.#sizeOf(rootOf(expression.operands[0]) as Variable);
    }
    if (expression.kind !== 'call' || !isIntrinsic(expression.callee)) return super.operation(atLevelZero(expression));
    const { name, target } = expression.callee;
    if (target) return (this.#images.get(target) as ImageAccess).call(name, expression, this.nameOf(target));
    // No other invocation can tell when a write happens, so a fence has nothing to do.
    return `${this.helper('fence', (helper) => [`void ${helper}() {}`])}()`;
  }

  #sizeOf(block: Variable): string {
    return `extents[${this.code.resources.get(block)}].x`;
  }

  #print(value: Polynomial): string {
    return this.operand(this.#proof.atoms.toExpression(INT, [value]));
  }
}
