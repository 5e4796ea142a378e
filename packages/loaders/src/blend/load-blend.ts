import { type AssetInfo, Geometry, Node, type Spatial } from '@engine/core';
import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { Allowance, checkDepth, SPATIAL_BYTES } from '../shared/limits.js';
import { BlendFile, type Block } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';
import { LeftOut } from './left-out.js';
import { BlendMaterials, type Paint } from './materials.js';
import { BlendMeshes, modifierNameOf, SMOOTHING_MODIFIER } from './meshes.js';
import { Transforms } from './transforms.js';

const [EMPTY, MESH] = [0, 1];
const OTHER_OBJECTS: Record<number, string> = {
  2: 'curves',
  3: 'surfaces',
  4: 'texts',
  5: 'metaballs',
  10: 'lights',
  11: 'cameras',
  25: 'armatures',
};
const [OBJECT_NOT_RENDERED, COLLECTION_NOT_RENDERED] = [4, 8];
const [SHOWS_COLLECTION, SHOWS_COPIES] = [0x100, 0x218];
const Z_UP_TO_Y_UP = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** The objects of a scene or collection, by their blocks. */
type Members = Map<Block, { readonly object: BlendStruct; readonly hidden: boolean }>;

export async function loadBlend(file: AssetInfo): Promise<Spatial> {
  const bytes = await BlendFile.unpack(file);
  // Older SPZ files are gzip streams too, so an address with no extension leads here.
  const spzLoader = startsWith(bytes, 'NGSP') && file.assets.getLoader('.spz');
  if (spzLoader) return spzLoader.load(file) as Promise<Spatial>;
  return new SceneBuilder(file, new BlendFile(new BinaryReader(bytes, file.path))).build();
}

class SceneBuilder {
  readonly #file: AssetInfo;
  readonly #blend: BlendFile;
  readonly #allowance: Allowance;
  readonly #transforms: Transforms;
  readonly #materials: BlendMaterials;
  readonly #meshes: BlendMeshes;
  readonly #leftOut = new LeftOut();
  readonly #unpainted: [Geometry, Paint][] = [];
  /** The collections that are being instanced. */
  readonly #open = new Set<Block>();

  constructor(file: AssetInfo, blend: BlendFile) {
    this.#file = file;
    this.#blend = blend;
    this.#allowance = new Allowance(file.path, blend.reader.bytes.length);
    this.#transforms = new Transforms(file.path);
    this.#materials = new BlendMaterials(file, blend.version, this.#leftOut);
    this.#meshes = new BlendMeshes(blend, this.#materials, this.#leftOut, this.#allowance);
  }

