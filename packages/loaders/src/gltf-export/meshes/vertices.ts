import { countJointWeights, type MorphTarget, readJointWeights } from '@engine/animation';
import { InputRate, type Mesh, type VertexAttribute } from '@engine/core';
import { Memo } from '../../memo.js';
import type { AccessorData, GltfFile } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import type { MeshDemands } from '../materials/materials.js';
import { readColors, readCoordinates, readFinite, readNormals, readTangents } from './attributes.js';
import { toWeightSets } from './weights.js';

/** Accessors by semantic. */
export type Attributes = Record<string, number | undefined>;

const MOST_COORDINATE_SETS = 8;
const STANDARD = /^(Position|Normal|Tangent|TexCoord[2-8]?|HWBone\w+)$/;

/** Writes vertex data. What meshes share, their primitives share. */
export class VertexWriter {
  readonly #file: GltfFile;
  readonly #accessors = new Memo<number | undefined>();
  readonly #weights = new Memo<{ attributes: Attributes; usesFixedJoint: boolean }>();

  constructor(file: GltfFile) {
    this.#file = file;
  }

  /** Tangents count only beside normals, and only if they point somewhere. */
  static hasTangents(mesh: Mesh): boolean {
    return ['Tangent', 'Normal'].every((name) => perVertex(mesh, name)?.read(3).some(Boolean));
  }

  write(mesh: Mesh, demands: MeshDemands, warn: Warn): Attributes {
    const add = (
      name: string,
      way: string,
      read: (attribute: VertexAttribute) => Float32Array | undefined,
    ): number | undefined => {
      const attribute = perVertex(mesh, name);
      return (
        attribute && this.#add(`${way} ${this.#file.idOf(attribute)}`, mesh, () => read(attribute), name === 'Position')
      );
    };
    const { flipped, mirrored } = demands;
    const attributes: Attributes = {
      POSITION: add('Position', '', (attribute) => readFinite(attribute, 3, warn)),
      NORMAL: add('Normal', '', (attribute) => readNormals(attribute, mesh, warn)),
    };
    if (attributes.NORMAL !== undefined) {
      attributes.TANGENT = add('Tangent', `${mirrored}`, (attribute) => readTangents(attribute, mirrored, warn));
    } else if (mesh.hasAttribute('Tangent')) warn('its tangents are left out, for it has no normals.');

    // Sets are numbered without gaps, and a map must have its set. One that is absent reads as zeros in the engine.
    const names = Array.from({ length: MOST_COORDINATE_SETS }, (_, set) => (set ? `TexCoord${set + 1}` : 'TexCoord'));
    const count = Math.max(names.findLastIndex((name) => perVertex(mesh, name)) + 1, demands.coordinateSets);
    for (const [set, name] of names.slice(0, count).entries()) {
      attributes[`TEXCOORD_${set}`] =
        add(name, `${flipped}`, (attribute) => readCoordinates(attribute, flipped, warn)) ??
        this.#add(`blank ${flipped} ${mesh.vertexCount}`, mesh, () =>
          new Float32Array(2 * mesh.vertexCount).map((_, at) => Number(flipped && at % 2 === 1)),
        );
    }

    for (const { name, components, vertexBuffer } of mesh.attributes) {
      if (STANDARD.test(name) || vertexBuffer.rate !== InputRate.Vertex) continue;
      if (name === 'Color' && demands.vertexColors) {
        attributes.COLOR_0 = add(name, 'color', (attribute) => readColors(attribute, Math.max(components, 3), warn));
      } else if (components > 4) warn(`its attribute ${name} is a matrix, and is left out.`);
      else {
        warn(`its attribute ${name} is written as _${name.toUpperCase()}, which readers ignore.`);
        attributes[`_${name.toUpperCase()}`] = add(name, '', (attribute) => readFinite(attribute, components, warn));
      }
    }
    return attributes;
  }

  writeWeights(mesh: Mesh, jointCount: number): { attributes: Attributes; usesFixedJoint: boolean } {
    const ids = mesh.attributes.filter(({ name }) => name.startsWith('HWBone')).map((each) => this.#file.idOf(each));
    return this.#weights.get(`${ids} ${jointCount}`, () => {
      const given = readJointWeights(mesh, countJointWeights(mesh) || 4) ?? { indices: [], weights: [] };
      const { sets, usesFixedJoint } = toWeightSets(given, mesh.vertexCount, jointCount);
      const attributes: Attributes = {};
      for (const [set, { joints, weights }] of sets.entries()) {
        attributes[`JOINTS_${set}`] = this.#file.addAccessor(joints, 4, { use: 'vertices' });
        attributes[`WEIGHTS_${set}`] = this.#file.addAccessor(weights, 4, { use: 'vertices' });
      }
      return { attributes, usesFixedJoint };
    });
  }

  /** A target moves only attributes that the primitive has, and at least one. */
  writeTarget({ positions, normals, tangents }: MorphTarget, mesh: Mesh, base: Attributes): Attributes {
    const add = (semantic: string, offsets: Float32Array | undefined): number | undefined =>
      offsets && base[semantic] !== undefined
        ? this.#add(`${semantic} ${this.#file.idOf(offsets)}`, mesh, () => offsets, semantic === 'POSITION')
        : undefined;
    const still = (): number | undefined =>
      this.#add(`still ${mesh.vertexCount}`, mesh, () => new Float32Array(3 * mesh.vertexCount), true);
    return {
      POSITION: add('POSITION', positions) ?? still(),
      NORMAL: add('NORMAL', normals),
      TANGENT: add('TANGENT', tangents),
    };
  }

  #add(key: string, { vertexCount }: Mesh, read: () => AccessorData | undefined, bounded = false): number | undefined {
    return this.#accessors.get(key, () => {
      const data = read();
      return data && this.#file.addAccessor(data, data.length / vertexCount, { use: 'vertices', bounded });
    });
  }
}

export function perVertex(mesh: Mesh, name: string): VertexAttribute | undefined {
  const attribute = mesh.getAttribute(name);
  return attribute?.vertexBuffer.rate === InputRate.Vertex ? attribute : undefined;
}
