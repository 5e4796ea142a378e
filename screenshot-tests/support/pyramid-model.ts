// A red pyramid of four triangles, huge and far from the origin: it shows only if a viewer frames and lights it.
const APEX = [0, 1, 0];
const BASE = [
  [-1, -1, 1],
  [1, -1, 1],
  [1, -1, -1],
  [-1, -1, -1],
];

export const pyramidBuffer = Buffer.from(
  new Float32Array(BASE.flatMap((corner, i) => [...corner, ...BASE[(i + 1) % 4], ...APEX])).buffer,
);

export function pyramidGltf(uri?: string): string {
  const { byteLength } = pyramidBuffer;
  return JSON.stringify({
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, translation: [9000, 0, 0], scale: [900, 900, 900] }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1], metallicFactor: 0 } }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 12, type: 'VEC3', min: [-1, -1, -1], max: [1, 1, 1] }],
    bufferViews: [{ buffer: 0, byteLength }],
    buffers: [{ byteLength, uri }],
  });
}

export function pyramidGlb(): Buffer {
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  const chunk = (type: string, data: Buffer): Buffer[] => [words(data.length), Buffer.from(type), data];
  const json = pyramidGltf();
  const padded = Buffer.from(json.padEnd(4 * Math.ceil(json.length / 4)));
  const body = Buffer.concat([...chunk('JSON', padded), ...chunk('BIN\0', pyramidBuffer)]);
  return Buffer.concat([Buffer.from('glTF'), words(2, 12 + body.length), body]);
}
