import { Fixture, image } from './gltf-fixture.js';

export const floats = (fixture, type, ...values) => fixture.accessor(new Float32Array(values.flat()), type);

/** Adds a clip of two keys, at 0 and 2 seconds, for each pointer. */
export function addClip(fixture, name, channels, interpolation = 'LINEAR') {
  const input = floats(fixture, 'SCALAR', 0, 2);
  const typeOf = ([first]) => (Array.isArray(first) ? `VEC${first.length}` : 'SCALAR');
  fixture.json.animations ??= [];
  fixture.json.animations.push({
    name,
    samplers: Object.values(channels).map((keys) => ({
      input,
      interpolation,
      output: keys instanceof Uint8Array ? fixture.accessor(keys, 'SCALAR') : floats(fixture, typeOf(keys), ...keys),
    })),
    channels: Object.keys(channels).map((pointer, sampler) => ({
      sampler,
      target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } },
    })),
  });
  return fixture;
}

export function addInstances(fixture, node, attributes) {
  const accessors = Object.entries(attributes).map(([name, values]) => [
    name,
    fixture.accessor(Float32Array.from(values), name === 'ROTATION' ? 'VEC4' : 'VEC3'),
  ]);
  fixture.json.nodes[node].extensions = { EXT_mesh_gpu_instancing: { attributes: Object.fromEntries(accessors) } };
  return fixture;
}

export const map = (transform, texCoord = 0) => ({
  index: 0,
  texCoord,
  extensions: { KHR_texture_transform: transform },
});

/** A stand with a textured part, a spot light and two cameras. The part has the variants Red and Bare. */
export function showroom() {
  const fixture = new Fixture({
    extensionsRequired: ['KHR_materials_variants', 'KHR_animation_pointer', 'KHR_node_visibility'],
    extensions: {
      KHR_materials_variants: { variants: [{ name: 'Red' }, { name: 'Bare' }] },
      KHR_lights_punctual: { lights: [{ type: 'spot', color: [1, 0.5, 0], intensity: 0, range: 4, spot: {} }] },
    },
    nodes: [
      { name: 'stand', children: [1, 2, 3, 4], extensions: { KHR_node_visibility: {} } },
      { name: 'part', mesh: 0 },
      { name: 'lamp', extensions: { KHR_lights_punctual: { light: 0 } } },
      { name: 'eye', camera: 0 },
      { name: 'plan', camera: 1 },
    ],
    cameras: [
      { type: 'perspective', perspective: { yfov: 1, znear: 1, zfar: 5 } },
      { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 0, zfar: 5 } },
    ],
    materials: [
      { name: 'Plain', pbrMetallicRoughness: { baseColorTexture: map({ offset: [0.5, 0], scale: [-2, 3] }) } },
      { name: 'Red', pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] } },
    ],
    textures: [{ source: 0 }],
  });
  fixture.json.images = [{ bufferView: fixture.view(image(2)) }];
  Object.assign(fixture.primitive, {
    material: 0,
    extensions: { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } },
  });
  fixture.primitive.attributes.TEXCOORD_0 = floats(fixture, 'VEC2', 1, 1, 0, 0, 0, 0);
  fixture.primitive.attributes.TEXCOORD_1 = floats(fixture, 'VEC2', 5, 7, 0, 0, 0, 0);
  return fixture;
}

/** Where a map is read at the first vertex, worked out as the shader does. */
export function uvOf({ mesh, material }, name = 'BaseColorMap') {
  const flag = name === 'LightMap' ? 'SeparateTexCoord' : `${name}UsesTexCoord2`;
  const second = name !== 'ColorMap' && material.get(flag);
  const [u, v] = mesh.getAttribute(second ? 'TexCoord2' : 'TexCoord').read();
  const m = material.get(`${name}Transform`) ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
  return [m[0] * u + m[3] * v + m[6], m[1] * u + m[4] * v + m[7]];
}
