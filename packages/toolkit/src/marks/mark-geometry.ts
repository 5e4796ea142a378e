import {
  BoundingBox,
  type ColorInput,
  Geometry,
  InvalidArgumentError,
  type Marks,
  Material,
  type MaterialDef,
  Mesh,
  type TextureArray,
  toLinearColor,
} from '@engine/core';
import type { vec3, vec4 } from 'gl-matrix';
import { checkWord } from '../checks.js';
import { COLORS_GLSL } from './colors.js';
import { emptyBox } from './positions.js';
import { capacityOf, createTable, floatsOf, TABLE_GLSL, wordsOf } from './table.js';

/** `Pixels` are the canvas's, and keep their size at any distance. `World` units shrink with it. */
export type MarkUnits = 'Pixels' | 'World';
export const UNITS: readonly MarkUnits[] = ['Pixels', 'World'];

/** The most quads in the mesh. Further points are drawn as more instances of the mesh. */
const MAX_QUADS = 1024;

/** What lines and points have in common. All their state is in their material, so saving and cloning need no more. */
export const MARK_PARAMETERS = {
  /** Each point starts with a texel of x, y, z and its packed colour. */
  Points: 'TextureArray',
  Count: 'Int',
  Quads: 'Int',
  /** The least and the greatest corner of the box around the points. Unset while there are none. */
  Least: 'Vector3',
  Greatest: 'Vector3',
  Color: 'Color',
  /** A line's width, or a point's diameter. */
  Size: 'Float',
  Units: 'Int',
  HasTranslucentPoints: 'Boolean',
  Translucent: 'Boolean',
} as const;

/** The start of their vertex shaders. */
export const MARK_GLSL = /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix;
uniform mat4 g_ProjectionMatrix;
uniform vec2 g_Resolution;
uniform highp usampler2DArray m_Points;
uniform int m_Count;
uniform int m_Quads;
uniform vec4 m_Color;
uniform float m_Size;
uniform int m_Units;
${TABLE_GLSL}${COLORS_GLSL}
const int WORLD = ${UNITS.indexOf('World')};
const vec4 HIDDEN = vec4(2.0, 2.0, 2.0, 1.0);

