import { readCorners, setCornerAttribute } from '../data/mesh/corner-attribute.js';
import { type Mesh, requireAttribute } from '../data/mesh/mesh.js';

/** Options for `generateTangents`. */
export interface TangentOptions {
  /** The attribute that the normal map is read with. `TexCoord` by default. */
  readonly texCoord?: string;
  /** Negates w, for texture coordinates whose v runs down the image, as glTF's does. */
  readonly flipSign?: boolean;
}

/**
 * Sets the attribute `Tangent` by MikkTSpace, the convention that normal maps are baked in. The bitangent is
 * `cross(normal, tangent.xyz) * tangent.w`. Vertices are split where the texture is mirrored.
 */
export async function generateTangents(
  mesh: Mesh,
  { texCoord = 'TexCoord', flipSign }: TangentOptions = {},
): Promise<void> {
  const mikktspace = await import('mikktspace');
  const corners = readCorners(mesh, 'Tangents');
  const read = (name: string, components: number): Float32Array => {
    const values = requireAttribute(mesh, name).read(components);
    const result = new Float32Array(corners.length * components);
    for (let i = 0; i < result.length; i++) {
      const value = values[corners[Math.floor(i / components)] * components + (i % components)];
      // The generator can hang or trap on values that are not finite.
      result[i] = Number.isFinite(value) ? value : 0;
    }
    return result;
  };
  const inputs = [read('Position', 3), read('Normal', 3), read(texCoord, 2)] as const;
  const tangents = corners.length > 0 ? mikktspace.generateTangents(...inputs) : new Float32Array(0);
  for (let i = 3; i < tangents.length && flipSign; i += 4) tangents[i] *= -1;
  setCornerAttribute(mesh, 'Tangent', corners, tangents, [1, 0, 0, 1]);
}
