import { load } from './support/loading.js';

export { createAssets, geometriesOf, load } from './support/loading.js';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const LENGTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** A GIF's header is all that Node reads of it. */
export const image = (width) => Uint8Array.of(...Buffer.from('GIF89a'), width, 0, 1, 0);

/** Builds a glTF file. It starts as one triangle in one node. */
export class Fixture {
  binary = Buffer.alloc(0);
  json = { asset: { version: '2.0' }, scenes: [{ nodes: [0] }], nodes: [{ mesh: 0 }], bufferViews: [], accessors: [] };

  constructor(members = {}) {
    const attributes = { POSITION: this.accessor(new Float32Array(TRIANGLE), 'VEC3') };
    Object.assign(this.json, { meshes: [{ primitives: [{ attributes }] }] }, members);
  }

  get primitive() {
    return this.json.meshes[0].primitives[0];
  }

  view(data, members = {}) {
    const view = { buffer: 0, byteOffset: this.binary.length, byteLength: data.byteLength, ...members };
    this.binary = pad(Buffer.concat([this.binary, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]), 0);
    return this.json.bufferViews.push(view) - 1;
  }

  accessor(data, type, members = {}) {
    const componentType = COMPONENT_TYPES[data.constructor.name];
    return (
      this.json.accessors.push({
        bufferView: this.view(data),
        componentType,
        type,
        count: data.length / LENGTHS[type],
        ...members,
      }) - 1
    );
  }

  gltf(uri = `data:application/octet-stream;base64,${this.binary.toString('base64')}`) {
    return JSON.stringify({ buffers: [{ byteLength: this.binary.length, uri }], ...this.json }, null, 1);
  }

  glb() {
    const json = pad(Buffer.from(JSON.stringify({ buffers: [{ byteLength: this.binary.length }], ...this.json })), ' ');
    const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
    const chunks = Buffer.concat([
      words(json.length),
      Buffer.from('JSON'),
      json,
      words(this.binary.length),
      Buffer.from('BIN\0'),
      this.binary,
    ]);
    return Buffer.concat([Buffer.from('glTF'), words(2, 12 + chunks.length), chunks]);
  }

  load(files = {}) {
    return load({ 'model.glb': this.glb(), ...files });
  }
}

function pad(bytes, filler) {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
}

/** Uses nearly every feature that the loader reads. */
export function richFixture() {
  const map = (index) => ({
    index,
    extensions: { KHR_texture_transform: { offset: [0.5, 0], scale: [2, 2], rotation: 1 } },
  });
  const fixture = new Fixture({
    scene: 0,
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: {
      KHR_lights_punctual: {
        lights: [{ type: 'spot', color: [1, 1, 1], intensity: 5, range: 9, spot: { outerConeAngle: 1 } }],
      },
    },
    nodes: [
      {
        name: 'Café',
        children: [1, 2],
        translation: [1, 2, 3],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
        extras: { a: 1 },
      },
      { mesh: 0, skin: 0, weights: [0.5] },
      {
        mesh: 0,
        matrix: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1],
        extensions: { KHR_lights_punctual: { light: 0 } },
      },
    ],
    materials: [
      {
        pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], baseColorTexture: map(0), metallicFactor: 0 },
        normalTexture: { ...map(1), scale: 1 },
        occlusionTexture: { index: 0, texCoord: 1 },
        alphaMode: 'MASK',
        doubleSided: true,
      },
    ],
    textures: [{ source: 0, sampler: 0 }, { source: 1 }],
    samplers: [{ wrapS: 33071, minFilter: 9728 }],
  });
  const { json } = fixture;
  const floats = (type, ...values) => fixture.accessor(new Float32Array(values), type);
  json.images = [
    { bufferView: fixture.view(image(2)), mimeType: 'image/png' },
    { uri: `data:image/png;base64,${Buffer.from(image(3)).toString('base64')}` },
  ];
  json.skins = [{ joints: [2], inverseBindMatrices: floats('MAT4', 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1) }];
  const sparse = {
    count: 1,
    indices: { bufferView: fixture.view(Uint8Array.of(2)), componentType: 5121 },
    values: { bufferView: fixture.view(Float32Array.of(0, 2, 0)) },
  };
  const interleaved = fixture.view(
    Uint8Array.from({ length: 24 }, (_, i) => i * 10),
    { byteStride: 8 },
  );
  const packed = (byteOffset, type) =>
    json.accessors.push({
      bufferView: interleaved,
      byteOffset,
      componentType: 5121,
      normalized: true,
      type,
      count: 3,
    }) - 1;
  Object.assign(fixture.primitive, {
    mode: 4,
    material: 0,
    indices: fixture.accessor(Uint16Array.of(0, 1, 2), 'SCALAR'),
    targets: [{ POSITION: json.accessors.push({ componentType: 5126, type: 'VEC3', count: 3, sparse }) - 1 }],
  });
  Object.assign(fixture.primitive.attributes, {
    NORMAL: floats('VEC3', 0, 0, 1, 0, 0, 1, 0, 0, 1),
    TANGENT: floats('VEC4', 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1),
    COLOR_0: packed(0, 'VEC3'),
    TEXCOORD_0: packed(4, 'VEC2'),
    TEXCOORD_1: packed(6, 'VEC2'),
    JOINTS_0: fixture.accessor(new Uint8Array(12), 'VEC4'),
    WEIGHTS_0: floats('VEC4', 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
  });
  return fixture;
}
