import { type Control, EngineError, type RenderManager, type Spatial, type ViewPort } from '@engine/core';
import type { ShapedText } from '../text/shaped-text.js';

type Shaping = typeof import('../text/shaped-text.js');

let shaping: Shaping | undefined;

/**
 * Imports the code for text in any script, which most pages never need. It then rebuilds its text when a font arrives,
 * or when a camera comes near enough to need finer glyphs.
 */
export class ShapingControl implements Control {
  readonly transient = true;
  /** Undefined until the code has arrived. */
  shaped: ShapedText | undefined = shaping && new shaping.ShapedText();
  readonly #text: Spatial & { readonly size: number };
  readonly #build: () => void;
  readonly #arrival: Promise<void> | undefined;
  #failure: unknown;

  constructor(text: Spatial & { readonly size: number }, build: () => void) {
    this.#text = text;
    this.#build = build;
    if (shaping) return;
    this.#arrival = import('../text/shaped-text.js').then(
      (code) => {
        shaping = code;
        this.shaped = new code.ShapedText();
        this.#refresh();
      },
      (cause) => {
        throw new EngineError(`The code for text in any script could not be loaded: ${cause?.message}`, { cause });
      },
    );
    this.#arrival.catch((error) => {
      this.#failure = error;
    });
  }

  update(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    shaping?.pollFonts();
    if (this.shaped?.relax()) this.#build();
    this.#refresh();
  }

  render(_renderManager: RenderManager, { camera }: ViewPort): void {
    if (this.shaped?.see(this.#text, this.#text.size, camera)) this.#build();
  }

  async whenDrawable(): Promise<void> {
    await this.#arrival;
    await this.shaped?.untilLoaded(() => this.#refresh());
  }

  #refresh(): void {
    if (this.shaped?.isStale && this.#text.controls.includes(this)) this.#build();
  }
}
