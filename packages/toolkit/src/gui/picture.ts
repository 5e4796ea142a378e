import { type Cloner, type ColorInput, Geometry, Quad, type Savers, type Texture, toLinearColor } from '@engine/core';
import type { vec4 } from 'gl-matrix';
import { createSpriteMaterial, type SpriteMaterial } from './sprite-material.js';

/** Options for the constructor of `Picture`. */
export interface PictureOptions {
  readonly name?: string;
  /** Without one, the picture is a plain rectangle of its colour. */
  readonly texture?: Texture;
  /** Both default to the texture's size. If only one is given, the other keeps the texture's shape. */
  readonly width?: number;
  readonly height?: number;
  readonly color?: ColorInput;
}

/** One mesh for all, so that pictures of one texture are one draw. */
let square: Quad | undefined;

/** A blended rectangle whose origin is its bottom left corner. Its width and height are its local scale. */
export class Picture extends Geometry {
  constructor({ name = 'picture', texture, width, height, color = [1, 1, 1] }: PictureOptions = {}) {
    if (!square || square.disposed) square = new Quad(1, 1);
    super(name, square, createSpriteMaterial());
    this.texture = texture;
    this.color = color;
    const { width: across = 1, height: up = 1 } = texture?.image ?? {};
    this.width = width ?? (height === undefined ? across : (height * across) / up);
    this.height = height ?? (this.width * up) / across;
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./picture-saver.js')).savers;
  }

  get texture(): Texture | undefined {
    return this.#sprite.get('Texture');
  }

  set texture(texture: Texture | undefined) {
    this.#sprite.set('Texture', texture ?? null);
  }

  /** Multiplies the texture. */
  get color(): vec4 {
    return this.#sprite.get('Color') as vec4;
  }

  set color(color: ColorInput) {
    this.#sprite.set('Color', toLinearColor(color));
  }

  get width(): number {
    return this.localScale[0];
  }

  set width(width: number) {
    this.setLocalScale(width, this.height, 1);
  }

  get height(): number {
    return this.localScale[1];
  }

  set height(height: number) {
    this.setLocalScale(this.width, height, 1);
  }

  /** Keeps its z, which orders it among the rest of the GUI. */
  setPosition(x: number, y: number): this {
    return this.setLocalTranslation(x, y, this.localTranslation[2]);
  }

  override createClone(cloner: Cloner): Picture {
    const clone = new Picture();
    clone.material = this.material && cloner.material(this.material);
    return clone;
  }

  get #sprite(): SpriteMaterial {
    return this.material as SpriteMaterial;
  }
}
