import { type AssetInfo, Geometry, type Material, Node, type Spatial } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { SPATIAL_BYTES } from '../shared/limits.js';
import type { BuiltNode } from './animation/built-node.js';
import { addCamera } from './cameras.js';
import { GltfDocument } from './document.js';
import { Hierarchy, setTransform } from './hierarchy.js';
import { addLight } from './lights.js';
import { MaterialReader, materialOf } from './materials.js';
import { MeshReader } from './meshes.js';

export async function loadGltf(file: AssetInfo): Promise<Spatial> {
  return new SceneBuilder(await GltfDocument.open(file)).build();
}

class SceneBuilder {
  readonly #document: GltfDocument;
  readonly #hierarchy: Hierarchy;
  readonly #meshes: MeshReader;
  readonly #materials: MaterialReader;
  readonly #root = new Node();
  readonly #built = new Map<string, BuiltNode>();

  constructor(document: GltfDocument) {
    this.#document = document;
    this.#hierarchy = new Hierarchy(document);
    this.#meshes = new MeshReader(document);
    this.#materials = new MaterialReader(document);
  }

  async build(): Promise<Node> {
    const document = this.#document;
    const root = this.#root;
    const index = document.root.get('scene');
    const scene = index.present ? document.resolve(index, 'scenes') : (document.root.get('scenes').items()[0] ?? index);
    const tops = this.#hierarchy.rootsOf(scene);
    for (const node of tops) this.#spendOnGeometries(node);

    root.name = scene.get('name').string('') || document.file.path;
    addExtras(root, scene);
    for (const node of tops) root.attachChild(this.#buildNode(node));
    const primitives = [...this.#built.values()].flatMap((built) => built.primitives);
    const moves = ['skins', 'animations'].some((list) => document.root.get(list).items().length > 0);
    if (moves || primitives.some(([primitive]) => primitive.get('targets').present)) {
      (await import('./animation/index.js')).animate(document, this.#hierarchy, root, this.#built);
    }
    for (const { node, spatial } of this.#built.values()) {
      if (!spatial) continue;
      addLight(document, node, spatial, root);
      addCamera(document, node, spatial);
    }
    // Images come last, so that a corrupt file fails before any is fetched or decoded.
    await Promise.all(
      primitives.map(async ([primitive, geometry]) => geometry.setMaterial(await this.#paint(primitive, geometry))),
    );
    return root;
  }

  #spendOnGeometries(node: JsonField): void {
    const index = node.get('mesh');
    if (index.present) {
      const { length } = this.#document.resolve(index, 'meshes').get('primitives').items();
      this.#document.spend(length * SPATIAL_BYTES, node);
    }
    for (const child of this.#hierarchy.childrenOf(node)) this.#spendOnGeometries(child);
  }

  /** A node with one primitive and no children is itself the geometry. */
  #buildNode(node: JsonField): Spatial {
    const primitives = node.get('mesh').present ? this.#buildPrimitives(node) : [];
    const geometries = primitives.map(([, geometry]) => geometry);
    const children = this.#hierarchy.childrenOf(node).map((child) => this.#buildNode(child));
    const spatial = geometries.length === 1 && children.length === 0 ? geometries[0] : new Node();
    if (spatial instanceof Node) {
      for (const child of [...geometries, ...children]) spatial.attachChild(child);
    }
    spatial.name = node.get('name').string('') || spatial.name || node.place;
    setTransform(spatial, node);
    addExtras(spatial, node);
    this.#built.set(node.place, { node, spatial, primitives });
    return spatial;
  }

  #buildPrimitives(node: JsonField): [JsonField, Geometry][] {
    const document = this.#document;
    const mesh = document.resolve(node.get('mesh'), 'meshes');
    const name = mesh.get('name').string('') || mesh.place;
    const primitives = mesh.get('primitives').items();
    return primitives.flatMap((primitive, index) => {
      if (!primitive.get('attributes').get('POSITION').present) {
        document.warnOnce(`${primitive.place} has no positions, and is left out.`);
        return [];
      }
      const geometry = new Geometry(primitives.length > 1 ? `${name}_${index}` : name, this.#meshes.read(primitive));
      addExtras(geometry, mesh);
      addExtras(geometry, primitive);
      return [[primitive, geometry]];
    });
  }

  #paint(primitive: JsonField, { mesh }: Geometry): Promise<Material> {
    return this.#materials.read(materialOf(this.#document, primitive), {
      vertexColors: mesh.hasAttribute('Color'),
      tangents: mesh.hasAttribute('Tangent'),
      unlit: !mesh.mode.startsWith('Triangle') && !mesh.hasAttribute('Normal'),
    });
  }
}

/** Extras that are not an object go under the key `extras`. */
function addExtras(spatial: Spatial, owner: JsonField): void {
  const { value } = owner.get('extras');
  if (value === undefined) return;
  const values = typeof value === 'object' && !Array.isArray(value) ? value : { extras: value };
  spatial.userData = { ...spatial.userData, ...values };
}