int instancesInRound() { return (m_Count + m_Quads - 1) / m_Quads; }
int markIndex() { return gl_InstanceID % instancesInRound() * m_Quads + (gl_VertexID >> 2); }
vec2 quadCorner() { return vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0; }
vec4 toClip(uvec4 point) { return g_WorldViewProjectionMatrix * vec4(uintBitsToFloat(point.xyz), 1.0); }
vec2 toPixels(vec4 clip) { return (clip.xy / clip.w * 0.5 + 0.5) * g_Resolution; }
vec4 fromPixels(vec2 pixel, vec2 zw) { return vec4((pixel / g_Resolution * 2.0 - 1.0) * zw.y, zw); }
float pixelsPerUnit(float w) { return 0.5 * g_Resolution.y * length(g_ProjectionMatrix[1].xy) / w; }
`;

/** What a `Polyline` and a `PointCloud` share: points in a table, and a quad for each that a shader puts in place. */
export abstract class MarkGeometry extends Geometry {
  /** The tables that no clone shares, and that may therefore be written. */
  #own = new WeakSet<TextureArray>();
  readonly #stride: number;
  /** Dropped by any change to the points or their size. */
  #marks: Marks | undefined;

  /** `stride` is the words that a point takes in its table. */
  protected constructor(name: string, def: MaterialDef, stride: number) {
    super(name, new Mesh(), new Material(def));
    this.#stride = stride;
    this.settings.set('Color', [1, 1, 1, 1]).set('Units', 0).set('Size', 1).set('Count', 0).set('Translucent', false);
  }

  /** How many points it has. */
  get count(): number {
    return this.settings.get('Count') as number;
  }

  /** Multiplies the points' own colours. */
  get color(): vec4 {
    return this.settings.get('Color') as vec4;
  }

  set color(color: ColorInput) {
    this.settings.set('Color', toLinearColor(color));
    this.followOpacity();
  }

  /** What a line's width or a point's size is measured in. The spatial's scale changes neither. */
  get units(): MarkUnits {
    return UNITS[this.settings.get('Units') as number];
  }

  set units(units: MarkUnits) {
    this.settings.set('Units', UNITS.indexOf(checkWord('units', units, UNITS)));
    this.fitBound();
  }

  /** A point, in the spatial's own space. */
  getPosition(index: number, out: vec3 = [0, 0, 0]): vec3 {
    const at = this.checkIndex(index) * this.#stride;
    const floats = floatsOf(this.table('Points') as TextureArray);
    for (let axis = 0; axis < 3; axis++) out[axis] = floats[at + axis];
    return out;
  }

  /** The points and sizes that rays are tested against. */
  override getRayMarks(): Marks {
    this.#marks ??= {
      positions: floatsOf(this.table('Points') as TextureArray),
      stride: this.#stride,
      count: this.count,
      radius: (this.settings.get('Size') as number) / 2,
      inPixels: this.units === 'Pixels',
      ...this.describeMarks(),
    };
    return this.#marks;
  }

  /** @internal The point whose quad has a vertex of the mesh. */
  pointOfVertex(instance: number, vertex: number): number {
    const quads = this.mesh.vertexCount / 4;
    return (instance % Math.ceil(this.count / quads)) * quads + (vertex >> 2);
  }

  /** Frees its points and its mesh in every engine at once. Without this call, garbage collection does. */
  dispose(): void {
    this.removeFromParent();
    for (const { name, type } of this.settings.def.parameters.values())
      if (type === 'TextureArray') this.setTable(name, undefined);
    this.settings.set('Count', 0);
    this.mesh.dispose();
  }

  protected get settings(): Material {
    if (this.material?.def.parameters.has('Quads')) return this.material;
    throw new InvalidArgumentError(`"${this.name}" keeps its points in its material, so that cannot be replaced.`);
  }

  /** How far the drawing reaches beyond the points, in its `units`. */
  protected abstract get reach(): number;

  protected abstract describeMarks(): Partial<Marks>;

  /** Sets the render state that suits it, when it has become translucent or opaque. */
  protected abstract setTranslucent(translucent: boolean): void;

  /** How many times every quad is drawn. */
  protected get rounds(): number {
    return 1;
  }

  protected hasTranslucentColors(): boolean {
    return this.settings.get('HasTranslucentPoints') === true;
  }

  protected followOpacity(): void {
    const translucent = this.color[3] < 1 || this.hasTranslucentColors();
    if (translucent === this.settings.get('Translucent')) return;
    this.settings.set('Translucent', translucent);
    this.setTranslucent(translucent);
    this.setExtent(this.count, this.box);
  }

  protected checkIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.count) return index;
    throw new InvalidArgumentError(`"${this.name}" has ${this.count} points, so there is no point ${index}.`);
  }

  protected table(name: string): TextureArray | undefined {
    return this.settings.get(name) as TextureArray | undefined;
  }

  protected setTable(name: string, table: TextureArray | undefined): void {
    const old = this.table(name);
    this.settings.set(name, table ?? null);
    if (table) this.#own.add(table);
    if (old && this.#own.has(old)) old.dispose();
  }

  /** A table that may be written, with room for `texels`. A new one has room for `room`, and the first `kept` of the old. */
  protected editTable(name: string, words: 1 | 4, texels: number, kept = 0, room = texels): TextureArray {
    const old = this.table(name);
    // When its contents are replaced, a table that would be mostly empty is replaced too.
    const suits = old && capacityOf(old) >= texels && (kept > 0 || capacityOf(old) <= 4 * room + 1024);
    if (suits && this.#own.has(old)) return old;
    const table = createTable(room, words);
    if (old) wordsOf(table).set(wordsOf(old).subarray(0, kept * words));
    this.setTable(name, table);
    return table;
  }

  protected get box(): number[] {
    const least = this.settings.get('Least') as number[] | undefined;
    return least ? [...least, ...(this.settings.get('Greatest') as number[])] : emptyBox();
  }

  protected setExtent(count: number, box: readonly number[]): void {
    const quads = Math.min(MAX_QUADS, 2 ** Math.ceil(Math.log2(count || 1)));
    if (this.mesh.vertexCount !== 4 * quads) this.mesh = createQuads(quads);
    this.mesh.instanceCount = this.rounds * Math.ceil(count / quads);
    const isEmpty = box[0] > box[3];
    this.settings.set('Count', count).set('Quads', quads);
    this.settings.set('Least', isEmpty ? null : box.slice(0, 3)).set('Greatest', isEmpty ? null : box.slice(3));
    this.fitBound();
  }

  protected fitBound(): void {
    const { box } = this;
    this.#marks = undefined;
    const bound = new BoundingBox();
    if (box[0] <= box[3]) bound.setMinMax(box.slice(0, 3), box.slice(3));
    if (this.units === 'World') for (let axis = 0; axis < 3; axis++) bound.extents[axis] += this.reach;
    this.mesh.bound = bound;
  }

  /** The two share their tables until either is edited. They never share a material, which holds their state. */
  protected fillClone<Clone extends MarkGeometry>(clone: Clone): Clone {
    this.#own = new WeakSet();
    clone.material = this.settings.clone();
    clone.mesh = this.mesh.clone();
    clone.ignoreTransform = this.ignoreTransform;
    return clone;
  }
}

/** The shader takes a corner from its vertex's number. The attribute only says how many vertices there are. */
function createQuads(count: number): Mesh {
  const indices = Uint16Array.from({ length: 6 * count }, (_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 2, 1, 3][i % 6]);
  return new Mesh().setBuffer('Unused', 1, new Float32Array(4 * count)).setIndices(indices);
}
