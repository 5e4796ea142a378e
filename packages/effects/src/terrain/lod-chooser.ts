import { BoundingBox, type Camera } from '@engine/core';
import { SEAMS, Side } from './patch-levels.js';
import { groundOf, type TerrainPatch } from './terrain-patch.js';

const box = /* @__PURE__ */ new BoundingBox();

/** Gives each patch the coarsest level that looks right, and joins it to its neighbours. */
export class LodChooser {
  readonly #side: number;
  /** Row by row. */
  readonly #lods: Int8Array;

  constructor(patchesPerSide: number) {
    this.#side = patchesPerSide;
    this.#lods = new Int8Array(patchesPerSide ** 2);
  }

  /** A gap in `patches` is one that was detached. `heightScale` is the world's units for each of the map's. */
  choose(
    patches: readonly (TerrainPatch | undefined)[],
    camera: Camera,
    pixelError: number,
    heightScale: number,
  ): void {
    const lods = this.#lods;
    const side = this.#side;
    const unitsPerPixel = 2 / (Math.abs(camera.projectionMatrix[5]) * camera.height);
    for (let i = 0; i < lods.length; i++) {
      const patch = patches[i];
      lods[i] = 127;
      if (!patch) continue;
      const range = camera.isParallelProjection
        ? 1
        : Math.max(patch.getWorldBound(box).distanceToEdge(camera.location), 0);
      const allowed = (pixelError * unitsPerPixel * range) / heightScale;
      const { errors } = groundOf(patch);
      let lod = 0;
      while (errors[lod + 1] < allowed) lod++;
      lods[i] = lod;
    }
    // Neighbours may differ by one level. A sweep each way spreads every fine patch's demand over the whole grid.
    for (let i = 0; i < lods.length; i++) this.#limit(i, i % side > 0 ? i - 1 : i, i >= side ? i - side : i);
    for (let i = lods.length - 1; i >= 0; i--) {
      this.#limit(i, i % side < side - 1 ? i + 1 : i, i + side < lods.length ? i + side : i);
    }
    for (let i = 0; i < lods.length; i++) {
      const patch = patches[i];
      if (!patch) continue;
      const lod = lods[i];
      let seams = 0;
      if (i % side > 0 && patches[i - 1] && lods[i - 1] > lod) seams |= Side.MinX;
      if (i % side < side - 1 && patches[i + 1] && lods[i + 1] > lod) seams |= Side.MaxX;
      if (i >= side && patches[i - side] && lods[i - side] > lod) seams |= Side.MinZ;
      if (i + side < lods.length && patches[i + side] && lods[i + side] > lod) seams |= Side.MaxZ;
      patch.lodLevel = lod * SEAMS + seams;
    }
  }

  #limit(index: number, first: number, second: number): void {
    const lods = this.#lods;
    lods[index] = Math.min(lods[index], lods[first] + 1, lods[second] + 1);
  }
}
