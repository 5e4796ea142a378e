import { braced } from '../emit/writer.js';
import type { Result } from '../kernel/proof/index.js';
import type { Expression, Variable } from '../tree/nodes.js';
import { vectorOf } from '../tree/types.js';
import type { PassWriter } from './pass-writer.js';

/**
 * The functions of one image. A store changes the fragment's result if it is to the fragment's texel. Where the kernel
 * loads after it stores, each texel that an invocation can store to also has a copy in variables.
 */
export class ImageAccess {
  readonly #kept: readonly string[];

  constructor(
    private readonly writer: PassWriter,
    private readonly image: Variable,
    /** Absent if the image is only read. */
    private readonly result: Result | undefined,
    private readonly index: number,
  ) {
    this.#kept = result?.rereads.size ? result.windows.map((_, window) => `own${index}w${window}`) : [];
  }

  get #texel(): string {
    return vectorOf(this.image.type.scalar, 4).name;
  }

  declarations(): string[] {
    return this.#kept.flatMap((name) => [`ivec3 ${name}point;`, `${this.#texel} ${name}value;`, `bool ${name}has;`]);
  }

  /** Starts an invocation. */
  reset(): string[] {
    return this.#kept.flatMap((name, index) => {
      const window = (this.result as Result).windows[index];
      const point = [0, 1, 2].map((axis) => (window.low[axis] ? this.writer.startOf(window, axis) : 0));
      return [`${name}point = ivec3(${point.join(', ')});`, `${name}has = false;`];
    });
  }

  /** `sampler` is the name that the image is read by. */
  call(name: string, site: Expression, sampler: string): string {
    const extent = `extents[${this.index}]`;
    const isFlat = this.image.type.dimension === '2d';
    if (name === 'imageSize') return isFlat ? `${extent}.xy` : extent;
    const [point, ...value] = site.operands.map((operand) => this.writer.expression(operand));
    const helper = this.writer.helper(name, (own) =>
      name === 'imageStore'
        ? braced(`void ${own}(ivec3 point, ${this.#texel} value)`, this.#store())
        : braced(`${this.#texel} ${own}(ivec3 point)`, [
            `if (any(greaterThanEqual(uvec3(point), uvec3(${extent})))) return ${this.#texel}(0);`,
            ...(this.result?.rereads.has(site) ? this.#kept : []).map(
              (one) => `if (${one}has && point == ${one}point) return ${one}value;`,
            ),
            `return texelFetch(${sampler}, point${isFlat ? '.xy' : ''}, 0);`,
          ]),
    );
    return `${helper}(${[isFlat ? `ivec3(${point}, 0)` : point, ...value].join(', ')})`;
  }

  /** Only images of one channel can be loaded again. */
  #store(): string[] {
    const isDrawn = this.writer.outputOf(this.image) !== undefined;
    return [
      ...this.#kept.map(
        (one) => `if (point == ${one}point) { ${one}value = ${this.#texel}(value.x, 0, 0, 1); ${one}has = true; }`,
      ),
      ...(isDrawn ? ['if (point == texel) { result0 = value; stored0 = true; }'] : []),
    ];
  }
}
