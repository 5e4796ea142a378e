import type { Shape } from './shapes.js';

/** glTF's JSON, of which this benchmark reads next to nothing. */
export type Json = Record<string, unknown>;
export type Paint = (u: number, v: number) => readonly number[];

const TEXTURE_SIZE = 64;
const [FLOAT, UNSIGNED_INT] = [5126, 5125];

export function dataUri(bytes: Uint8Array): string {
  return `data:application/octet-stream;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** A PNG, as a data URI. `paint` gives channels from 0 to 1; alpha may be left out. */
export function paintPng(paint: Paint, size: number = TEXTURE_SIZE): string {
  const image = new ImageData(size, size);
  for (let i = 0; i < size * size; i++) {
    const [r, g, b, a = 1] = paint(((i % size) + 0.5) / size, (Math.floor(i / size) + 0.5) / size);
    image.data.set([255 * r, 255 * g, 255 * b, 255 * a], 4 * i);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** Appends to one of a file's lists, and returns the index. */
export function append(file: Json, list: string, item: unknown): number {
  file[list] ??= [];
  return (file[list] as unknown[]).push(item) - 1;
}

export function addRoot(file: Json, node: Json): number {
  const index = append(file, 'nodes', node);
  append((file.scenes as Json[])[(file.scene as number) ?? 0], 'nodes', index);
  return index;
}

/** Writes a glTF file as plain JSON, so that no renderer's own writer has a hand in it. */
export class Builder {
  readonly file: Json = { asset: { version: '2.0' }, scene: 0, scenes: [{}] };

  accessor(values: Float32Array | Uint32Array, size: number, extra: Json = {}): number {
    const { file } = this;
    const { byteLength } = values;
    const buffer = append(file, 'buffers', { byteLength, uri: dataUri(new Uint8Array(values.buffer)) });
    return append(file, 'accessors', {
      bufferView: append(file, 'bufferViews', { buffer, byteLength }),
      componentType: values instanceof Float32Array ? FLOAT : UNSIGNED_INT,
      type: size === 1 ? 'SCALAR' : `VEC${size}`,
      count: values.length / size,
      ...extra,
    });
  }

  /** Returns what a material puts in a texture's place. */
  texture(paint: Paint, extra: Json = {}): Json {
    const source = append(this.file, 'images', { uri: paintPng(paint), mimeType: 'image/png' });
    const sampler = append(this.file, 'samplers', { magFilter: 9729, minFilter: 9987 });
    return { index: append(this.file, 'textures', { source, sampler }), ...extra };
  }

  /** Returns the index of a new mesh. */
  mesh(shape: Shape, material: Json): number {
    const attributes = Object.fromEntries(
      Object.entries(shape.attributes).map(([name, { values, size }]) => {
        const bounds = name === 'POSITION' ? shape.bounds : {};
        return [name, this.accessor(Float32Array.from(values), size, bounds)];
      }),
    );
    const indices = this.accessor(Uint32Array.from(shape.indices), 1);
    const primitive = { attributes, indices, material: append(this.file, 'materials', material) };
    return append(this.file, 'meshes', { primitives: [primitive] });
  }

  add(shape: Shape, material: Json, node: Json = {}): void {
    addRoot(this.file, { mesh: this.mesh(shape, material), ...node });
  }
}
