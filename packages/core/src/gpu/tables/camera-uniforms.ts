import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { CameraStruct } from '../../data/material/world-structs.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { DeviceChanges } from '../device-changes.js';

const scratch = new Float64Array(16);

/** The camera's world parameters for one pass. */
export class CameraUniforms {
  readonly buffer = new MappableBuffer(CameraStruct.bind('std140').size, { usage: BufferUsage.Uniform });
  readonly #fields = this.buffer.mapStructs(CameraStruct.bind('std140')).get();
  /** When the numbers last came out different. */
  changedAt = 0;
  #camera: Camera | undefined;
  readonly #changes: DeviceChanges;
  readonly #before = new Float32Array(this.buffer.size / 4);
  #version = -1;
  #x = 0;
  #y = 0;

  constructor(changes: DeviceChanges) {
    this.#changes = changes;
  }

  /** Takes the corner of the camera's viewport, in pixels. Returns whether the camera was touched. */
  update(camera: Camera, x: number, y: number): boolean {
    const { version, width, height } = camera;
    if (camera === this.#camera && version === this.#version && x === this.#x && y === this.#y) return false;
    const fields = this.#fields;
    fields.viewMatrix.set(camera.viewMatrix);
    fields.projectionMatrix.set(camera.projectionMatrix);
    fields.viewProjectionMatrix.set(camera.viewProjectionMatrix);
    fields.viewMatrixInverse.set(camera.worldMatrix);
    fields.projectionMatrixInverse.set(inverse(camera.projectionMatrix));
    fields.viewProjectionMatrixInverse.set(inverse(camera.viewProjectionMatrix));
    fields.viewPort.set([x, y, width, height]);
    fields.cameraPosition.set(camera.location);
    fields.aspect.set(width / height);
    fields.cameraDirection.set(camera.direction);
    fields.cameraLeft.set(camera.left);
    fields.cameraUp.set(camera.up);
    fields.resolution.set([width, height]);
    fields.resolutionInverse.set([1 / width, 1 / height]);
    fields.frustumNearFar.set([camera.frustumNear, camera.frustumFar]);
    // Only now, for a subclass of `Camera` may have thrown.
    this.#camera = camera;
    this.#version = version;
    this.#x = x;
    this.#y = y;
    this.#stampIfDifferent();
    return true;
  }

  #stampIfDifferent(): void {
    const { floats } = this.buffer.memory;
    const before = this.#before;
    for (let i = 0; i < before.length; i++) if (floats[i] !== before[i]) this.changedAt = this.#changes.now;
    before.set(floats);
  }
}

/** A camera without depth has a projection with no inverse. */
function inverse(matrix: ReadonlyMat4): ArrayLike<number> {
  return mat4.invert(scratch, matrix) ?? mat4.identity(scratch);
}
