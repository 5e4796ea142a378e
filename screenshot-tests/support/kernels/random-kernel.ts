import { Random } from '../../differential/random.js';
import { forEachId } from './job.js';
import { type Output, randomOutput } from './random-output.js';
import type { WrittenKernel } from './written-kernels.js';

/** One invocation on the CPU. */
interface Invocation {
  readonly id: number[];
  readonly cell: number;
  readonly buffers: Record<string, Uint32Array>;
  readonly temps: number[];
  /** The counter of the loop over slots. */
  slot: number;
  returned: boolean;
}

/** A piece of GLSL, and what it does in JavaScript. Values are `uint`. */
interface Code<Result> {
  readonly glsl: string;
  run(invocation: Invocation): Result;
}

const INPUTS = 37;
const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '^': (a, b) => a ^ b,
};

/**
 * A portable kernel from a seed. It runs over a grid of one to three dimensions that is smaller than the dispatch. Each
 * cell owns some elements of up to three buffers, and reads and writes them under conditions, in loops and in functions.
 */
export function randomKernel(seed: number): WrittenKernel {
  return new KernelGenerator(seed).generate();
}

class KernelGenerator {
  private readonly random: Random;
  private readonly extent: number[];
  private readonly cells: number;
  private readonly outputs: Output[];
  private readonly functions: string[] = [];
  /** The output whose slots the enclosing loop counts. */
  private looping: Output | undefined;

  constructor(private readonly seed: number) {
    const random = new Random(seed);
    const dimensions = random.between(1, 3);
    this.random = random;
    this.extent = [0, 1, 2].map((axis) => (axis < dimensions ? random.between(1, [40, 11, 5][dimensions - 1]) : 1));
    this.cells = this.extent[0] * this.extent[1] * this.extent[2];
    this.outputs = random.times(1, 3, (index) => randomOutput(random, `Out${index}`, this.cells));
  }

  generate(): WrittenKernel {
    const { random, extent, outputs } = this;
    const size = extent.map((length) => (length > 1 || random.percent(20) ? random.pick([1, 2, 3, 4]) : 1));
    const groups = extent.map((length, axis) => Math.ceil(length / size[axis]) + Number(random.percent(20)));
    const order = random.shuffled([0, 1, 2]);
    const reversed = order.map(() => random.percent(25));
    const along = (axis: number) =>
      reversed[axis] ? `(size.${'xyz'[axis]} - 1u - id.${'xyz'[axis]})` : `id.${'xyz'[axis]}`;
    const cell = order
      .slice(1)
      .reduce((outer, axis) => `(${outer}) * size.${'xyz'[axis]} + ${along(axis)}`, along(order[0]));
    const body = this.block(2, 7, 2);
    const inside = 'all(lessThan(id, size))';
    const source = [
      `layout(${size.map((length, axis) => `local_size_${'xyz'[axis]} = ${length}`).join(', ')}) in;`,
      'readonly buffer m_Input { uvec3 extent; uint inputs[]; }; uniform ivec3 m_Extent; uniform uint m_Cells, m_Offset;',
      ...outputs.map(({ declaration }) => declaration),
      'uvec3 id; uint t[3];',
      ...this.functions,
      `uint cellOf(uvec3 size) { return ${cell}; }`,
      'void main() {',
      `id = ${random.pick(['gl_GlobalInvocationID', 'gl_WorkGroupID * gl_WorkGroupSize + gl_LocalInvocationID'])};`,
      `uvec3 size = ${random.pick([`uvec3(${extent})`, 'extent', 'uvec3(m_Extent)'])};`,
      `uint cell = ${random.pick([cell, 'cellOf(size)'])};`,
      random.percent(50) ? `if (!${inside}) return;\n${body.glsl}` : `if (${inside}) {\n${body.glsl}\n}`,
      '}',
    ].join('\n');
    const inputs = Uint32Array.of(...extent, ...random.times(INPUTS, INPUTS, () => random.below(2 ** 32)));
    return {
      name: `seed ${this.seed}:\n${source}`,
      steps: [{ source, groups }],
      uniforms: { Extent: extent, Cells: this.cells, Offset: 2 },
      buffers: { Input: inputs, ...Object.fromEntries(outputs.map(({ name, contents }) => [name, contents])) },
      evaluate: (buffers) =>
        forEachId(extent, (...id) => {
          const own = order.reduce(
            (outer, axis) => outer * extent[axis] + (reversed[axis] ? extent[axis] - 1 - id[axis] : id[axis]),
            0,
          );
          body.run({
            id,
            cell: own,
            buffers: buffers as Invocation['buffers'],
            temps: [0, 0, 0],
            slot: 0,
            returned: false,
          });
        }),
    };
  }

  private block(least: number, most: number, depth: number): Code<void> {
    const statements = this.random.times(least, most, () => this.statement(depth));
    return {
      glsl: statements.map(({ glsl }) => glsl).join('\n'),
      run(invocation) {
        for (const { run } of statements) if (!invocation.returned) run(invocation);
      },
    };
  }

