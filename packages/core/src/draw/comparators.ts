import type { Material } from '../data/material/material.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import { transforms, WORLD_SIZE } from '../scene/spatial/transform-store.js';
import { slotOf } from '../scene/spatial/transformable.js';

/** A visible geometry, with what a comparator needs to place it. Elements are reused: do not keep one. */
export interface BucketElement {
  readonly geometry: Geometry;
  /** The material that the geometry is drawn with, which may be a forced one. */
  readonly material: Material;
  /** From the camera to the centre of its bound, along the direction of view. */
  readonly distance: number;
  /** Neighbours with equal keys become one draw. */
  readonly batchKey: number;
}

/** Decides the order in which a bucket's geometries are drawn. */
export interface GeometryComparator {
  /** Negative if `a` is drawn first. Ties are drawn in the order of the scene graph. */
  compare(a: BucketElement, b: BucketElement): number;
  /** True if any order gives the same picture. The renderer then picks the cheapest, and never calls `compare`. */
  readonly anyOrder?: boolean;
}

/** Orders opaque geometries for the fewest draws and state changes. */
export class OpaqueComparator implements GeometryComparator {
  /** True unless a subclass overrides `compare`. */
  get anyOrder(): boolean {
    return this.compare === OpaqueComparator.prototype.compare;
  }

  compare(a: BucketElement, b: BucketElement): number {
    return a.batchKey - b.batchKey || a.distance - b.distance;
  }
}

/** Sorts from far to near, as blending needs. */
export class TransparentComparator implements GeometryComparator {
  compare(a: BucketElement, b: BucketElement): number {
    return b.distance - a.distance;
  }
}

/** Sorts from low to high world z. */
export class GuiComparator implements GeometryComparator {
  compare(a: BucketElement, b: BucketElement): number {
    const { world } = transforms;
    return world[(slotOf(a.geometry) + 1) * WORLD_SIZE - 1] - world[(slotOf(b.geometry) + 1) * WORLD_SIZE - 1];
  }
}

/** Keeps the order of the scene graph. */
export class NullComparator implements GeometryComparator {
  compare(_a: BucketElement, _b: BucketElement): number {
    return 0;
  }
}

/** Whether the order can change only when a geometry or the camera moves. */
export function dependsOnPlaceOnly({ compare }: GeometryComparator): boolean {
  return (
    compare === TransparentComparator.prototype.compare ||
    compare === GuiComparator.prototype.compare ||
    compare === NullComparator.prototype.compare
  );
}
