import { Memo } from '../memo.js';
import { SaveError } from '../saving/errors.js';
import { Losses } from './losses.js';

/** Fields that are undefined are not written. */
export type Json = Record<string, unknown>;

export type AccessorData = Float32Array | Uint8Array | Uint16Array | Uint32Array;

export interface AccessorOptions {
  readonly use?: keyof typeof TARGETS;
  /** Positions and key times must state their least and greatest values. */
  readonly bounded?: boolean;
}

const TARGETS = { vertices: 34962, indices: 34963 };
const TYPES: Record<number, string> = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
const COMPONENT_TYPES = { Uint8Array: 5121, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [HEADER_SIZE, CHUNK_HEADER_SIZE] = [12, 8];
const MAX_SIZE = 2 ** 31 - 1;

const padded = (size: number): number => Math.ceil(size / 4) * 4;

/** The file while it is written: its JSON, its one buffer, and what it could not hold. */
export class GltfFile {
  readonly losses = new Losses();
  /** Work that has to wait, such as encoding an image. */
  readonly pending: (() => Promise<void>)[] = [];
  readonly #json: Json = { asset: { version: '2.0', generator: '@engine/loaders' } };
  readonly #indices = new Map<object, number>();
  readonly #shared = new Memo<Json>();
  readonly #ids = new Map<object, number>();
  readonly #parts: [offset: number, bytes: Uint8Array][] = [];
  #size = 0;

  /** An entry's place in a list, such as `nodes`, which it joins when that is first asked. It can be edited later. */
  indexOf(list: string, entry: Json): number {
    if (!this.#indices.has(entry)) this.#indices.set(entry, this.#listAt(list).push(entry) - 1);
    return this.#indices.get(entry) as number;
  }

  /** Like `indexOf`, for a finished entry. Equal entries are written once, if their tags are equal too. */
  share(list: string, entry: Json, tag = ''): number {
    return this.indexOf(
      list,
      this.#shared.get(`${list} ${tag} ${JSON.stringify(entry)}`, () => entry),
    );
  }

  /** A number that stands for an object in the key of a memo. */
  idOf(object: object): number {
    if (!this.#ids.has(object)) this.#ids.set(object, this.#ids.size);
    return this.#ids.get(object) as number;
  }

  /** Sets a field at a path of keys, and declares the extensions that the path passes through. */
  set(owner: Json, path: readonly string[], value: unknown): void {
    let at = owner;
    for (const [i, key] of path.entries()) {
      if (path[i - 1] === 'extensions') this.declare(key);
      at[key] = i === path.length - 1 ? value : (at[key] ?? {});
      at = at[key] as Json;
    }
  }

  declare(extension: string, list: 'extensionsUsed' | 'extensionsRequired' = 'extensionsUsed'): void {
    const names = this.#listAt(list);
    if (!names.includes(extension)) names.push(extension);
  }

  /** The data is kept, not copied. */
  addView({ buffer, byteOffset, byteLength }: ArrayBufferView, target?: number): number {
    const offset = this.#size;
    this.#parts.push([offset, new Uint8Array(buffer, byteOffset, byteLength)]);
    this.#size += padded(byteLength);
    return this.indexOf('bufferViews', { buffer: 0, byteOffset: offset, byteLength, target });
  }

  addAccessor(data: AccessorData, components: number, { use, bounded }: AccessorOptions = {}): number {
    return this.indexOf('accessors', {
      bufferView: this.addView(data, use && TARGETS[use]),
      componentType: COMPONENT_TYPES[data[Symbol.toStringTag]],
      type: TYPES[components],
      count: data.length / components,
      ...(bounded && boundsOf(data, components)),
    });
  }

  toGlb(): Uint8Array<ArrayBuffer> {
    const buffers = this.#size > 0 ? [{ byteLength: this.#size }] : undefined;
    const text = new TextEncoder().encode(JSON.stringify({ ...this.#json, scene: 0, buffers }));
    const textStart = HEADER_SIZE + CHUNK_HEADER_SIZE;
    const textEnd = textStart + padded(text.length);
    const size = textEnd + (buffers ? CHUNK_HEADER_SIZE + this.#size : 0);
    if (size > MAX_SIZE) throw new SaveError('The file would be 2 GiB or more. Export the scene in parts.');

    const glb = new Uint8Array(size).fill(' '.charCodeAt(0), textStart, textEnd);
    const words = new Uint32Array(glb.buffer);
    words.set([MAGIC, 2, size, padded(text.length), JSON_CHUNK]);
    glb.set(text, textStart);
    if (buffers) words.set([this.#size, BINARY_CHUNK], textEnd / 4);
    for (const [offset, bytes] of this.#parts) glb.set(bytes, textEnd + CHUNK_HEADER_SIZE + offset);
    return glb;
  }

  /** An extension's list is named by its path: `extensions/KHR_lights_punctual/lights`. */
  #listAt(name: string): unknown[] {
    const path = name.split('/');
    const known = path.reduce<unknown>((owner, key) => (owner as Json | undefined)?.[key], this.#json);
    const list = (known ?? []) as unknown[];
    if (!known) this.set(this.#json, path, list);
    return list;
  }
}

function boundsOf(data: AccessorData, components: number): { min: number[]; max: number[] } {
  const [min, max] = [[...data.subarray(0, components)], [...data.subarray(0, components)]];
  for (let axis = 0; axis < components; axis++) {
    for (let at = axis; at < data.length; at += components) {
      if (data[at] < min[axis]) min[axis] = data[at];
      if (data[at] > max[axis]) max[axis] = data[at];
    }
  }
  return { min, max };
}
