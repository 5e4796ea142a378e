/// <reference path="./color-name.d.ts" />
import NAMED from 'color-name';
import { decodeSrgb } from './srgb.js';

// Colour libraries either lack today's syntax or are several times this size, and every page downloads it.

type Rgb = readonly number[];

const NUMBER = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(%|deg|grad|rad|turn)?$/;
const DEGREES: Readonly<Record<string, number>> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);

/** Linear red, green, blue and alpha, as CSS Color 4 defines them. Undefined if the text is no colour that is read here. */
export function parseCssColor(text: string): number[] | undefined {
  const css = text.trim().toLowerCase();
  if (Object.hasOwn(NAMED, css)) return [...NAMED[css].map((byte) => decodeSrgb(byte / 255)), 1];
  if (css === 'transparent') return [0, 0, 0, 0];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(css)) {
    const pairs = (css.length < 7 ? css.replace(/\w/g, '$&$&') : css).match(/\w\w/g) as string[];
    const [red, green, blue, alpha = 1] = pairs.map((pair) => Number.parseInt(pair, 16) / 255);
    return [decodeSrgb(red), decodeSrgb(green), decodeSrgb(blue), alpha];
  }

  const [, space, list = ''] = /^(rgb|hsl|oklch)a?\((.*)\)$/s.exec(css) ?? [];
  const [first, second, third, alpha = '1', extra] = list.split(/[,/]/).flatMap((part) => part.trim().split(/\s+/));
  let rgb: Rgb;
  if (space === 'rgb') rgb = [first, second, third].map((word) => decodeSrgb(share(word, 255)));
  else if (space === 'hsl') rgb = fromHsl(degrees(first), share(second, 100), share(third, 100));
  else rgb = fromOklch(share(first, 1), read(second, { '%': 0.004 }), (degrees(third) * Math.PI) / 180);
  const rgba = [...rgb, share(alpha, 1)];
  return extra === undefined && rgba.every(Number.isFinite) ? rgba : undefined;
}

/** NaN if it is no number, or has a unit that is not among these. */
function read(word: string | undefined, units: Readonly<Record<string, number>>): number {
  const [, number, unit] = NUMBER.exec(word === 'none' ? '0' : `${word}`) ?? [];
  return Number(number) * (unit ? units[unit] : 1);
}

/** Parses a number or percentage into the range 0 to 1. `whole` is the plain number that means 100%. */
function share(word: string, whole: number): number {
  return clamp(read(word, { '%': whole / 100 }) / whole);
}

function degrees(word: string): number {
  return ((read(word, DEGREES) % 360) + 360) % 360;
}

function fromHsl(hue: number, saturation: number, lightness: number): Rgb {
  const swing = saturation * Math.min(lightness, 1 - lightness);
  // Each channel is full within 60 degrees of its own hue, and absent beyond 120.
  return [0, 120, 240].map((own) => {
    const away = 180 - Math.abs(180 - Math.abs(hue - own));
    return decodeSrgb(lightness + swing * (2 * clamp(2 - away / 60) - 1));
  });
}

/** What lies outside sRGB is clipped. */
function fromOklch(lightness: number, chroma: number, hue: number): Rgb {
  const [a, b] = [Math.cos(hue), Math.sin(hue)].map((part) => part * Math.max(chroma, 0));
  const long = (lightness + 0.3963378 * a + 0.2158038 * b) ** 3;
  const medium = (lightness - 0.1055613 * a - 0.0638542 * b) ** 3;
  const short = (lightness - 0.0894842 * a - 1.2914855 * b) ** 3;
  return [
    4.0767417 * long - 3.3077116 * medium + 0.2309699 * short,
    -1.268438 * long + 2.6097574 * medium - 0.3413194 * short,
    -0.0041961 * long - 0.7034186 * medium + 1.7076147 * short,
  ].map(clamp);
}
