import { fail } from '../error.js';
import type { ProgramInterface, ShaderHost } from '../program.js';
import { decodeVector, texelOf } from '../rewrite/block-reader.js';
import { layOut } from '../tree/layout.js';
import { assignment, binaryOf, fieldOf, integer, read, type Variable } from '../tree/nodes.js';
import { type Field, isScalarOrVector, structOf, type Type } from '../tree/types.js';
import type { Stage } from './stage.js';

export interface LinkedRow {
  readonly layout: ProgramInterface['row'];
  /** The block through which each stage reads the row, if it does. */
  readonly blocks: Map<Stage, Variable>;
}

/** Gathers the loose uniforms that have no host value into one row, and has each stage read its own. */
export function linkRow(stages: Stage[], host?: ShaderHost): LinkedRow {
  const byName = new Map<string, Field>();
  for (const stage of stages) {
    for (const { name, type, at } of membersOf(stage)) {
      const other = byName.get(name)?.type ?? type;
      if (other.signature !== type.signature) {
        fail(at, `uniform '${name}' is ${type.signature} here but ${other.signature} in the vertex shader`);
      }
      if (!byName.has(name)) byName.set(name, { name, type, at });
    }
  }
  const fields = [...byName.values()];
  const { members, size } = layOut(fields, true);
  const places = new Map(fields.map(({ name }, index) => [name, index]));

  const blocks = new Map<Stage, Variable>();
  for (const stage of stages) {
    if (!stage.rowBase || !host) continue;
    const base = read(stage.rowBase);
    const { block: name } = host.row;
    const { at } = fields[0];
    const row: Variable = {
      name,
      type: structOf(name, fields),
      storage: 'block',
      at,
      block: { kind: 'storage', size, members, base },
    };
    blocks.set(stage, row);

    // Small members share texels, and each texel is fetched once.
    const texels: Variable[] = [];
    for (const uniform of membersOf(stage)) {
      const place = places.get(uniform.name) as number;
      const { offset } = members[place];
      let value = fieldOf(read(row), place);
      if (holdsArray(uniform.type)) {
        uniform.alias = value;
        continue;
      }
      if (isScalarOrVector(uniform.type)) {
        const index = offset >> 4;
        if (!texels[index]) {
          const texel = texelOf(row, binaryOf('+', base, integer(index)));
          texels[index] = { name: 'texel', type: texel.type, storage: 'temporary', at };
          stage.readRow.push({ kind: 'declare', variable: texels[index], value: texel });
        }
        value = decodeVector(uniform.type, read(texels[index]), offset);
      }
      stage.readRow.push(assignment(read(uniform), value));
    }
  }
  return { layout: { size, members }, blocks };
}

function membersOf(stage: Stage): Variable[] {
  return stage.shader.externals.filter((variable) => stage.rowMembers.has(variable));
}

function holdsArray(type: Type): boolean {
  return type.kind === 'array' || type.fields.some((field) => holdsArray(field.type));
}
