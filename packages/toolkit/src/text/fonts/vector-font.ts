import {
  AssetLoadError,
  type AssetManager,
  type BitmapCharacter,
  type BitmapFont,
  InvalidArgumentError,
  type LoadOptions,
  type Savers,
  type Texture,
  Texture2D,
} from '@engine/core';
import { checkNumber, checkWord } from '../../checks.js';
import { fontSetup, vectorFonts } from './font-platform.js';

/** How TrueType, OpenType, their collections, WOFF and WOFF2 begin. */
const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'ttcf', 'wOFF', 'wOF2'];
const NOT_A_FONT = 'is not a TTF, OTF, WOFF or WOFF2 font';
const NAME = String.raw`\s*("[^"\\\n]*"|'[^'\\\n]*'|[^\s"',;(){}][^"',;(){}]*)\s*`;
/** From the middle of a line down to its baseline, in ems. */
const MIDDLE = 0.33;

/** Options for the constructor of `VectorFont`. */
export interface VectorFontOptions {
  /** As CSS's `font-family`: the system's fonts, and those of the page's `@font-face` rules. `sans-serif` by default. */
  readonly family?: string;
  /** The contents of TTF, OTF, WOFF or WOFF2 files. A character comes from the first that has it, else from `family`. */
  readonly files?: readonly Uint8Array[];
  /** From 1 to 1,000. Regular is 400, the default, and bold is 700. */
  readonly weight?: number;
  readonly style?: 'normal' | 'italic';
  /** A language tag such as `ja`, for characters whose form depends on the language. */
  readonly lang?: string;
  /** The distance between lines, as a multiple of the text's size. 1.25 by default. */
  readonly lineSpacing?: number;
}

const isFontFile = (file: Uint8Array): boolean =>
  file instanceof Uint8Array && SIGNATURES.includes(String.fromCharCode(...file.subarray(0, 4)));

/**
 * A font of the browser's, or from font files, for text in any script. As a `BitmapFont` it is empty, because each
 * glyph is drawn when a text first needs it.
 */
export class VectorFont implements BitmapFont {
  /** As they were given, with the defaults filled in. */
  readonly options: Readonly<Required<VectorFontOptions>>;
  readonly name: string;
  readonly size: number = 16;
  readonly lineHeight: number;
  readonly base: number;
  readonly pageWidth: number = 1;
  readonly pageHeight: number = 1;
  /** One blank texel, so that a text which is still empty has the shader that its glyphs will need. */
  readonly pages: readonly Texture[] = [
    new Texture2D({ width: 1, height: 1, format: 'r8unorm', data: new Uint8Array(1) }),
  ];
  readonly distanceRange: number = 1;
  readonly characters: ReadonlyMap<number, BitmapCharacter> = new Map();

  /** A string is the `family`. */
  constructor(options: VectorFontOptions | string = {}) {
    const given = typeof options === 'string' ? { family: options } : options;
    const { family = 'sans-serif', files = [], weight = 400, style = 'normal', lang = '', lineSpacing = 1.25 } = given;
    if (typeof family !== 'string' || !family.split(',').every((name) => new RegExp(`^${NAME}$`).test(name))) {
      throw new InvalidArgumentError(`A font's family is a list as in CSS, such as "Georgia, serif", not "${family}".`);
    }
    if (!Array.isArray(files) || !files.every(isFontFile)) {
      throw new InvalidArgumentError(`A font's files are a list of Uint8Arrays, and one of these ${NOT_A_FONT}.`);
    }
    checkNumber("A font's weight", weight, 1, 1000);
    checkWord("A font's style", style, ['normal', 'italic']);
    checkNumber("A font's lineSpacing", lineSpacing, 0);
    this.options = Object.freeze({ family, files: [...files], weight, style, lang: String(lang), lineSpacing });
    this.name = family;
    this.lineHeight = lineSpacing * this.size;
    this.base = (lineSpacing / 2 + MIDDLE) * this.size;
    vectorFonts.add(this);
  }

  /** Loads one font file, or several that make up for each other's missing characters. The result is ready to draw. */
  static async load(
    assets: AssetManager,
    paths: string | readonly string[],
    options: Omit<VectorFontOptions, 'files'> & LoadOptions = {},
  ): Promise<VectorFont> {
    const read = async (path: string): Promise<Uint8Array> => {
      const file = await assets.loadBytes(path, options);
      if (!isFontFile(file)) throw new AssetLoadError(path, `it ${NOT_A_FONT}.`);
      const { addFile } = await import('./font-files.js');
      await addFile(file).added.catch((cause) => {
        throw new AssetLoadError(path, 'the font is damaged.', { cause });
      });
      return file;
    };
    return new VectorFont({ ...options, files: await Promise.all([paths].flat().map(read)) });
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./font-saver.js')).savers;
  }
}

/** Chooses the font for all characters that the built-in one lacks. `undefined` is the system's `sans-serif` again. */
export function setFallbackFont(font: VectorFont | undefined): void {
  if (font !== undefined && !(font instanceof VectorFont)) {
    throw new InvalidArgumentError('The fallback font must be a VectorFont. Was an await forgotten?');
  }
  fontSetup.fallback = font;
  fontSetup.revision++;
}
