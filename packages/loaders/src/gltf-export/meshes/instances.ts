import { type Mesh, Node } from '@engine/core';
import { mat4 } from 'gl-matrix';
import type { GltfFile } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import type { Attributes } from './vertices.js';

/** The matrices that stock materials place a mesh's instances by, with `UseInstancing`. */
export const INSTANCE_DATA = 'InstanceData';
/** Of a matrix's numbers, as a share of its largest scale. */
const MOST_ERROR = 1e-4;

/** The attributes of EXT_mesh_gpu_instancing. Undefined if the mesh has no matrices for instances. */
export function writeInstances(file: GltfFile, mesh: Mesh, warn: Warn): Attributes | undefined {
  const attribute = mesh.getAttribute(INSTANCE_DATA);
  const span = attribute?.vertexBuffer.instanceSpan;
  if (!span || attribute.components !== 16) return undefined;
  const matrices = attribute.read();
  const count = mesh.instanceCount;
  const [translations, rotations, scales] = [3, 4, 3].map((size) => new Float32Array(size * count));
  const [place, rebuilt] = [new Node(), mat4.create()];
  for (let i = 0; i < count; i++) {
    const start = (16 * Math.floor(i / span)) % matrices.length;
    // The shader reads no last row.
    const matrix = matrices.slice(start, start + 16).map((value, at) => (at % 4 < 3 ? value : Number(at === 15)));
    const { localTranslation, localRotation, localScale } = place.setLocalMatrix(matrix);
    translations.set(localTranslation, 3 * i);
    rotations.set(localRotation, 4 * i);
    scales.set(localScale, 3 * i);
    const slack = MOST_ERROR * Math.max(...[...localScale].map(Math.abs));
    place.getLocalMatrix(rebuilt);
    if (matrix.some((value, at) => at < 12 && Math.abs(value - rebuilt[at]) > slack))
      warn('the shear of its instances is left out.');
  }
  return {
    TRANSLATION: file.addAccessor(translations, 3),
    ROTATION: file.addAccessor(rotations, 4),
    SCALE: file.addAccessor(scales, 3),
  };
}