  private statement(depth: number): Code<unknown> {
    const { random } = this;
    const kind = random.below(depth > 0 ? 10 : 6);
    if (kind < 4) return this.write();
    if (kind < 5) return this.copy();
    const value = this.value(2);
    if (kind < 6) {
      const temp = random.below(3);
      return { glsl: `t[${temp}] = ${value.glsl};`, run: (it) => (it.temps[temp] = value.run(it)) };
    }
    if (kind < 7)
      return { glsl: `if (${value.glsl} % 5u == 0u) return;`, run: (it) => (it.returned = value.run(it) % 5 === 0) };
    if (kind < 9 || this.looping) {
      const [first, second] = [this.block(1, 2, depth - 1), this.block(0, 2, depth - 1)];
      return {
        glsl: `if (${value.glsl} % 3u > 0u) {\n${first.glsl}\n} else {\n${second.glsl}\n}`,
        run: (it) => (value.run(it) % 3 > 0 ? first : second).run(it),
      };
    }
    this.looping = random.pick(this.outputs);
    const [{ slots }, body] = [this.looping, this.block(1, 3, depth - 1)];
    this.looping = undefined;
    return {
      glsl: `for (uint k = 0u; k < ${slots}u; k++) {\n${body.glsl}\n}`,
      run(it) {
        for (it.slot = 0; it.slot < slots; it.slot++) body.run(it);
      },
    };
  }

  /** One of the cell's own elements: its text, and its first word. Only a read may choose it by data. */
  private element(output: Output, anyhow = false): Code<number> & { readonly index: string } {
    const fixed = this.random.below(output.slots);
    let slot: Code<number> = { glsl: `${fixed}u`, run: () => fixed };
    if (this.looping === output && this.random.percent(80)) slot = { glsl: 'k', run: (it) => it.slot };
    else if (anyhow && this.random.percent(30))
      slot = { glsl: `t[0] % ${output.slots}u`, run: (it) => it.temps[0] % output.slots };
    const index = output.index(slot.glsl);
    return { index, glsl: `${output.array}[${index}]`, run: (it) => output.wordOf(it.cell, slot.run(it)) };
  }

  private write(): Code<void> {
    const { random } = this;
    const output = this.looping ?? random.pick(this.outputs);
    const element = this.element(output);
    const { path, scalar, word, length } = random.pick(output.vectors);
    const lanes = random.shuffled([0, 1, 2, 3].slice(0, length)).slice(0, random.between(1, length));
    const values = lanes.map(() => this.value(2));
    const isDynamic = length > 1 && lanes.length === 1 && random.percent(40);
    const selector =
      length === 1 ? '' : isDynamic ? `[t[1] % ${length}u]` : `.${lanes.map((lane) => 'xyzw'[lane]).join('')}`;
    // Floats stay small whole numbers, so nothing depends on rounding.
    const parts = values.map(({ glsl }) => (scalar === 'float' ? `${glsl} & 1023u` : glsl));
    const type = lanes.length > 1 ? `${{ float: '', int: 'i', uint: 'u' }[scalar]}vec${lanes.length}` : scalar;
    const operator = random.pick(['=', '+=']);
    const assignment = (index: string, value: string) =>
      `${output.array}[${index}]${path}${selector} ${operator} ${value};`;
    let glsl = assignment(element.index, `${type}(${parts.join(', ')})`);
    if (random.percent(25)) {
      const name = `put${this.functions.length}`;
      this.functions.push(`void ${name}(int at, ${type} value) { ${assignment('at', 'value')} }`);
      glsl = `${name}(int(${element.index}), ${type}(${parts.join(', ')}));`;
    }
    return {
      glsl,
      run(it) {
        const words = it.buffers[output.name];
        const view = scalar === 'float' ? new Float32Array(words.buffer) : words;
        for (const [index, value] of values.map(({ run }) => run(it)).entries()) {
          const at = element.run(it) + word + (isDynamic ? it.temps[1] % length : lanes[index]);
          view[at] = (operator === '=' ? 0 : view[at]) + (scalar === 'float' ? value & 1023 : value);
        }
      },
    };
  }

  /** A whole element to another. Padding stays where it is. */
  private copy(): Code<void> {
    const output = this.looping ?? this.random.pick(this.outputs);
    const [to, from] = [this.element(output), this.element(output, true)];
    return {
      glsl: `${to.glsl} = ${from.glsl};`,
      run(it) {
        const words = it.buffers[output.name];
        for (const { word, length } of output.vectors)
          words.copyWithin(to.run(it) + word, from.run(it) + word, from.run(it) + word + length);
      },
    };
  }

  private value(depth: number): Code<number> {
    const { random } = this;
    const kind = random.below(depth > 0 ? 9 : 5);
    const pick = random.below(3);
    if (kind === 0) {
      const constant = random.below(2 ** 32);
      return { glsl: `${constant}u`, run: () => constant };
    }
    if (kind === 1) return { glsl: `id.${'xyz'[pick]}`, run: (it) => it.id[pick] };
    if (kind === 2) return { glsl: `t[${pick}]`, run: (it) => it.temps[pick] };
    if (kind < 5) {
      const output = random.pick(this.outputs);
      const element = this.element(output, true);
      const { path, scalar, word, length } = random.pick(output.vectors);
      const lane = random.below(length);
      return {
        glsl: `uint(${element.glsl}${path}${length > 1 ? `.${'xyzw'[lane]}` : ''})`,
        run: (it) =>
          new (scalar === 'float' ? Float32Array : Uint32Array)(it.buffers[output.name].buffer as ArrayBuffer)[
            element.run(it) + word + lane
          ],
      };
    }
    const a = this.value(depth - 1);
    if (kind === 5)
      return {
        glsl: `inputs[${a.glsl} % uint(inputs.length())]`,
        run: (it) => it.buffers.Input[3 + (a.run(it) % INPUTS)],
      };
    const b = this.value(depth - 1);
    const [operator, apply] = random.pick(Object.entries(OPERATORS));
    return { glsl: `(${a.glsl} ${operator} ${b.glsl})`, run: (it) => apply(a.run(it), b.run(it)) >>> 0 };
  }
}
