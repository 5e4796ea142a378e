import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { CameraStruct } from '../../data/material/world-structs.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { DeviceChanges } from '../device-changes.js';

export type CameraPlace = Pick<Camera, 'viewMatrix' | 'viewProjectionMatrix' | 'worldMatrix' | 'location'>;

const scratch = new Float64Array(16);
const NO_SHIFT = [0, 0];

const fieldsOf = (buffer: MappableBuffer) => buffer.mapStructs(CameraStruct.bind('std140')).get();

/** The camera's world parameters for one pass. */
export class CameraUniforms {
  readonly buffer: MappableBuffer;
  readonly #fields: ReturnType<typeof fieldsOf>;
  /** When the numbers last came out different. */
  changedAt = 0;
  /** What the projection was moved by, in clip space. */
  readonly shift = [0, 0];
  /** The corner of the viewport, in pixels. */
  x = 0;
  y = 0;
  #camera: Camera | undefined;
  readonly #changes: DeviceChanges;
  readonly #before: Float32Array;
  #version = -1;

  constructor(changes: DeviceChanges, size: number = CameraStruct.bind('std140').size) {
    this.buffer = new MappableBuffer(size, { usage: BufferUsage.Uniform });
    this.#fields = fieldsOf(this.buffer);
    this.#before = new Float32Array(size / 4);
    this.#changes = changes;
  }

  /** Takes the corner of the camera's viewport, in pixels. Returns whether the camera was touched. */
  update(camera: Camera, x: number, y: number, shift: readonly number[] = NO_SHIFT): boolean {
    const { version, width, height } = camera;
    const touched = camera !== this.#camera || version !== this.#version || x !== this.x || y !== this.y;
    if (!touched && shift[0] === this.shift[0] && shift[1] === this.shift[1]) return false;
    const fields = this.#fields;
    const { viewMatrix, viewProjectionMatrix, worldMatrix, location } = this.placeOf(camera);
    fields.viewMatrix.set(viewMatrix);
    fields.projectionMatrix.set(shifted(camera.projectionMatrix, shift));
    fields.viewProjectionMatrix.set(shifted(viewProjectionMatrix, shift));
    fields.viewMatrixInverse.set(worldMatrix);
    fields.projectionMatrixInverse.set(inverse(shifted(camera.projectionMatrix, shift)));
    fields.viewProjectionMatrixInverse.set(inverse(shifted(viewProjectionMatrix, shift)));
    fields.viewPort.set([x, y, width, height]);
    fields.cameraPosition.set(location);
    fields.aspect.set(width / height);
    fields.cameraDirection.set(camera.direction);
    fields.cameraLeft.set(camera.left);
    fields.cameraUp.set(camera.up);
    fields.resolution.set([width, height]);
    fields.resolutionInverse.set([1 / width, 1 / height]);
    fields.frustumNearFar.set([camera.frustumNear, camera.frustumFar]);
    // Stored last, because a subclass of `Camera` may throw above.
    this.#camera = camera;
    this.#version = version;
    this.x = x;
    this.y = y;
    this.shift[0] = shift[0];
    this.shift[1] = shift[1];
    this.#stampIfDifferent();
    return touched;
  }

  /** Where shaders are told that the camera is. */
  protected placeOf(camera: Camera): CameraPlace {
    return camera;
  }

  /** Has the next `update` fill the buffer, whether the camera was touched or not. */
  protected invalidate(): void {
    this.#camera = undefined;
  }

  #stampIfDifferent(): void {
    const { floats } = this.buffer.memory;
    const before = this.#before;
    for (let i = 0; i < before.length; i++) if (floats[i] !== before[i]) this.changedAt = this.#changes.now;
    before.set(floats);
  }
}

function shifted(matrix: ReadonlyMat4, shift: readonly number[]): ReadonlyMat4 {
  mat4.copy(scratch, matrix);
  for (let at = 0; at < 16; at += 4) {
    scratch[at] += shift[0] * matrix[at + 3];
    scratch[at + 1] += shift[1] * matrix[at + 3];
  }
  return scratch;
}

/** A camera without depth has a projection with no inverse. */
function inverse(matrix: ReadonlyMat4): ArrayLike<number> {
  return mat4.invert(scratch, matrix) ?? mat4.identity(scratch);
}
