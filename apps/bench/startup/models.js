// The glTF files that the pages load. They are written here, so that no engine's own exporter has a hand in them.
import { encodePng } from '@engine/testing/playwright';

const [FLOAT, UNSIGNED_SHORT] = [5126, 5123];

class Glb {
  json = { asset: { version: '2.0' }, scene: 0, scenes: [{ nodes: [] }] };
  #parts = [];
  #length = 0;

  add(list, item) {
    this.json[list] ??= [];
    return this.json[list].push(item) - 1;
  }

  view(bytes) {
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.#length, byteLength: bytes.length });
    this.#parts.push(bytes, Buffer.alloc(-bytes.length & 3));
    this.#length += bytes.length + (-bytes.length & 3);
    return view;
  }

  accessor(rows, Type = Float32Array) {
    const { length } = rows[0];
    const values = Type.from(rows.flat());
    const bound = (pick) => rows[0].map((_, axis) => Math.fround(pick(...rows.map((row) => row[axis]))));
    return this.add('accessors', {
      bufferView: this.view(Buffer.from(values.buffer)),
      componentType: Type === Float32Array ? FLOAT : UNSIGNED_SHORT,
      type: length === 1 ? 'SCALAR' : `VEC${length}`,
      count: rows.length,
      ...(length === 3 && { min: bound(Math.min), max: bound(Math.max) }),
    });
  }

  /** `paint` gives three channels from 0 to 1. */
  texture(size, paint) {
    const data = new Uint8ClampedArray(4 * size * size);
    for (let i = 0; i < size * size; i++)
      data.set(
        paint((i % size) / size, Math.floor(i / size) / size).map((value) => 255 * value),
        4 * i,
      );
    const bufferView = this.view(encodePng({ width: size, height: size, data }));
    return { index: this.add('textures', { source: this.add('images', { bufferView, mimeType: 'image/png' }) }) };
  }

  /** A ball, flattened to `height`. */
  ball(columns, rows, height, material) {
    const vertices = { POSITION: [], NORMAL: [], TANGENT: [], TEXCOORD_0: [] };
    const indices = [];
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const [around, down] = [2 * Math.PI * (column / columns - 0.5), (Math.PI * row) / rows];
        const [x, y, z] = [Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around)];
        vertices.POSITION.push([x, y * height, z]);
        vertices.NORMAL.push([x, y / height, z].map((part) => part / Math.hypot(x, y / height, z)));
        vertices.TANGENT.push([Math.cos(around), 0, -Math.sin(around), 1]);
        vertices.TEXCOORD_0.push([column / columns, row / rows]);
        const [at, below] = [row * (columns + 1) + column, (row + 1) * (columns + 1) + column];
        if (row < rows && column < columns) indices.push([at], [below], [at + 1], [at + 1], [below], [below + 1]);
      }
    }
    const attributes = Object.fromEntries(Object.entries(vertices).map(([name, list]) => [name, this.accessor(list)]));
    return this.add('meshes', { primitives: [{ attributes, indices: this.accessor(indices, Uint16Array), material }] });
  }

  place(mesh, translation, scale) {
    this.json.scenes[0].nodes.push(this.add('nodes', { mesh, translation, scale: [scale, scale, scale] }));
  }

  toBytes() {
    const json = JSON.stringify({ ...this.json, buffers: [{ byteLength: this.#length }] });
    const text = Buffer.from(json.padEnd(json.length + (-json.length & 3)));
    const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
    const head = words(0x46546c67, 2, 28 + text.length + this.#length, text.length, 0x4e4f534a);
    return Buffer.concat([head, text, words(this.#length, 0x004e4942), ...this.#parts]);
  }
}

const wave = (at, cycles) => 0.5 + 0.5 * Math.sin(2 * Math.PI * cycles * at);
const colorOf = (seed) => (u, v) =>
  [wave(u + seed / 7, 3), wave(v + seed / 5, 2), wave(u + v, 1 + seed)].map((part) => 0.3 + 0.6 * part);
const bumps = (u, v) => [0.4 + 0.2 * wave(u + v, 9), 0.4 + 0.2 * wave(u - v, 7), 1];
const finish = (u, v) => [1, 0.5 + 0.4 * wave(u * v, 4), 0.2 * wave(u, 2)];

/** What a product page shows: a body with three maps, on a plain base. */
export function createModel() {
  const glb = new Glb();
  const maps = { baseColorTexture: glb.texture(512, colorOf(1)), metallicRoughnessTexture: glb.texture(512, finish) };
  const body = glb.add('materials', { pbrMetallicRoughness: maps, normalTexture: glb.texture(512, bumps) });
  const plain = { baseColorFactor: [0.8, 0.5, 0.2, 1], metallicFactor: 0, roughnessFactor: 0.6 };
  glb.place(glb.ball(96, 48, 1, body), [0.5, 0.8, 0], 2.4);
  glb.place(glb.ball(48, 16, 0.25, glb.add('materials', { pbrMetallicRoughness: plain })), [0, -2.4, 0], 3);
  return glb.toBytes();
}

/** 2,025 objects of 300 meshes, with 64 materials that need 16 different shaders, and 12 textures. */
export function createLargeScene() {
  const glb = new Glb();
  const colors = Array.from({ length: 10 }, (_, seed) => glb.texture(1024, colorOf(seed)));
  const [normalTexture, metallicRoughnessTexture] = [bumps, finish].map((paint) => glb.texture(1024, paint));
  for (let i = 0; i < 64; i++) {
    glb.add('materials', {
      pbrMetallicRoughness: {
        baseColorFactor: [...colorOf(i)(0.3, 0.6), 1],
        metallicFactor: 0.2,
        ...(i & 1 && { baseColorTexture: colors[(i >> 1) % colors.length] }),
        ...(i & 2 && { metallicRoughnessTexture }),
      },
      ...(i & 4 && { normalTexture }),
      ...(i & 8 && { emissiveTexture: colors[i % colors.length], emissiveFactor: [0.05, 0.05, 0.05] }),
    });
  }
  const meshes = Array.from({ length: 300 }, (_, i) => glb.ball(20, 10, 0.7 + i / 1000, i % 64));
  for (let i = 0; i < 45 * 45; i++)
    glb.place(meshes[i % meshes.length], [((i % 45) - 22) * 0.18, (Math.floor(i / 45) - 22) * 0.18, 0], 0.16);
  return glb.toBytes();
}
