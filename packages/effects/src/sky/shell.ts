import { Box, type Geometry, Mesh } from '@engine/core';

/** It has normals and no positions, so rays miss it and it does not widen the scene's bound. */
export function createShell(): Mesh {
  const box = new Box(1, 1, 1);
  const inwards = box.readPositions().map((coordinate) => -coordinate);
  return new Mesh().setBuffer('Normal', 3, inwards).setIndices(box.readTriangles());
}

export function putBehindEverything(sky: Geometry): void {
  sky.queueBucket = 'Sky';
  sky.cullHint = 'Never';
  sky.shadowMode = 'Off';
}
