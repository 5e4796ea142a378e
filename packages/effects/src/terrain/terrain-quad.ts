import { type Camera, type Cloner, Node, type RenderManager, type ViewPort } from '@engine/core';
import { mat3, vec3 } from 'gl-matrix';
import { checkNumber } from '../settings.js';
import { checkHeights, HeightField, HeightMapError } from './height-field.js';
import { LodChooser } from './lod-chooser.js';
import { createPatch, groundOf, TerrainPatch } from './terrain-patch.js';

/** A rectangle of a height map, by its first sample and its width. */
export interface HeightRegion {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
}

const point: vec3 = [0, 0, 0];
const matrix = /* @__PURE__ */ new Float64Array(16);

/** Ground from a height map, centred on its origin, with one unit between samples. Scale it to change that. */
export class TerrainQuad extends Node {
  #field: HeightField;
  #chooser: LodChooser;
  readonly #grid: (TerrainPatch | undefined)[] = [];
  #pixelError = 2;

  /** Both sizes count samples along a side, and are a power of two plus one. Heights run along x, row by row along z. */
  constructor(name: string, patchSize: number, totalSize: number, heightMap?: ArrayLike<number>) {
    super(name);
    this.#field = new HeightField(patchSize, totalSize, heightMap);
    const side = this.#field.patchesPerSide;
    this.#chooser = new LodChooser(side);
    for (let i = 0; i < side * side; i++) {
      this.attachChild(createPatch(`${name}Patch${i}`, this.#field, i % side, Math.floor(i / side)));
    }
    this.addControl({
      transient: true,
      render: (_: RenderManager, { camera }: ViewPort): void => this.updateLod(camera),
    });
  }

  /** The samples along a side of one patch. */
  get patchSize(): number {
    return this.#field.patchSize;
  }

  /** The samples along a side of the whole terrain. */
  get totalSize(): number {
    return this.#field.size;
  }

  get patches(): TerrainPatch[] {
    return this.#findPatches().filter((patch) => patch !== undefined);
  }

  /** By how many pixels a simplified patch may be off. 2 by default; with 0, every height is drawn. */
  get pixelError(): number {
    return this.#pixelError;
  }

  set pixelError(pixels: number) {
    this.#pixelError = checkNumber(`The pixelError of the terrain "${this.name}"`, pixels, 0);
  }

  /** Chooses each patch's detail. This happens by itself for every viewport that sees the terrain. */
  updateLod(camera: Camera): void {
    const m = this.getWorldMatrix(matrix);
    this.#chooser.choose(this.#findPatches(), camera, this.#pixelError, Math.hypot(m[4], m[5], m[6]));
  }

  /**
   * The world y of the full-detail ground at a world x and z, or NaN outside the terrain. The terrain must stand
   * upright.
   */
  getHeight(x: number, z: number): number {
    const half = (this.totalSize - 1) / 2;
    this.worldToLocal(vec3.set(point, x, 0, z), point);
    point[1] = this.#field.heightAt(point[0] + half, point[2] + half);
    return Number.isNaN(point[1]) ? Number.NaN : this.localToWorld(point, point)[1];
  }

  /** The smooth world normal at a world x and z, or undefined outside the terrain. */
  getNormal(x: number, z: number, out: vec3 = [0, 0, 0]): vec3 | undefined {
    const half = (this.totalSize - 1) / 2;
    this.worldToLocal(vec3.set(point, x, 0, z), point);
    if (!(Math.abs(point[0]) <= half && Math.abs(point[2]) <= half)) return undefined;
    this.#field.normalAt(point[0] + half, point[2] + half, out);
    mat3.normalFromMat4(matrix, this.getWorldMatrix(matrix));
    return vec3.normalize(out, vec3.transformMat3(out, out, matrix));
  }

  /** A copy of all heights, as the constructor takes them. */
  getHeightMap(): Float32Array {
    return this.#field.heights.slice();
  }

  /** Replaces a rectangle of the height map, or all of it. Only the patches that it touches are made again. */
  setHeights(heights: ArrayLike<number>, region: HeightRegion = { column: 0, row: 0, columns: this.totalSize }): void {
    const { size, patchSize } = this.#field;
    const { column, row, columns } = region;
    const rows = heights?.length / columns;
    const whole = [column, row, columns, rows].every((value) => Number.isInteger(value) && value >= 0);
    if (!whole || column + columns > size || row + rows > size) {
      throw new HeightMapError(
        `${heights?.length} heights in rows of ${columns}, from column ${column} and row ${row}, ` +
          `are not a rectangle within the terrain's ${size} × ${size}.`,
      );
    }
    const values = checkHeights(heights);
    for (let i = 0; i < rows; i++) {
      this.#field.heights.set(values.subarray(i * columns, (i + 1) * columns), (row + i) * size + column);
    }
    // Changing a height also changes the normals next to it.
    const touches = (patch: number, first: number, count: number): boolean =>
      patch * (patchSize - 1) <= first + count && (patch + 1) * (patchSize - 1) >= first - 1;
    for (const patch of this.patches) {
      if (touches(patch.column, column, columns) && touches(patch.row, row, rows)) groundOf(patch).build(patch.mesh);
    }
  }

  override createClone(cloner: Cloner): TerrainQuad {
    // The cloner copies the patches itself, so the clone starts as the smallest possible terrain, and is emptied.
    const clone = new TerrainQuad(this.name, 3, 3);
    clone.detachAllChildren();
    clone.#field = this.#field.cloneFor(cloner);
    clone.#chooser = new LodChooser(clone.#field.patchesPerSide);
    clone.pixelError = this.#pixelError;
    return clone;
  }

  #findPatches(): (TerrainPatch | undefined)[] {
    const field = this.#field;
    const grid = this.#grid;
    // V8's `fill(undefined)` would allocate it anew.
    for (let i = 0; i < grid.length; i++) grid[i] = undefined;
    for (const child of this.children) {
      if (!(child instanceof TerrainPatch)) continue;
      const ground = groundOf(child);
      if (ground.field === field) grid[ground.row * field.patchesPerSide + ground.column] = child;
    }
    return grid;
  }
}
