import { MorphControl, type PropertyTrack } from '@engine/animation';
import {
  EngineError,
  Geometry,
  InputRate,
  type Material,
  type MatParamOverride,
  type Mesh,
  type Spatial,
} from '@engine/core';
import { Memo } from '../../memo.js';
import { SaveError } from '../../saving/errors.js';
import { quote } from '../../shared/text.js';
import type { ClipWriter } from '../animation/clips.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import { MaterialWriter } from '../materials/materials.js';
import { Variants } from '../materials/variants.js';
import { topologyOf } from './indices.js';
import { INSTANCE_DATA, writeInstances } from './instances.js';
import { type Attributes, perVertex, VertexWriter } from './vertices.js';

export interface WrittenMesh {
  readonly index: number;
  readonly usesFixedJoint: boolean;
  /** The attributes of EXT_mesh_gpu_instancing, for its node. */
  readonly instances: Attributes | undefined;
}

/** Writes a geometry's mesh and material as a glTF mesh of one primitive. */
export class MeshWriter {
  readonly #file: GltfFile;
  readonly #materials: MaterialWriter;
  readonly #variants: Variants;
  readonly #vertices: VertexWriter;
  readonly #instances = new Memo<Attributes | undefined>();
  readonly #shapes = new Memo<{ fields: Json; hasTangents: boolean } | undefined>();
  readonly #meshes = new Memo<WrittenMesh>();

  constructor(file: GltfFile, spatials: readonly Spatial[], clips: ClipWriter) {
    const animated = clips.propertyTracks.filter(([, { property }]) => property.startsWith('material.'));
    this.#file = file;
    this.#variants = new Variants(file, spatials);
    this.#materials = new MaterialWriter(
      file,
      animated.map(([spatial, track]) => this.#materialOf(spatial, track)),
    );
    this.#vertices = new VertexWriter(file);
    for (const spatial of new Set(animated.map(([target]) => target))) {
      clips.addPointers(spatial, (track) => this.#materials.pointersOf(this.#materialOf(spatial, track), track));
    }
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
    const isSkinned = jointCount !== undefined;
    const instances = isSkinned
      ? undefined
      : this.#instances.get(`${file.idOf(mesh)}`, () => writeInstances(file, mesh, warn));
    reportLosses(geometry, isSkinned, instances !== undefined, warn);

    const looks = this.#variants.looksOf(geometry);
    const { indices, demands } = this.#materials.write([...looks.values()], overrides, shape.hasTangents);
    const materials = new Map([...looks.keys()].map((name, i) => [name, indices[i]]));
    const targets = geometry.getControl(MorphControl)?.targets;
    const key = JSON.stringify([
      file.idOf(mesh),
      [...materials],
      demands,
      jointCount,
      targets?.map((each) => file.idOf(each)),
    ]);
    return this.#meshes.get(key, () => {
      const skin = jointCount === undefined ? undefined : this.#vertices.writeWeights(mesh, jointCount);
      const attributes = { ...this.#vertices.write(mesh, demands, warn), ...skin?.attributes };
      const primitive = {
        attributes,
        ...shape.fields,
        targets: targets?.map((target) => this.#vertices.writeTarget(target, mesh, attributes)),
      };
      this.#variants.map(primitive, materials);
      const extras = targets && { targetNames: targets.map(({ name }) => name) };
      const json = { name: geometry.name || undefined, primitives: [primitive], extras };
      return { index: file.indexOf('meshes', json), usesFixedJoint: skin?.usesFixedJoint ?? false, instances };
    });
  }

  #materialOf(spatial: Spatial, { variant }: PropertyTrack): Material | null {
    const looks = spatial instanceof Geometry ? this.#variants.looksOf(spatial) : undefined;
    return looks?.get(variant) ?? looks?.get(undefined) ?? null;
  }

  #writeShape(mesh: Mesh): { fields: Json; hasTangents: boolean } | undefined {
    // This throws for a mesh that is disposed or inconsistent.
    mesh.readTriangles();
    const topology = perVertex(mesh, 'Position') && mesh.vertexCount * mesh.instanceCount > 0 && topologyOf(mesh);
    if (!topology) return undefined;
    const indices = topology.indices && this.#file.addAccessor(topology.indices, 1, { use: 'indices' });
    return { fields: { mode: topology.mode, indices }, hasTangents: VertexWriter.hasTangents(mesh) };
  }
}

function reportLosses(
  { mesh, material, deformer }: Geometry,
  isSkinned: boolean,
  keepsInstances: boolean,
  warn: Warn,
): void {
  if (!material) warn("it has no material, and gets glTF's default one.");
  if (mesh.lodLevelCount > 1) warn('only its finest level of detail is kept.');
  const perInstance = mesh.attributes.filter(({ vertexBuffer }) => vertexBuffer.rate === InputRate.Instance);
  if (keepsInstances) {
    for (const { name } of perInstance)
      if (name !== INSTANCE_DATA) warn(`the attribute ${name} of its instances is left out.`);
  } else if (mesh.hasFixedInstanceCount || perInstance.length > 0) {
    warn('only its shader knows where its instances go, so it is written once.');
  }
  if (!isSkinned && mesh.hasAttribute('HWBoneWeight'))
    warn('no armature deforms it, so its joint weights are left out.');
  if (deformer && !deformer.transient) warn('its deformer is left out.');
}
