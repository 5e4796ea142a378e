import { Box } from '@engine/core';

/**
 * A stool that stands on y = 0, as glTF with its buffer inside. The part `seat`, of the blue material `Seat`, is 0.5 wide
 * and ends at y = 0.68. The animation `Lift` raises it by 0.2 in a second, and `Drop` lowers it in two. The variant `Plain` has a seat of oak.
 */
export function stoolGltf(): string {
  const cube = new Box(1, 1, 1);
  const lift = [0, 0.64, 0, 0, 0.84, 0];
  const drop = [0, 0.64, 0, 0, 0.44, 0];
  const corners = [...cube.readTriangles()].flatMap((i) => [...cube.readPositions().subarray(3 * i, 3 * i + 3)]);
  const arrays = [corners, lift, drop, [0, 1], [0, 2]];
  const bytes = Buffer.from(new Float32Array(arrays.flat()).buffer);
  const leg = ([x, z]) => ({ name: 'leg', mesh: 1, translation: [x, 0.3, z], scale: [0.03, 0.3, 0.03] });
  const paint = (name, color) => ({
    name,
    pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor: 0, roughnessFactor: 0.6 },
  });
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0, 1, 2, 3, 4] }],
    nodes: [
      { name: 'seat', mesh: 0, translation: [0, 0.64, 0], scale: [0.25, 0.04, 0.25] },
      ...[-0.15, 0.15].flatMap((x) => [leg([x, -0.15]), leg([x, 0.15])]),
    ],
    meshes: [0, 1].map((material) => ({
      primitives: [
        {
          attributes: { POSITION: 0 },
          material,
          extensions: { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } },
        },
      ],
    })),
    extensionsUsed: ['KHR_materials_variants'],
    extensions: { KHR_materials_variants: { variants: [{ name: 'Plain' }] } },
    materials: [paint('Seat', [0.045, 0.188, 0.456]), paint('Oak', [0.45, 0.3, 0.17])],
    animations: ['Lift', 'Drop'].map((name, i) => ({
      name,
      samplers: [{ input: 3 + i, output: 1 + i }],
      channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
    })),
    accessors: arrays.map((array, i) => ({
      bufferView: 0,
      byteOffset: 4 * arrays.slice(0, i).flat().length,
      componentType: 5126,
      ...(i < 3 ? { type: 'VEC3', count: array.length / 3 } : { type: 'SCALAR', count: 2, min: [0], max: [array[1]] }),
      ...(i === 0 && { min: [-1, -1, -1], max: [1, 1, 1] }),
    })),
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` }],
  });
}

export function stoolGlb(): Buffer {
  const json = stoolGltf();
  const padded = Buffer.from(json.padEnd(4 * Math.ceil(json.length / 4)));
  const header = Uint32Array.of(0x46546c67, 2, 20 + padded.length, padded.length, 0x4e4f534a);
  return Buffer.concat([Buffer.from(header.buffer), padded]);
}
