import { PerspectiveCamera } from '@engine/core';
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { XRDevice } from 'iwer';

/** Level rectangles: a floor and a table top. The higher comes later. */
const SURFACES = [
  { y: 0, left: -4, right: 4, back: -5, front: 3, tile: 0.5, colors: ['#9a8468', '#8f7a60'] },
  { y: 0.7, left: 0.5, right: 1.5, back: -2, front: -1.25, tile: 0.25, colors: ['#e4e0d6', '#dbd6ca'] },
];

/** Stands in for the real world: it paints what a phone's camera would see, and answers hit tests. */
class Room {
  readonly environmentCanvas = document.createElement('canvas');
  readonly #device: XRDevice;
  readonly #camera = new PerspectiveCamera({ near: 0.01 });

  constructor(device: XRDevice) {
    this.#device = device;
    this.environmentCanvas.style.cssText = 'position: absolute; inset: 0; background: #b9c2c9';
  }

  render(): void {
    const { position, quaternion, fovy } = this.#device;
    const camera = this.#camera.setFrustumPerspective({ fovDegrees: (fovy * 180) / Math.PI });
    camera.setLocation(position.vec3).setRotation(quaternion.quat).resize(innerWidth, innerHeight);
    const canvas = Object.assign(this.environmentCanvas, { width: innerWidth, height: innerHeight });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    for (const { y, left, right, back, front, tile, colors } of SURFACES) {
      // Its legs, which for the floor have no length.
      context.beginPath();
      for (const i of [0, 1, 2, 3]) {
        const ends = [0, y].map(
          (height): ReadonlyVec3 => [i & 1 ? left + 0.05 : right - 0.05, height, i & 2 ? back + 0.05 : front - 0.05],
        );
        if (ends.some((end) => camera.distanceToNearPlane(end) < 0)) continue;
        const [foot, top] = ends.map((end) => camera.getScreenCoordinates(end));
        context.moveTo(foot[0], innerHeight - foot[1]);
        context.lineTo(top[0], innerHeight - top[1]);
      }
      Object.assign(context, { lineWidth: 5, strokeStyle: '#444' }).stroke();
      for (let x = left; x < right; x += tile) {
        for (let z = back; z < front; z += tile) {
          const corners = [0, 1, 3, 2].map((i): ReadonlyVec3 => [x + tile * (i & 1), y, z + tile * (i >> 1)]);
          if (corners.some((corner) => camera.distanceToNearPlane(corner) < 0)) continue;
          context.beginPath();
          for (const [across, up] of corners.map((corner) => camera.getScreenCoordinates(corner))) {
            context.lineTo(across, innerHeight - up);
          }
          context.fillStyle = colors[Math.round((x + z) / tile) & 1];
          context.fill();
        }
      }
    }
  }

  computeHitTestResults(ray: mat4): mat4[] {
    const origin = mat4.getTranslation([0, 0, 0], ray);
    return SURFACES.toReversed().flatMap(({ y, left, right, back, front }) => {
      const distance = (origin[1] - y) / ray[9];
      const [x, , z] = vec3.scaleAndAdd([0, 0, 0], origin, [ray[8], ray[9], ray[10]], -distance);
      const within = distance > 0 && x >= left && x <= right && z >= back && z <= front;
      return within ? [mat4.fromTranslation(mat4.create(), [x, y, z])] : [];
    });
  }
}

/** The emulator also takes planes, meshes and depth from a room, which no example asks for. */
export const EmulatedRoom = Room as unknown as Parameters<XRDevice['installSEM']>[0];
