import type { MemberLayout } from '@engine/shader';
import { MaterialParameterError } from '../../data/material/errors.js';
import { type MaterialDef, type Parameter, parametersOf } from '../../data/material/material-def.js';
import type { ParameterValue } from '../../data/material/parameter-types.js';
import type { Memory } from '../../data/memory/memory.js';

/** How one parameter is copied to its uniform in a row. Offsets count 4-byte words. */
export interface RowField {
  readonly parameter: Parameter;
  readonly offset: number;
  readonly scalar: 'float' | 'int' | 'bool';
  readonly rows: number;
  readonly columns: number;
  readonly elements: number;
  readonly elementStride: number;
  /** Why a value cannot be copied, if it cannot. That is an error only once the parameter is set. */
  readonly mismatch: string | undefined;
}

/** The parameter behind the uniform, sampler or block of that name. */
export function parameterOf(def: MaterialDef, name: string): Parameter | undefined {
  return name.startsWith('m_') ? parametersOf(def).get(name.slice(2)) : undefined;
}

/** Uniforms that match no parameter stay zero, as in OpenGL. */
export function planRow(def: MaterialDef, members: readonly MemberLayout[]): RowField[] {
  return members.flatMap((member) => {
    const parameter = parameterOf(def, member.name);
    return parameter ? [planField(parameter, member)] : [];
  });
}

function planField(parameter: Parameter, member: MemberLayout): RowField {
  const { type, array, position } = member;
  const [, size, matrixRows] = /(?:vec|mat)(\d)(?:x(\d))?$/.exec(type) ?? [];
  const columns = type.startsWith('mat') ? Number(size) : 1;
  const rows = Number(matrixRows ?? size ?? 1);
  const { shape } = parameter;
  const offered = 'components' in shape ? shape.components : Number(shape.kind === 'boolean');
  // A uniform may take the leading components of a vector, as `vec3 m_Color` does.
  const fits = !member.members && (columns > 1 ? offered === rows * columns : rows <= offered && offered <= 4);
  const place = `${position.file}:${position.line}`;
  return {
    parameter,
    offset: member.offset / 4,
    scalar: /^b/.test(type) ? 'bool' : /^[iu]/.test(type) ? 'int' : 'float',
    rows,
    columns,
    elements: array?.length ?? 1,
    elementStride: (array?.stride ?? 0) / 4,
    mismatch: fits ? undefined : `${place}: the ${type} ${member.name} cannot hold a ${parameter.type} parameter.`,
  };
}

/** Fills a zeroed row, which starts at the word `base`. */
export function writeRow(
  fields: readonly RowField[],
  values: readonly (ParameterValue | undefined)[],
  memory: Memory,
  base: number,
): void {
  for (const field of fields) {
    const { parameter, offset, scalar, mismatch } = field;
    const value = values[parameter.index];
    if (value === undefined) continue;
    if (mismatch) throw new MaterialParameterError(`${mismatch} Make the two types agree.`);
    if (Array.isArray(value)) writeNumbers(field, value, memory, base);
    else if (scalar === 'float') memory.floats[base + offset] = Number(value);
    else memory.ints[base + offset] = scalar === 'bool' ? Number(Boolean(value)) : Number(value);
  }
}

/** Copies a vector, a matrix or an array into its field. */
export function writeNumbers(field: RowField, value: ArrayLike<number>, { floats, ints }: Memory, base: number): void {
  const { parameter, offset, scalar, rows, columns, elements, elementStride } = field;
  const { components } = parameter.shape as { components: number };
  const words = scalar === 'float' ? floats : ints;
  const packed = components === elementStride && components === rows * columns;
  if (packed && scalar === 'float' && value.length <= elements * components) {
    floats.set(value, base + offset);
    return;
  }
  for (let element = 0; element < Math.min(elements, value.length / components); element++) {
    for (let column = 0; column < columns; column++) {
      const to = base + offset + element * elementStride + column * 4;
      const from = element * components + column * rows;
      for (let row = 0; row < rows; row++) {
        // An override's colour may lack its alpha.
        words[to + row] = scalar === 'bool' ? Number(value[from + row] !== 0) : (value[from + row] ?? 1);
      }
    }
  }
}
