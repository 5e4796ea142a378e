import { MorphControl } from '@engine/animation';
import { EngineError, type Geometry, InputRate, type MatParamOverride, type Mesh } from '@engine/core';
import { Memo } from '../../memo.js';
import { SaveError } from '../../saving/errors.js';
import { quote } from '../../shared/text.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import { MaterialWriter } from '../materials/materials.js';
import { topologyOf } from './indices.js';
import { perVertex, VertexWriter } from './vertices.js';

export interface WrittenMesh {
  readonly index: number;
  readonly usesFixedJoint: boolean;
}

/** Writes a geometry's mesh and material as a glTF mesh of one primitive. */
export class MeshWriter {
  readonly #file: GltfFile;
  readonly #materials: MaterialWriter;
  readonly #vertices: VertexWriter;
  readonly #shapes = new Memo<{ fields: Json; hasTangents: boolean } | undefined>();
  readonly #meshes = new Memo<WrittenMesh>();

  constructor(file: GltfFile) {
    this.#file = file;
    this.#materials = new MaterialWriter(file);
    this.#vertices = new VertexWriter(file);
  }

  /** `jointCount` is that of the armature which deforms it. Undefined if the geometry is left out. */
  write(geometry: Geometry, overrides: readonly MatParamOverride[], jointCount?: number): WrittenMesh | undefined {
    try {
      return this.#write(geometry, overrides, jointCount);
    } catch (cause) {
      if (!(cause instanceof EngineError)) throw cause;
      throw new SaveError(`Geometry ${quote(geometry.name)} cannot be exported. ${cause.message}`, { cause });
    }
  }

  #write(geometry: Geometry, overrides: readonly MatParamOverride[], jointCount?: number): WrittenMesh | undefined {
    const file = this.#file;
    const { mesh, material } = geometry;
    const warn = file.losses.about(geometry);
    if (geometry.queueBucket === 'Sky') return void warn('glTF has no sky, so it is left out.');
    if (material?.def.path?.endsWith('/Particle.j3md'))
      return void warn('glTF has no particles, so they are left out.');
    const shape = this.#shapes.get(`${file.idOf(mesh)}`, () => this.#writeShape(mesh));
    if (!shape) return void warn('its mesh has nothing to draw, and is left out.');
    reportLosses(geometry, jointCount !== undefined, warn);

    const { index, demands } = this.#materials.write(material, overrides, shape.hasTangents);
    const targets = geometry.getControl(MorphControl)?.targets;
    const key = JSON.stringify([file.idOf(mesh), index, demands, jointCount, targets?.map((each) => file.idOf(each))]);
    return this.#meshes.get(key, () => {
      const skin = jointCount === undefined ? undefined : this.#vertices.writeWeights(mesh, jointCount);
      const attributes = { ...this.#vertices.write(mesh, demands, warn), ...skin?.attributes };
      const primitive = {
        attributes,
        ...shape.fields,
        material: index,
        targets: targets?.map((target) => this.#vertices.writeTarget(target, mesh, attributes)),
      };
      const extras = targets && { targetNames: targets.map(({ name }) => name) };
      const json = { name: geometry.name || undefined, primitives: [primitive], extras };
      return { index: file.indexOf('meshes', json), usesFixedJoint: skin?.usesFixedJoint ?? false };
    });
  }

  #writeShape(mesh: Mesh): { fields: Json; hasTangents: boolean } | undefined {
    // This throws for a mesh that is disposed or inconsistent.
    mesh.readTriangles();
    const topology = perVertex(mesh, 'Position') && mesh.vertexCount > 0 && topologyOf(mesh);
    if (!topology) return undefined;
    const indices = topology.indices && this.#file.addAccessor(topology.indices, 1, { use: 'indices' });
    return { fields: { mode: topology.mode, indices }, hasTangents: VertexWriter.hasTangents(mesh) };
  }
}

function reportLosses({ mesh, material, deformer }: Geometry, isSkinned: boolean, warn: Warn): void {
  if (!material) warn("it has no material, and gets glTF's default one.");
  if (mesh.lodLevelCount > 1) warn('only its finest level of detail is kept.');
  if (mesh.hasFixedInstanceCount || mesh.vertexBuffers.some(({ rate }) => rate === InputRate.Instance)) {
    warn('only its shader knows where its instances go, so it is written once.');
  }
  if (!isSkinned && mesh.hasAttribute('HWBoneWeight'))
    warn('no armature deforms it, so its joint weights are left out.');
  if (deformer && !deformer.transient) warn('its deformer is left out.');
}
