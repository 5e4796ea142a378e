import { type AssetInfo, Geometry, Node, type Spatial } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { SPATIAL_BYTES } from '../shared/limits.js';
import { Pacer } from '../shared/pacer.js';
import type { BuiltNode } from './animation/built-node.js';
import { addCamera } from './cameras.js';
import { GltfDocument } from './document.js';
import { Hierarchy, setTransform } from './hierarchy.js';
import { InstanceReader } from './instancing.js';
import { addLight } from './lights.js';
import { MeshReader } from './meshes.js';
import { Painter } from './painter.js';
import { applyVisibility } from './visibility.js';

export async function loadGltf(file: AssetInfo): Promise<Spatial> {
  const pacer = new Pacer(file.signal);
  return new SceneBuilder(await GltfDocument.open(file), pacer).build();
}

class SceneBuilder {
  readonly #document: GltfDocument;
  readonly #hierarchy: Hierarchy;
  readonly #meshes: MeshReader;
  readonly #instances: InstanceReader;
  readonly #painter: Painter;
  readonly #pacer: Pacer;
  readonly #root = new Node();
  readonly #built = new Map<string, BuiltNode>();

  constructor(document: GltfDocument, pacer: Pacer) {
    this.#pacer = pacer;
    this.#document = document;
    this.#hierarchy = new Hierarchy(document);
    this.#meshes = new MeshReader(document);
    this.#instances = new InstanceReader(document);
    this.#painter = new Painter(document);
  }

  async build(): Promise<Node> {
    const document = this.#document;
    const root = this.#root;
    const built = this.#built;
    const index = document.root.get('scene');
    const scene = index.present ? document.resolve(index, 'scenes') : (document.root.get('scenes').items()[0] ?? index);
    const tops = this.#hierarchy.rootsOf(scene);
    for (const node of tops) this.#spendOnGeometries(node);

    root.name = scene.get('name').string('') || document.file.path;
    addExtras(root, scene);
    for (const node of tops) root.attachChild(await this.#buildNode(node));
    const primitives = [...built.values()].flatMap((each) => each.primitives);
    const moves = ['skins', 'animations'].some((list) => document.root.get(list).items().length > 0);
    const morphs = primitives.some(([primitive]) => primitive.get('targets').present);
    const animation = moves || morphs ? await import('./animation/index.js') : undefined;
    animation?.addMorphs(document, built.values());
    const joints = animation?.addSkins(document, this.#hierarchy, root, built);
    for (const { node, spatial } of built.values()) {
      if (!spatial) continue;
      addLight(document, node, spatial, root);
      addCamera(document, node, spatial);
    }
    const switches = applyVisibility(document, this.#hierarchy, built);
    // Images come late, so that most corrupt files fail before any is fetched or decoded.
    const materials = await this.#painter.paint(root, primitives, this.#pacer);
    if (this.#pacer.isDue) await this.#pacer.pause();
    if (animation && joints) {
      const properties = new animation.PropertyFinder(built.values(), switches, materials);
      animation.addClips(document, root, { built, joints, properties });
    }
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
  async #buildNode(node: JsonField): Promise<Spatial> {
    if (this.#pacer.isDue) await this.#pacer.pause();
    const primitives = node.get('mesh').present ? this.#buildPrimitives(node) : [];
    const geometries = primitives.map(([, geometry]) => geometry);
    const children: Spatial[] = [];
    for (const child of this.#hierarchy.childrenOf(node)) children.push(await this.#buildNode(child));
    // An instance may need a transform of its own.
    const isLeaf = geometries.length === 1 && children.length === 0 && isUnmoved(geometries[0]);
    const spatial = isLeaf ? geometries[0] : new Node();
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
      const vertices = this.#meshes.read(primitive, this.#painter.uvSourcesOf(primitive));
      const single = new Geometry(primitives.length > 1 ? `${name}_${index}` : name, vertices);
      return this.#instances.multiply(node, primitive, single).map((geometry): [JsonField, Geometry] => {
        addExtras(geometry, mesh);
        addExtras(geometry, primitive);
        return [primitive, geometry];
      });
    });
  }
}

const UNMOVED = [0, 0, 0, 0, 0, 0, 1, 1, 1, 1];
const transform = /* @__PURE__ */ new Float32Array(UNMOVED.length);

function isUnmoved(spatial: Spatial): boolean {
  return spatial.getLocalTransform(transform).every((value, i) => value === UNMOVED[i]);
}

/** Extras that are not an object go under the key `extras`. */
function addExtras(spatial: Spatial, owner: JsonField): void {
  const { value } = owner.get('extras');
  if (value === undefined) return;
  const values = typeof value === 'object' && !Array.isArray(value) ? value : { extras: value };
  spatial.userData = { ...spatial.userData, ...values };
}
