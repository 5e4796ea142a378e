import { BoundingBox, BoundingSphere, ParallelCamera, PerspectiveCamera, Plane, Ray } from '@engine/core';
import { quat } from 'gl-matrix';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';

// jME leaves out every field that has its default value.

export const ZERO = [0, 0, 0];
export const ONE = [1, 1, 1];
export const UNTURNED = [0, 0, 0, 1];

export interface Transform {
  readonly translation: number[];
  readonly rotation: number[];
  readonly scale: number[];
}

export function readTransform(input: Input | undefined, [t, r, s] = ['translation', 'rot', 'scale']): Transform {
  const rotation = input?.readNumbers(r, UNTURNED) ?? UNTURNED;
  return {
    translation: input?.readNumbers(t, ZERO) ?? ZERO,
    // jME takes a quaternion of zeros for no rotation.
    rotation: rotation.some(Boolean) ? rotation : UNTURNED,
    scale: input?.readNumbers(s, ONE) ?? ONE,
  };
}

const vector = (names: string): Reader => ({ create: (input) => [...names].map((name) => input.readNumber(name, 0)) });

/** Fields are named by row, then column. */
const matrix = (size: number): Reader => ({
  create: (input) =>
    Array.from({ length: size * size }, (_, i) => {
      const [row, column] = [i % size, Math.floor(i / size)];
      return input.readNumber(`m${row}${column}`, Number(row === column));
    }),
});

function createCamera(input: Input): PerspectiveCamera | ParallelCamera {
  const camera = input.readBoolean('parallelProjection', false) ? new ParallelCamera() : new PerspectiveCamera();
  const side = (name: string, fallback: number): number => input.readNumber(`frustum${name}`, fallback);
  camera.name = input.readString('name', '');
  camera.resize(input.readNumber('width', 1), input.readNumber('height', 1));
  // jME's cameras look down +z.
  camera.setRotation(quat.rotateY([], input.readNumbers('rotation', UNTURNED), Math.PI));
  return camera.setLocation(input.readNumbers('location', ZERO)).setFrustum({
    near: side('Near', 1),
    far: side('Far', 2),
    left: side('Left', -0.5),
    right: side('Right', 0.5),
    bottom: side('Bottom', -0.5),
    top: side('Top', 0.5),
  });
}

/** jME lets a size be negative or no number, for a bound that holds nothing. */
const size = (input: Input, name: string): number => Math.abs(input.readNumber(name, 0)) || 0;
const center = (input: Input): number[] => input.readNumbers('center', ZERO).map((x) => (Number.isFinite(x) ? x : 0));

export const mathReaders: Readers = {
  'com.jme3.math.Vector2f': vector('xy'),
  'com.jme3.math.Vector3f': vector('xyz'),
  'com.jme3.math.Vector4f': vector('xyzw'),
  'com.jme3.math.ColorRGBA': vector('rgba'),
  'com.jme3.math.Quaternion': { create: (input) => [...'xyzw'].map((name, i) => input.readNumber(name, UNTURNED[i])) },
  'com.jme3.math.Matrix3f': matrix(3),
  'com.jme3.math.Matrix4f': matrix(4),
  'com.jme3.math.Transform': { create: readTransform },
  'com.jme3.math.Plane': {
    create: (input) => new Plane(input.readNumbers('normal', [0, 1, 0]), input.readNumber('constant', 0)),
  },
  'com.jme3.math.Ray': {
    create: (input) => new Ray(input.readNumbers('origin', ZERO), input.readNumbers('direction', [0, 0, 1])),
  },
  'com.jme3.bounding.BoundingBox': {
    create: (input) =>
      new BoundingBox(
        center(input),
        [...'xyz'].map((axis) => size(input, `${axis}Extent`)),
      ),
  },
  'com.jme3.bounding.BoundingSphere': { create: (input) => new BoundingSphere(center(input), size(input, 'radius')) },
  'com.jme3.renderer.Camera': { create: createCamera },
};
