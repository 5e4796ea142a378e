import {
  BufferUsage,
  type Camera,
  type FrameBuffer,
  Geometry,
  GeometryBucket,
  MappableBuffer,
  Mesh,
  type PassContext,
  type Texture,
  UpdateHint,
} from '@engine/core';
import { ScreenArea } from './screen-area.js';
import { type Sorted, viewMatrixOf } from './sorting/splat-order.js';
import { countOf } from './splat-atlas.js';
import type { SplatCloud } from './splat-cloud.js';
import { createSplatMaterial, MAX_CLOUDS, SPLATS_PER_INSTANCE } from './splat-material.js';

const CLOUD_FLOATS = 16;

/** The one draw that has all the splats of a viewport. */
export class SplatDraw {
  readonly #material = createSplatMaterial();
  readonly #geometry = new Geometry('Splats', createSquares(), this.#material);
  readonly #options = {
    scenes: [this.#geometry],
    buckets: [new GeometryBucket('Opaque')],
    forcedTechnique: null,
    forcedMaterial: null,
    forcedRenderState: null,
  };
  readonly #order = new MappableBuffer(16, { usage: BufferUsage.Storage, updateHint: UpdateHint.Stream });
  readonly #table = new Float32Array(MAX_CLOUDS * CLOUD_FLOATS);
  readonly #clouds = new MappableBuffer(this.#table, { usage: BufferUsage.Uniform });
  #sorted: Sorted | undefined;

  constructor() {
    this.#material.set('Order', this.#order).set('Clouds', this.#clouds);
    this.#geometry.cullHint = 'Always';
  }

  show(sorted: Sorted): void {
    const { atlas, order, data } = sorted;
    const isNew = !startsWith(this.#sorted?.order ?? [], order);
    this.#sorted = sorted;
    // On WebGL2 a new size is a new texture, so there is room for all, whatever is in front of the camera now.
    this.#order.resize(4 * countOf(data));
    if (isNew) this.#order.write(order);
    this.#material.set('Places', atlas.places).set('Shapes', atlas.shapes).set('Count', order.length);
    this.#material.set('Harmonics', atlas.harmonics ?? null).set('HarmonicsCount', atlas.harmonicsCount);
    this.#material.set('Several', data.length > 1);
    this.#geometry.cullHint = 'Never';
  }

  draw(context: PassContext, output: FrameBuffer, glass: Texture | null): void {
    this.#material.set('Glass', glass);
    // A target with depth has been cleared by the draw that filled that in.
    context.drawScene({ ...this.#options, output, clear: !output.depth });
  }

  dispose(): void {
    for (const each of [this.#geometry.mesh, this.#material, this.#order, this.#clouds]) each.dispose();
  }

  /** `shown` are the clouds of this frame, which may not be those that were sorted. Returns the area that they cover. */
  place(shown: readonly SplatCloud[], camera: Camera): readonly number[] {
    const table = this.#table;
    let at = 0;
    let changed = false;
    const area = new ScreenArea(camera);
    const put = (value: number): void => {
      changed ||= table[at] !== Math.fround(value);
      table[at++] = value;
    };
    const { clouds = [], data = [], order = [] } = this.#sorted ?? {};
    for (const [i, cloud] of clouds.entries()) {
      const view = viewMatrixOf(cloud, camera);
      const isDrawn = shown.includes(cloud) && area.add(data[i].mesh.bound, view);
      for (let row = 0; row < 3; row++) for (let column = 0; column < 4; column++) put(view[4 * column + row]);
      // Scales sRGB values so that the result matches multiplying the linear colour.
      for (let channel = 0; channel < 3; channel++) put(Math.max(cloud.color[channel], 0) ** (1 / 2.2));
      put(isDrawn ? Math.min(cloud.color[3], 1) : 0);
    }
    if (changed) this.#clouds.write(table.subarray(0, at));
    const { mesh } = this.#geometry;
    const instances = area.isEmpty ? 0 : Math.ceil(order.length / SPLATS_PER_INSTANCE);
    if (mesh.instanceCount !== instances) mesh.instanceCount = instances;
    return area.sides;
  }
}

/** A small move often leaves the order as it is, and then there is nothing to upload or to draw again. */
function startsWith(known: ArrayLike<number>, order: Uint32Array): boolean {
  let same = 0;
  while (same < order.length && known[same] === order[same]) same++;
  return same === order.length;
}

function createSquares(): Mesh {
  const corners: number[] = [];
  const indices: number[] = [];
  for (let i = 0; i < SPLATS_PER_INSTANCE; i++) {
    corners.push(-1, -1, i, 1, -1, i, 1, 1, i, -1, 1, i);
    indices.push(4 * i, 4 * i + 1, 4 * i + 2, 4 * i, 4 * i + 2, 4 * i + 3);
  }
  const mesh = new Mesh().setBuffer('Corner', 3, corners).setIndices(indices);
  mesh.instanceCount = 0;
  return mesh;
}
