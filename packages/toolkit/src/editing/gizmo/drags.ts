import { type Camera, rayThroughPixel, type Spatial } from '@engine/core';
import { mat3, mat4, quat, type ReadonlyVec2, type ReadonlyVec3, vec2, vec3 } from 'gl-matrix';
import type { Sight } from '../sight.js';
import { type PlacedHandle, planeAxesOf } from './handles.js';
import type { LocalTransform } from './local-transform.js';

/** The state at the start of a drag. Each move is computed from it, so no error accumulates. */
export interface Grip {
  readonly handle: PlacedHandle;
  readonly camera: Camera;
  readonly sight: Sight;
  /** Where the handle was pressed, in pixels. */
  readonly pixel: ReadonlyVec2;
  readonly before: LocalTransform;
  /** The target's place, and the gizmo's axes, in the world. */
  readonly origin: ReadonlyVec3;
  readonly axes: readonly ReadonlyVec3[];
  readonly isLocal: boolean;
  /** Takes directions from the world to the space of the target's parent. */
  readonly toParent: mat3;
}

/** Gives the target's transform for a pixel and a snapping step, or nothing where the pointer has left the handle's plane. */
export type Drag = (pixel: ReadonlyVec2, step: number) => LocalTransform | undefined;

/** A scale of 0 could never be dragged back. */
const LEAST_FACTOR = 0.01;

/** Undefined if the parent is flattened. */
export function directionsToParent({ parent }: Spatial): mat3 | undefined {
  const matrix = mat3.fromMat4(new Float64Array(9), parent?.worldMatrix ?? mat4.create());
  return mat3.invert(matrix, matrix) ?? undefined;
}

export function startDrag(grip: Grip): Drag {
  return { Move: moving, Rotate: rotating, Scale: scaling }[grip.handle.mode](grip);
}

const snap = (value: number, step: number): number => (step > 0 ? Math.round(value / step) * step : value);
const hasAxis = ({ axes }: PlacedHandle, i: number): boolean => axes === 'All' || axes.includes('XYZ'[i]);

function moving({ handle, camera, sight, pixel: taken, before, origin, axes, isLocal, toParent }: Grip): Drag {
  const isLine = handle.axes.length === 1;
  const onScreen = vec2.normalize([0, 0], sight.offsetOf(handle.direction));
  const facing = handle.axes === 'All' ? camera.direction : handle.direction;
  const normal = isLine ? planeAxesOf(handle.direction, sight.toEye)[0] : facing;
  /** From the target to where a pixel's ray meets the handle's plane or line. */
  const offsetAt = (pixel: ReadonlyVec2): vec3 | undefined => {
    const along = vec2.dot(vec2.subtract([0, 0], pixel, sight.center), onScreen);
    const [x, y] = isLine ? vec2.scaleAndAdd([0, 0], sight.center, onScreen, along) : pixel;
    const ray = rayThroughPixel(camera, x, y);
    const start = vec3.subtract([0, 0, 0], ray.origin, origin);
    const slope = vec3.dot(normal, ray.direction);
    // Beyond the horizon, the ray meets the plane behind the camera.
    if (slope * Math.sign(vec3.dot(normal, sight.toEye)) > -0.005) return undefined;
    return vec3.scaleAndAdd(start, start, ray.direction, -vec3.dot(normal, start) / slope);
  };
  const first = offsetAt(taken);
  // Under a parent with an uneven scale, local axes are not at right angles.
  const toAxes = mat3.invert(
    new Float64Array(9),
    axes.flatMap((axis) => [...axis]),
  );

  return (pixel, step) => {
    const offset = offsetAt(pixel);
    if (!offset || !first || !toAxes) return undefined;
    const lengths = vec3.transformMat3(offset, vec3.subtract(offset, offset, first), toAxes);
    const shift: vec3 = [0, 0, 0];
    for (const [i, axis] of axes.entries()) {
      const from = isLocal ? 0 : origin[i];
      const length = step > 0 ? snap(from + lengths[i], step) - from : lengths[i];
      if (hasAxis(handle, i)) vec3.scaleAndAdd(shift, shift, axis, length);
    }
    return { ...before, translation: vec3.add(shift, vec3.transformMat3(shift, shift, toParent), before.translation) };
  };
}

function rotating({ handle, sight, pixel: taken, before, toParent }: Grip): Drag {
  const [near, side] = planeAxesOf(handle.direction, sight.toEye);
  const [u, v] = [sight.offsetOf(near), sight.offsetOf(side)];
  const cross = (a: ReadonlyVec2, b: ReadonlyVec2): number => a[0] * b[1] - a[1] * b[0];
  // A ring that faces the camera is turned by circling it. One that is seen edge on is rolled like a wheel.
  const isOpen = Math.abs(vec3.dot(handle.direction, sight.toEye)) > 0.25;
  const angleAt = (pixel: ReadonlyVec2): number => {
    const offset = vec2.subtract([0, 0], pixel, sight.center);
    if (!isOpen) return vec2.dot(offset, v) / vec2.squaredLength(v);
    return Math.atan2(cross(u, offset) / cross(u, v), cross(offset, v) / cross(u, v));
  };
  // The angle is measured in the parent's space, where the turn is made. That allows for its scale, and for a mirror.
  const spokeAt = (pixel: ReadonlyVec2): vec3 => {
    const angle = angleAt(pixel);
    const spoke = vec3.scaleAndAdd([0, 0, 0], vec3.scale([0, 0, 0], near, Math.cos(angle)), side, Math.sin(angle));
    return vec3.transformMat3(spoke, spoke, toParent);
  };
  const axis = vec3.cross(
    [0, 0, 0],
    vec3.transformMat3([0, 0, 0], near, toParent),
    vec3.transformMat3([0, 0, 0], side, toParent),
  );
  vec3.normalize(axis, axis);
  const first = spokeAt(taken);

  return (pixel, step) => {
    const spoke = spokeAt(pixel);
    const angle = snap(Math.atan2(vec3.dot(vec3.cross([0, 0, 0], first, spoke), axis), vec3.dot(first, spoke)), step);
    const turn = quat.setAxisAngle([0, 0, 0, 1], axis, angle);
    return { ...before, rotation: quat.multiply(turn, turn, before.rotation) };
  };
}

function scaling({ handle, sight, pixel: taken, before }: Grip): Drag {
  const isEven = handle.axes === 'All';
  const outward = vec2.normalize([0, 0], isEven ? [1, 1] : sight.offsetOf(handle.direction));
  // The knob stays under the pointer, but a grip near the middle must not make it jumpy.
  const reach = Math.max(vec2.dot(vec2.subtract([0, 0], taken, sight.center), outward), 0.4 * sight.radius);
  const sizes = [0, 1, 2].map((i) => (hasAxis(handle, i) ? Math.abs(before.scale[i]) : 0));
  const largest = Math.max(...sizes);

  return (pixel, step) => {
    const travel = vec2.dot(vec2.subtract([0, 0], pixel, taken), outward);
    const factor = Math.max(isEven ? 2 ** (travel / sight.radius) : 1 + travel / reach, LEAST_FACTOR);
    const size = Math.max(snap((largest || LEAST_FACTOR) * factor, step), step);
    const scaled = (value: number): number => (largest > 0 ? value * (size / largest) : size);
    return { ...before, scale: [...before.scale].map((value, i) => (hasAxis(handle, i) ? scaled(value) : value)) };
  };
}
