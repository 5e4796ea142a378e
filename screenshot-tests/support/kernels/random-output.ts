import type { Random } from '../../differential/random.js';

/** A scalar or vector in an element. */
interface Vector {
  /** From the element to it, in GLSL. */
  readonly path: string;
  readonly scalar: 'float' | 'int' | 'uint';
  readonly length: number;
  readonly word: number;
}

/** A buffer of which each cell of a grid owns `slots` elements. */
export interface Output {
  readonly name: string;
  readonly declaration: string;
  /** The GLSL for its array of elements. */
  readonly array: string;
  readonly slots: number;
  readonly vectors: readonly Vector[];
  /** Random bits, NaNs among them, except that its floats are whole numbers. */
  readonly contents: Uint32Array;
  /** The GLSL index of one of the elements of `cell`. */
  index(slot: string): string;
  wordOf(cell: number, slot: number): number;
}

const roundUp = (value: number, multiple: number) => Math.ceil(value / multiple) * multiple;

/** The layout is worked out here from the rules of OpenGL ES 3.1, section 7.6.2.2, in words. */
export function randomOutput(random: Random, name: string, cells: number): Output {
  const std140 = random.percent(25);
  const least = std140 ? 4 : 1;
  const isStruct = random.percent(60);
  const vectors: Vector[] = [];
  let [end, widest] = [0, least];
  const fields = random.times(1, isStruct ? 4 : 1, (field) => {
    const [scalar, length] = [random.pick(['float', 'int', 'uint'] as const), random.between(1, 4)];
    const count = isStruct && random.percent(20) ? 2 : 0;
    const alignment = Math.max(length === 3 ? 4 : length, count && least);
    const start = roundUp(end, alignment);
    for (let index = 0; index < (count || 1); index++) {
      vectors.push({
        path: isStruct ? `.f${field}${count ? `[${index}]` : ''}` : '',
        scalar,
        length,
        word: start + index * alignment,
      });
    }
    [end, widest] = [start + (count * alignment || length), Math.max(widest, alignment)];
    return [
      length > 1 ? `${{ float: '', int: 'i', uint: 'u' }[scalar]}vec${length}` : scalar,
      `f${field}${count ? '[2]' : ''};`,
    ];
  });
  const stride = roundUp(end, widest);
  const header = random.percent(30) ? widest : 0;
  const slots = random.between(1, 3);
  const offset = random.pick([0, 0, 2]);
  const planar = random.percent(30);
  const count = offset + cells * slots + random.below(3);

  const contents = Uint32Array.from(
    { length: header + count * stride },
    () => random.below(2 ** 32) | (random.percent(20) ? 0x7f800001 : 0),
  );
  for (const { word, length } of vectors.filter(({ scalar }) => scalar === 'float')) {
    for (let at = header + word; at < contents.length; at += stride) {
      new Float32Array(contents.buffer).set(
        random.times(length, length, () => random.below(1024)),
        at,
      );
    }
  }
  const instance = random.percent(50) ? `the${name}` : '';
  const members = `${header ? `uint header${name}; ` : ''}${isStruct ? `Element${name}` : fields[0][0]} of${name}[${random.percent(80) ? '' : count}];`;
  const width = random.pick(['m_Cells', `${cells}u`]);
  return {
    name,
    declaration: `${isStruct ? `struct Element${name} { ${fields.flat().join(' ')} };\n` : ''}layout(${std140 ? 'std140' : 'std430'}) buffer m_${name} { ${members} } ${instance};`,
    array: `${instance && `${instance}.`}of${name}`,
    slots,
    vectors,
    contents,
    index: (slot) =>
      `${offset ? 'm_Offset + ' : ''}${planar ? `(${slot}) * ${width} + cell` : `cell * ${slots}u + (${slot})`}`,
    wordOf: (cell, slot) => header + stride * (offset + (planar ? slot * cells + cell : cell * slots + slot)),
  };
}
