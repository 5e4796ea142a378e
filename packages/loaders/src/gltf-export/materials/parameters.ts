import { Material, Texture2D } from '@engine/core';
import type { MapInput } from '../textures/map-plan.js';

/** Those that say how the engine draws, or have no effect alone. */
const TECHNICAL =
  /^(UseInstancing|NumberOf\w+|BoneMatrices|Morph\w+|BoundDrawBuffer|BackfaceShadows|ParallaxHeight|\w*SpecularAA\w*)$/;

/** Reads the parameters of any material by name, and knows which of them nobody has read. */
export class Parameters {
  /** Whether a clip changes some of them. */
  readonly animated: boolean;
  readonly #material: Material;
  readonly #read = new Set<string>();

  constructor(material: Material, animated: boolean) {
    this.animated = animated;
    this.#material = material;
  }

  /** The names of those that were set to something, and then not read. */
  get unread(): string[] {
    const material = this.#material;
    const plain = new Material(material.def);
    return [...material.def.parameters.keys()].filter((name) => {
      const value = material.get(name);
      if (this.#read.has(name) || TECHNICAL.test(name) || value === undefined) return false;
      const usual = plain.get(name);
      if (usual !== undefined) return Array.isArray(value) ? `${value}` !== `${usual}` : value !== usual;
      return Array.isArray(value) ? value.slice(0, 3).some(Boolean) : Boolean(value);
    });
  }

  declares(name: string): boolean {
    return this.#material.def.parameters.has(name);
  }

  flag(name: string): boolean {
    return this.#get(name) === true;
  }

  number(name: string): number | undefined {
    const value = this.#get(name);
    return typeof value === 'number' ? value : undefined;
  }

  numbers(name: string): number[] | undefined {
    const value = this.#get(name);
    return Array.isArray(value) ? (value as number[]) : undefined;
  }

  /** Four numbers, whatever the parameter has. */
  color(name: string): number[] | undefined {
    const value = this.numbers(name);
    return value && [0, 0, 0, 1].map((usual, i) => value[i] ?? usual);
  }

  map(name: string): MapInput | undefined {
    const parameter = this.#material.def.parameters.get(name);
    if (parameter?.type !== 'Texture2D') return undefined;
    const texture = this.#get(name);
    const isSeparate = name === 'LightMap' && this.flag('SeparateTexCoord');
    const set = Number(this.flag(`${name}UsesTexCoord2`) || isSeparate);
    const transform = this.numbers(`${name}Transform`);
    if (!(texture instanceof Texture2D)) return undefined;
    const { format, colorSpace } = texture.image;
    const canBeSrgb = /^(rgba8unorm|bc[1237]-|etc2|astc)/.test(format);
    const decoded = format.endsWith('-srgb') || (canBeSrgb && colorSpace === 'sRGB' && !parameter.linear);
    return { texture, decoded, set, transform };
  }

  #get(name: string): unknown {
    this.#read.add(name);
    return this.declares(name) ? this.#material.get(name) : undefined;
  }
}
