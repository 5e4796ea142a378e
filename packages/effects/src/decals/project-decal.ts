import { BoundingSphere, Geometry, InputRate, InvalidArgumentError, Material, quatLookAt, Spatial } from '@engine/core';
import { mat4, quat, type ReadonlyVec2, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkDirection, checkNumber, checkPositive, checkVector } from '../settings.js';
import { DecalControl } from './decal-control.js';
import { OVER_THE_SURFACE } from './decal-material.js';
import { createDecalMesh, type Projector } from './decal-mesh.js';

/** Where and how `projectDecal` paints. Positions and lengths are in world space. */
export interface DecalOptions {
  /** The decal's middle, such as a ray's `contactPoint`. */
  readonly position: ReadonlyVec3;
  /** Points out of the surface, as a ray's `contactNormal` does. The decal is projected in the opposite direction. */
  readonly normal: ReadonlyVec3;
  /** Its width and height, or one number for both. */
  readonly size: number | ReadonlyVec2;
  /** From `createDecalMaterial`, or any other. Unless it has a `polyOffset`, it is given one. */
  readonly material: Material;
  /** The depth of the box within which surfaces are painted. By default, the greater of the width and the height. */
  readonly depth?: number;
  /** Where the picture's top points. +y by default. */
  readonly up?: ReadonlyVec3;
  /** Rotates the picture from `up`, counter-clockwise, in radians. */
  readonly rotation?: number;
  /** Surfaces that slant more than this are not painted. 80° by default, in radians. */
  readonly maxAngle?: number;
  /**
   * Whether triangles are cut at the decal's edges. Whole ones stay on a surface whatever moves its vertices, but the
   * material must then leave out what lies beyond. By default, only those of skinned and morphed surfaces stay whole.
   */
  readonly cut?: boolean;
}

/** The result of `projectDecal`. */
export interface Decal {
  /** One for each geometry that it landed on, and so none if it missed. */
  readonly geometries: readonly Geometry[];
  /** Detaches the decal's geometries from the scene. */
  remove(): void;
}

/** Paints a picture onto the geometries at or below a spatial, in their present pose. It stays on them as they move. */
export function projectDecal(target: Spatial, options: DecalOptions): Decal {
  if (!(target instanceof Spatial))
    throw new InvalidArgumentError(`projectDecal takes a Spatial first, not ${target}.`);
  if (target instanceof Geometry && !target.parent) {
    throw new InvalidArgumentError(`Attach "${target.name}" to a node first, for a decal is attached beside it.`);
  }
  const { material, cut, position } = options ?? {};
  if (!(material instanceof Material)) {
    throw new InvalidArgumentError(`A decal needs a material, such as createDecalMaterial gives, not ${material}.`);
  }
  const projector = aim(options);
  const reach = new BoundingSphere(position, vec3.length(projector.halfSize));
  const surfaces = [...target].filter(isPaintable).filter((surface) => surface.worldBound.intersects(reach));
  const geometries = surfaces.flatMap((surface) => {
    const mesh = createDecalMesh(surface, projector, cut ?? !surface.deformer);
    if (!mesh) return [];
    const control = new DecalControl(surface);
    const geometry = new Geometry(`${surface.name} decal`, mesh, material).addControl(control);
    control.afterUpdate();
    return geometry;
  });
  if (!material.additionalRenderState.values.polyOffset) material.additionalRenderState.set(OVER_THE_SURFACE);
  return {
    geometries,
    remove(): void {
      for (const geometry of geometries) geometry.removeFromParent();
    },
  };
}

function aim({
  position,
  normal,
  size,
  depth,
  up = [0, 1, 0],
  rotation = 0,
  maxAngle = 1.396,
}: DecalOptions): Projector {
  const sides = typeof size === 'number' ? [size, size] : checkVector("A decal's size", size, 2);
  const [width, height] = sides.map((side) => checkPositive("A decal's size", side));
  const halfSize: vec3 = [
    width / 2,
    height / 2,
    checkPositive("A decal's depth", depth ?? Math.max(width, height)) / 2,
  ];
  const turn = quatLookAt([0, 0, 0, 1], checkDirection("A decal's normal", normal), checkDirection("A decal's up", up));
  quat.rotateZ(turn, turn, checkNumber("A decal's rotation", rotation));
  const middle = checkVector("A decal's position", position, 3) as vec3;
  const box = mat4.fromRotationTranslationScale(new Float64Array(16), turn, middle, halfSize);
  const leastFacing = Math.cos(checkNumber("A decal's maxAngle", maxAngle, 0, Math.PI));
  return { toBox: mat4.invert(box, box) ?? box, halfSize, leastFacing };
}

/** Only a shader knows where explicit instances are. */
function isPaintable(spatial: Spatial): spatial is Geometry {
  if (!(spatial instanceof Geometry) || spatial.getControl(DecalControl)) return false;
  const { mesh } = spatial;
  const isInstanced = mesh.instanceCount !== 1 || mesh.vertexBuffers.some(({ rate }) => rate !== InputRate.Vertex);
  return mesh.hasAttribute('Position') && !isInstanced && spatial.queueBucket !== 'Sky';
}