  async build(): Promise<Node> {
    const blend = this.#blend;
    const scenes = blend.all('SC');
    const scene = blend.all('GLOB')[0]?.ref('curscene') ?? scenes.at(0);
    for (const other of scenes) if (other.block !== scene?.block) this.#leftOut.add('other scenes', other.name);
    for (const action of [...blend.all('AC'), ...blend.all('IP')]) this.#leftOut.add('animations', action.name);

    const members = this.#membersOf(scene?.ref('master_collection'));
    for (const base of blend.version < 280 && scene ? scene.list('base') : []) {
      const object = base.ref('object');
      if (object) members.set(object.block, { object, hidden: !(base.number('lay') & (scene?.number('lay') ?? 0)) });
    }
    // A library of assets may have objects and no scene with any.
    for (const object of members.size === 0 ? blend.all('OB') : [])
      members.set(object.block, { object, hidden: false });

    const root = new Node(scene?.name || this.#file.path);
    this.#attach(members, root, Z_UP_TO_Y_UP, 0);
    await Promise.all(
      this.#unpainted.map(async ([geometry, paint]) => geometry.setMaterial(await this.#materials.get(paint))),
    );
    const lacking = this.#leftOut.describe();
    if (lacking) this.#file.warn(`left out: ${lacking}. Exporting to glTF keeps more.`);
    return root;
  }

  #membersOf(collection: BlendStruct | undefined): Members {
    const members: Members = new Map();
    const seen = new Set<Block>();
    const queue = collection ? [{ collection, hidden: false }] : [];
    for (const { collection, hidden } of queue) {
      if (seen.has(collection.block) || this.#leftOut.isLinked(collection)) continue;
      seen.add(collection.block);
      for (const object of collection.list('gobject').flatMap((entry) => entry.ref('ob') ?? [])) {
        // An object shows if any of its collections does.
        if (!hidden || !members.has(object.block)) members.set(object.block, { object, hidden });
      }
      for (const child of collection.list('children').flatMap((entry) => entry.ref('collection') ?? [])) {
        queue.push({ collection: child, hidden: hidden || (child.number('flag') & COLLECTION_NOT_RENDERED) > 0 });
      }
    }
    return members;
  }

  /** `frame` takes Blender's world to the space of `holder`. */
  #attach(members: Members, holder: Node, frame: ReadonlyMat4, depth: number): void {
    const children = new Map<Block | undefined, BlendStruct[]>();
    for (const { object } of members.values()) {
      if (this.#leftOut.isLinked(object)) continue;
      // A parent that is scaled to nothing could not hold its children where they are.
      const parent = object.ref('parent');
      const holds =
        parent?.block.code === 'OB' && members.has(parent.block) && mat4.determinant(this.#transforms.worldOf(parent));
      const key = holds ? parent.block : undefined;
      if (!children.has(key)) children.set(key, []);
      children.get(key)?.push(object);
    }
    const add = (object: BlendStruct, parent: Node, toParent: ReadonlyMat4, level: number): void => {
      checkDepth(level, this.#file.path, `The object "${object.name}"`);
      const world = this.#transforms.worldOf(object);
      const own = this.#contentsOf(object, level);
      const below = children.get(object.block) ?? [];
      const hidden = members.get(object.block)?.hidden || object.number('restrictflag') & OBJECT_NOT_RENDERED;
      for (const part of hidden ? own : []) part.cullHint = 'Always';
      const spatial = own.length === 1 && own[0] instanceof Geometry && below.length === 0 ? own[0] : new Node();
      spatial.name = object.name;
      parent.attachChild(spatial.setLocalMatrix(mat4.multiply([], toParent, world)));
      if (!(spatial instanceof Node)) return;
      for (const part of own) spatial.attachChild(part);
      for (const child of below) add(child, spatial, mat4.invert([], world) ?? world, level + 1);
    };
    for (const object of children.get(undefined) ?? []) add(object, holder, frame, depth);
  }

  #contentsOf(object: BlendStruct, depth: number): Spatial[] {
    const { name } = object;
    const type = object.number('type');
    const leftOut = this.#leftOut;
    if (type !== EMPTY && type !== MESH) leftOut.add(OTHER_OBJECTS[type] ?? 'other objects', name);
    if (object.number('transflag') & SHOWS_COPIES) leftOut.add('instances on vertices or faces', name);
    if (!object.has('obmat') && object.list('constraints').length > 0) leftOut.add('constraints', name);
    for (const modifier of object.list('modifiers').map(modifierNameOf)) {
      if (!SMOOTHING_MODIFIER.test(modifier)) leftOut.add('modifiers', `${modifier} of ${name}`);
    }

    const data = type === MESH ? object.ref('data') : undefined;
    const parts = data && !leftOut.isLinked(data) ? this.#meshes.partsOf(object, data) : [];
    this.#allowance.spend((parts.length + 1) * SPATIAL_BYTES, `The object "${name}"`);
    const contents: Spatial[] = parts.map(({ mesh, paint }, index) => {
      const geometry = new Geometry(`${name}_${index}`, mesh);
      this.#unpainted.push([geometry, paint]);
      return geometry;
    });
    const collection = object.number('transflag') & SHOWS_COLLECTION ? object.ref('dup_group') : undefined;
    return collection ? [...contents, this.#instance(collection, depth + 1)] : contents;
  }

  #instance(collection: BlendStruct, depth: number): Node {
    if (this.#open.has(collection.block))
      this.#blend.reader.fail(`The collection "${collection.name}" contains itself.`);
    const node = new Node(collection.name);
    const offset = vec3.negate([0, 0, 0], collection.numbers('dupli_ofs', [0, 0, 0]));
    this.#open.add(collection.block);
    this.#attach(this.#membersOf(collection), node, mat4.fromTranslation([], offset), depth);
    this.#open.delete(collection.block);
    return node;
  }
}
