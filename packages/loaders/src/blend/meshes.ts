import type { Mesh } from '@engine/core';
import { Memo } from '../memo.js';
import { cornerNormals } from '../shared/corner-normals.js';
import type { Allowance } from '../shared/limits.js';
import { type CornerAttribute, PolygonMesher } from '../shared/polygons.js';
import type { BlendFile } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';
import type { LeftOut } from './left-out.js';
import type { BlendMaterials, Paint } from './materials.js';
import { readMesh } from './read-mesh.js';

const AUTO_SMOOTH = 32;
/** From 4.1 a modifier does what the flag did. Its usual angle stands in for its setting. */
export const SMOOTHING_MODIFIER = /^(Auto Smooth|Smooth by Angle)/;
const USUAL_CREASE = Math.PI / 6;
const CORNER_BYTES = 64;

export interface MeshPart {
  readonly mesh: Mesh;
  readonly paint: Paint;
}

/** Makes one mesh for each material of an object. Objects with the same data and materials share them. */
export class BlendMeshes {
  readonly #file: BlendFile;
  readonly #materials: BlendMaterials;
  readonly #leftOut: LeftOut;
  readonly #allowance: Allowance;
  readonly #parts = new Memo<MeshPart[]>();

  constructor(file: BlendFile, materials: BlendMaterials, leftOut: LeftOut, allowance: Allowance) {
    this.#file = file;
    this.#materials = materials;
    this.#leftOut = leftOut;
    this.#allowance = allowance;
  }

  partsOf(object: BlendStruct, data: BlendStruct): MeshPart[] {
    // Each slot takes its material from the object or from the mesh.
    const ownSlots = object.bytes('matbits');
    const slots = Array.from({ length: Math.max(Math.min(data.number('totcol'), 2 ** 15), 1) }, (_, slot) => {
      const isOwn = ownSlots ? ownSlots[slot] : slot < 16 && (object.number('colbits') >> slot) & 1;
      return (isOwn ? object : data).refAt('mat', slot);
    });
    const byAngle = object.list('modifiers').some((item) => SMOOTHING_MODIFIER.test(modifierNameOf(item)));
    const key = `${data.block.start} ${slots.map((material) => material?.block.start)} ${byAngle}`;
    return this.#parts.get(key, () => this.#build(data, slots, byAngle));
  }

  #build(data: BlendStruct, slots: (BlendStruct | undefined)[], byAngle: boolean): MeshPart[] {
    const source = readMesh(this.#file, data);
    if (!source) {
      if (data.number('totvert') > 0) this.#leftOut.add('meshes without faces', data.name);
      return [];
    }
    this.#allowance.spend(source.corners.length * CORNER_BYTES, `The mesh "${data.name}"`);
    if (source.hasCustomNormals) this.#leftOut.add('custom normals', data.name);
    if (data.target('key')) this.#leftOut.add('shape keys', data.name);

    const { version } = this.#file;
    const automatic = version < 401 && (data.number('flag') & AUTO_SMOOTH) > 0;
    const threshold = data.number('smoothresh');
    // It was in degrees before it was in radians.
    const ownAngle = threshold > Math.PI + 0.01 ? (threshold * Math.PI) / 180 : threshold;
    const creaseAngle = automatic && !source.hasCustomNormals ? ownAngle : byAngle ? USUAL_CREASE : undefined;
    const hasEdges = automatic || version >= 401;
    const blends = (face: number, other: number, corner: number): boolean =>
      source.isSmooth(face) && source.isSmooth(other) && !(hasEdges && source.isSharp?.(corner));
    const attributes: CornerAttribute[] = [
      { name: 'Normal', components: 3, values: cornerNormals(source, { blends, creaseAngle }) },
    ];
    if (source.uvs) attributes.push({ name: 'TexCoord', components: 2, values: source.uvs });

    const groups = new Map<number, { faces: number[]; paint: Paint }>();
    const showsImages = slots.map((material) => this.#materials.showsFaceImages(material));
    for (let face = 0; face + 1 < source.starts.length; face++) {
      const slot = Math.max(0, Math.min(source.slots?.[face] ?? 0, slots.length - 1));
      const faceImage = showsImages[slot] ? source.imageOf?.(face) : undefined;
      const key = (faceImage?.block.start ?? 0) * slots.length + slot;
      if (!groups.has(key)) {
        const hasColors = Boolean(source.colors && this.#materials.shadingOf(slots[slot]).vertexColors);
        groups.set(key, { faces: [], paint: { material: slots[slot], faceImage, hasColors } });
      }
      groups.get(key)?.faces.push(face);
    }
    const mesher = new PolygonMesher(source);
    return [...groups.values()].map(({ faces, paint }) => ({
      mesh: mesher.build(faces, source.colors && paint.hasColors ? [...attributes, source.colors] : attributes),
      paint,
    }));
  }
}

export function modifierNameOf(modifier: BlendStruct): string {
  return modifier.part('modifier')?.text('name') ?? modifier.type;
}
