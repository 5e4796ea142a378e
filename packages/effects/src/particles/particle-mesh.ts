import { BoundingBox, InputRate, Mesh, Struct, UpdateHint, VertexBuffer } from '@engine/core';
import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { EmitterSettings } from './emitter-settings.js';
import { AGE, ANGLE, IMAGE, LIFE, PARTICLE_SIZE, type ParticleStore, POSITION, VELOCITY } from './particle-store.js';

/** The stock Particle shader says what these hold. */
const INSTANCE = /* @__PURE__ */ Struct.define({ center: 'vec4', color: 'vec4', axis: 'vec4', cell: 'vec2' });
const INSTANCE_ATTRIBUTES = ['Center', 'Color', 'Axis', 'Cell'];
const INSTANCE_SIZE = 14;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const ZERO: ReadonlyVec3 = [0, 0, 0];

/** One quad, with an instance for each particle. Having no positions, it is never picked. */
export class ParticleMesh extends Mesh {
  readonly #instances = new VertexBuffer(InputRate.Instance, INSTANCE, 1, { updateHint: UpdateHint.Stream });
  readonly #box = new BoundingBox();
  readonly #modelBox = new BoundingBox();
  /** What the centres are measured from. */
  readonly #origin: vec3 = [0, 0, 0];
  /** The settings that the quad's corners were built for. */
  readonly #quad = { facing: -1, inWorldSpace: false, imagesX: 0, imagesY: 0 };

  constructor() {
    super();
    this.addVertexBuffer(this.#instances).setIndices([0, 1, 2, 0, 2, 3]);
  }

  /** `toModel` takes the particles' space to the geometry's, unless they are the same. */
  show(store: ParticleStore, settings: EmitterSettings, toModel: ReadonlyMat4 | null): void {
    this.#shapeQuad(settings);
    if (!this.vertexBuffers.includes(this.#instances)) this.addVertexBuffer(this.#instances);
    if (this.#instances.elementCount !== store.capacity) this.#instances.resize(store.capacity);
    const mapping = this.#instances.buffer.map();
    this.#fill(mapping.floats, store, settings);
    mapping.stage(0, 4 * INSTANCE_SIZE * store.count);
    mapping.close();
    if (store.count === 0) this.#box.setMinMax(ZERO, ZERO);
    this.instanceCount = store.count;
    this.bound = toModel && store.count > 0 ? this.#box.transform(toModel, this.#modelBox) : this.#box;
  }

  /** Call it before `show`. */
  setOrigin(origin: ReadonlyVec3): void {
    if (vec3.exactEquals(origin, this.#origin)) return;
    vec3.copy(this.#origin, origin);
    this.setBuffer(
      'Origin',
      3,
      CORNERS.flatMap(() => [...origin]),
    );
  }

  /** For particles that the shader reads from GPU buffers. The mesh then has no instance buffer. */
  showCount(count: number, settings: EmitterSettings): void {
    this.#shapeQuad(settings);
    for (const name of INSTANCE_ATTRIBUTES) this.clearBuffer(name);
    if (this.#instances.elementCount > 1) this.#instances.resize(1);
    this.instanceCount = count;
  }

  #shapeQuad({ facingVelocity, faceNormal, inWorldSpace, imagesX, imagesY }: EmitterSettings): void {
    const quad = this.#quad;
    const facing = facingVelocity ? 2 : faceNormal ? 1 : 0;
    const sameSheet = imagesX === quad.imagesX && imagesY === quad.imagesY;
    if (sameSheet && facing === quad.facing && inWorldSpace === quad.inWorldSpace) return;
    Object.assign(quad, { facing, inWorldSpace, imagesX, imagesY });
    const corners = CORNERS.flatMap(([x, y]) => [x, y, facing, inWorldSpace ? 0 : 1]);
    const texCoords = CORNERS.flatMap(([x, y]) => [(x + 1) / 2 / imagesX, (y + 1) / 2 / imagesY]);
    this.setBuffer('Corner', 4, corners).setBuffer('TexCoord', 2, texCoords);
  }

  #fill(out: Float32Array, { data, count }: ParticleStore, settings: EmitterSettings): void {
    const { startSize, endSize, imagesX, imagesY, selectRandomImage, facingVelocity } = settings;
    const [red, green, blue, alpha] = settings.startColor;
    const [endRed, endGreen, endBlue, endAlpha] = settings.endColor;
    const [axisX, axisY, axisZ] = settings.faceNormal ?? ZERO;
    const [originX, originY, originZ] = this.#origin;
    const images = imagesX * imagesY;
    let minX = Infinity;
    let minY = Infinity;
    let minZ = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let maxZ = -Infinity;
    for (let at = 0, to = 0, end = count * PARTICLE_SIZE; at < end; at += PARTICLE_SIZE, to += INSTANCE_SIZE) {
      const share = data[at + AGE] / data[at + LIFE];
      const x = data[at + POSITION];
      const y = data[at + POSITION + 1];
      const z = data[at + POSITION + 2];
      out[to] = x - originX;
      out[to + 1] = y - originY;
      out[to + 2] = z - originZ;
      out[to + 3] = startSize + (endSize - startSize) * share;
      out[to + 4] = red + (endRed - red) * share;
      out[to + 5] = green + (endGreen - green) * share;
      out[to + 6] = blue + (endBlue - blue) * share;
      out[to + 7] = alpha + (endAlpha - alpha) * share;
      out[to + 8] = facingVelocity ? data[at + VELOCITY] : axisX;
      out[to + 9] = facingVelocity ? data[at + VELOCITY + 1] : axisY;
      out[to + 10] = facingVelocity ? data[at + VELOCITY + 2] : axisZ;
      out[to + 11] = data[at + ANGLE];
      const image = Math.min((images * (selectRandomImage ? data[at + IMAGE] : share)) | 0, images - 1);
      const row = (image / imagesX) | 0;
      out[to + 12] = (image - row * imagesX) / imagesX;
      out[to + 13] = row / imagesY;
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
      if (z < minZ) minZ = z;
      if (z > maxZ) maxZ = z;
    }
    const reach = Math.SQRT2 * Math.max(startSize, endSize);
    vec3.set(this.#box.center, (minX + maxX) / 2, (minY + maxY) / 2, (minZ + maxZ) / 2);
    vec3.set(this.#box.extents, (maxX - minX) / 2 + reach, (maxY - minY) / 2 + reach, (maxZ - minZ) / 2 + reach);
  }
}
