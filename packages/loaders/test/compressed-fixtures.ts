import draco3d from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { Fixture } from './gltf-fixture.js';
import { basisKtx2 } from './image-fixtures.js';

export const SQUARE = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
const UVS = [0, 1, 1, 1, 1, 0, 0, 0];
const INDICES = [0, 1, 2, 0, 2, 3];

function requiring(...extensions) {
  return new Fixture({ extensionsUsed: extensions, extensionsRequired: extensions });
}

/** A square, red above blue, in Draco and Basis Universal. */
export async function dracoFixture() {
  const draco = await draco3d.createEncoderModule({});
  const [builder, mesh, encoder, out] = ['MeshBuilder', 'Mesh', 'Encoder', 'DracoInt8Array'].map(
    (name) => new draco[name](),
  );
  builder.AddFacesToMesh(mesh, 2, Uint32Array.from(INDICES));
  const ids = {
    POSITION: builder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, Float32Array.from(SQUARE)),
    TEXCOORD_0: builder.AddFloatAttribute(mesh, draco.TEX_COORD, 4, 2, Float32Array.from(UVS)),
  };
  const bytes = Int8Array.from({ length: encoder.EncodeMeshToDracoBuffer(mesh, out) }, (_, i) => out.GetValue(i));

  const fixture = requiring('KHR_draco_mesh_compression', 'KHR_texture_basisu', 'KHR_materials_unlit');
  const accessor = (type, count, componentType = 5126) =>
    fixture.json.accessors.push({ type, count, componentType }) - 1;
  Object.assign(fixture.primitive, {
    attributes: { POSITION: accessor('VEC3', 4), TEXCOORD_0: accessor('VEC2', 4) },
    indices: accessor('SCALAR', 6, 5123),
    material: 0,
    extensions: { KHR_draco_mesh_compression: { bufferView: fixture.view(bytes), attributes: ids } },
  });
  Object.assign(fixture.json, {
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } }, extensions: { KHR_materials_unlit: {} } }],
    textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
    images: [{ bufferView: fixture.view(basisKtx2([255, 0, 0, 255], [0, 0, 255, 255])), mimeType: 'image/ktx2' }],
  });
  return fixture;
}

/** The same square without a material. Its fallback buffer names a file that is not there. */
export async function meshoptFixture(extension = 'EXT_meshopt_compression') {
  await MeshoptEncoder.ready;
  const fixture = requiring(extension);
  const { json } = fixture;
  const accessor = (values, byteStride, mode, members) => {
    const count = values.byteLength / byteStride;
    const packed = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(values.buffer), count, byteStride, mode);
    const bufferView = fixture.view(packed);
    const extensions = { [extension]: { ...json.bufferViews[bufferView], count, byteStride, mode } };
    json.bufferViews[bufferView] = { buffer: 1, byteLength: values.byteLength, extensions };
    return json.accessors.push({ bufferView, count, ...members }) - 1;
  };
  Object.assign(fixture.primitive, {
    attributes: {
      POSITION: accessor(Float32Array.from(SQUARE), 12, 'ATTRIBUTES', { type: 'VEC3', componentType: 5126 }),
    },
    indices: accessor(Uint16Array.from(INDICES), 2, 'TRIANGLES', { type: 'SCALAR', componentType: 5123 }),
  });
  const fallback = { uri: 'fallback.bin', byteLength: 48, extensions: { [extension]: { fallback: true } } };
  json.buffers = [{ byteLength: fixture.binary.length }, fallback];
  return fixture;
}
