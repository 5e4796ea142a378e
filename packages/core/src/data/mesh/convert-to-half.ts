import { InvalidMeshError } from './errors.js';
import { type Mesh, requireAttribute } from './mesh.js';

/** Stores a floating-point attribute as half floats, in a buffer of its own. */
export function convertToHalf(mesh: Mesh, name: string): void {
  const attribute = requireAttribute(mesh, name);
  const { format, components, vertexBuffer } = attribute;
  if (!format.startsWith('float') || attribute.type.columns > 1) {
    throw new InvalidMeshError(
      `Only floating-point scalars and vectors convert to half floats, and "${name}" is neither.`,
    );
  }
  const { instanceSpan, buffer } = vertexBuffer;
  mesh.setBuffer(name, components, attribute.read(), {
    format: 'float16',
    instanceSpan,
    updateHint: buffer.updateHint,
  });
}
