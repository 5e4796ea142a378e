import type { AssetInfo } from '@engine/core';
import { Scanner } from '../shared/scanner.js';
import { quote } from '../shared/text.js';
import type { Place, Warnings } from '../shared/warnings.js';

/** A typed array that grows. */
class List<Values extends Float32Array | Int32Array> {
  length = 0;
  #values: Values;

  constructor(Type: new (length: number) => Values) {
    this.#values = new Type(1024);
  }

  get values(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new (this.#values.constructor as new (length: number) => Values)(this.length * 2);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }
}

/** The values of `v`, `vt` or `vn`, and which of them each corner takes: -1 for none. */
class Channel {
  readonly values = new List(Float32Array);
  readonly indices = new List(Int32Array);
  /** An index may come before its value, so the largest is checked at the end. */
  largest = { index: 0, line: 0 };
  readonly plural: string;
  readonly components: number;

  constructor(plural: string, components: number) {
    this.plural = plural;
    this.components = components;
  }

  get count(): number {
    return this.values.length / this.components;
  }

  refer(index: number, scanner: Scanner): void {
    if (index > this.largest.index) {
      this.largest.index = index;
      this.largest.line = scanner.line;
    }
    if (index < -this.count)
      scanner.fail(`A corner refers to ${index}, but only ${this.count} ${this.plural} precede it.`);
    this.indices.push(index < 0 ? this.count + index : index - 1);
  }
}

/** The faces of one group that have the same material. */
export interface ObjPart {
  readonly name: string;
  readonly material: string | undefined;
  /** Where the material is named. */
  readonly place: Place;
  readonly mode: 'Triangles' | 'Lines' | 'Points';
  readonly faces: number[];
}

const LEAST_CORNERS = { Triangles: 3, Lines: 2, Points: 1 };
/** These change nothing that is drawn. */
const WITHOUT_EFFECT = ['vp', 'mg', 'bevel', 'c_interp', 'd_interp', 'lod', 'shadow_obj', 'trace_obj', 'usemap'];

/** The statements of an OBJ file. */
export class ObjFile {
  readonly positions = new Channel('vertices', 3);
  readonly uvs = new Channel('texture coordinates', 2);
  readonly normals = new Channel('normals', 3);
  /** Three for each position, or none. */
  readonly colors = new List(Float32Array);
  readonly starts = new List(Int32Array);
  /** By face. 0 is flat. */
  readonly smoothingGroups = new List(Int32Array);
  readonly parts = new Map<string, ObjPart>();
  readonly libraries = new Map<string, Place>();
  readonly #scanner: Scanner;
  readonly #warnings: Warnings;
  readonly #state: { o?: string; g?: string; usemtl?: string } = {};
  #materialLine = 1;
  #smoothingGroup = 0;
  #part: ObjPart | undefined;

  constructor(file: AssetInfo, warnings: Warnings) {
    const scanner = new Scanner(file.bytes, file.path);
    this.#scanner = scanner;
    this.#warnings = warnings;
    this.starts.push(0);
    for (; !scanner.done; scanner.nextLine()) if (scanner.more()) this.#read(scanner.keyword());

    for (const { largest, count, plural, indices } of [this.positions, this.uvs, this.normals]) {
      // Some tools refer to coordinates or normals that they never write.
      if (count === 0 && indices !== this.positions.indices) {
        indices.values.fill(-1);
        if (largest.index > 0) this.#warn(`corners refer to ${plural}, but there are none.`, largest.line);
      } else if (largest.index > count) {
        scanner.fail(`A corner refers to ${largest.index}, but there are only ${count} ${plural}.`, largest.line);
      }
    }
    if (this.positions.count === 0) scanner.fail('This is not an OBJ model: it has no vertices.', 1);
    if (this.parts.size > 0) return;
    // Scanners write point clouds as bare vertices.
    for (let i = 1; i <= this.positions.count; i++) {
      for (const channel of [this.positions, this.uvs, this.normals]) {
        channel.refer(channel.count === this.positions.count ? i : 0, scanner);
      }
    }
    this.#endFace('Points');
  }

  #read(keyword: string): void {
    const scanner = this.#scanner;
    if (keyword === 'v') this.#readVertex();
    else if (keyword === 'f' || keyword === 'fo') this.#readFace('Triangles');
    else if (keyword === 'vt') {
      this.uvs.values.push(this.#finite(0));
      this.uvs.values.push(scanner.more() ? this.#finite(0) : 0);
      // The depth in a 3D texture.
      if (scanner.more()) scanner.number();
      this.#endNumbers(keyword);
    } else if (keyword === 'vn') {
      for (let i = 0; i < 3; i++) this.normals.values.push(this.#finite(0));
      this.#endNumbers(keyword);
    } else if (keyword === 'l') this.#readFace('Lines');
    else if (keyword === 'p') this.#readFace('Points');
    else if (keyword === 'mtllib') this.libraries.set(scanner.name(), scanner.placeAt());
    else if (keyword === 's') {
      const group = scanner.name().split('#')[0].trim();
      this.#smoothingGroup = /^on$/i.test(group) ? 1 : Number(group) || 0;
      if (!/^(\d+|on|off|null)$/i.test(group)) this.#warn(`s takes a whole number or "off", not ${quote(group)}.`);
    } else if (keyword === 'o' || keyword === 'g' || keyword === 'usemtl') {
      if (keyword === 'o') this.#state.g = undefined;
      if (keyword === 'usemtl') this.#materialLine = scanner.line;
      this.#state[keyword] = scanner.name();
      this.#part = undefined;
    } else if (!WITHOUT_EFFECT.includes(keyword)) this.#warn(`${quote(keyword)} statements are left out.`);
  }

  #warn(message: string, line?: number): void {
    this.#warnings.add(this.#scanner.placeAt(line), message);
  }

  /** Exporters write NaN for the normals and coordinates of faces without area. */
  #finite(fallback: number): number {
    const value = this.#scanner.number();
    if (Number.isFinite(Math.fround(value))) return value;
    this.#warn(`a number that is not finite is read as ${fallback}.`);
    return fallback;
  }

  #endNumbers(keyword: string): void {
    if (this.#scanner.more()) this.#warn(`${keyword} has more values than it takes, and the last are ignored.`);
  }

  #readVertex(): void {
    const scanner = this.#scanner;
    const { values } = this.positions;
    for (let i = 0; i < 3; i++) {
      const value = Math.fround(scanner.number());
      if (!Number.isFinite(value)) scanner.fail(`A vertex has a coordinate that is ${value}.`);
      values.push(value);
    }
    // One further number is a weight, which only curves use. Three are a colour.
    const red = scanner.more() ? this.#finite(1) : 1;
    const colored = scanner.more();
    if (!colored && this.colors.length === 0) return;
    while (this.colors.length < values.length - 3) this.colors.push(Number.NaN);
    this.colors.push(colored ? red : Number.NaN);
    for (let i = 0; i < 2; i++) this.colors.push(colored ? this.#finite(1) : Number.NaN);
    this.#endNumbers('v');
  }

  #readFace(mode: ObjPart['mode']): void {
    const scanner = this.#scanner;
    const first = this.positions.indices.length;
    while (scanner.more()) {
      this.positions.refer(
        scanner.index() || scanner.fail('A corner has no vertex. They are counted from 1.'),
        scanner,
      );
      const uv = scanner.index();
      const normal = scanner.index(true);
      if (Number.isNaN(uv + normal)) this.#warn('an index of 0 is read as none. They are counted from 1.');
      this.uvs.refer(uv || 0, scanner);
      this.normals.refer(normal || 0, scanner);
    }
    if (this.positions.indices.length - first >= LEAST_CORNERS[mode]) {
      this.#endFace(mode);
      return;
    }
    if (scanner.done) scanner.fail('The file is truncated: it ends inside a face.');
    this.#warn('faces with too few corners are left out.');
    for (const { indices } of [this.positions, this.uvs, this.normals]) indices.length = first;
  }

  #endFace(mode: ObjPart['mode']): void {
    if (this.#part?.mode !== mode) {
      const { o, g, usemtl: material } = this.#state;
      const key = JSON.stringify([o, g, material, mode]);
      const place = this.#scanner.placeAt(this.#materialLine);
      this.#part = this.parts.get(key) ?? { name: g || o || '', material, place, mode, faces: [] };
      this.parts.set(key, this.#part);
    }
    this.#part.faces.push(this.smoothingGroups.length);
    this.smoothingGroups.push(this.#smoothingGroup);
    this.starts.push(this.positions.indices.length);
  }
}
