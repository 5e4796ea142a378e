import { encode } from 'fast-png';
import { linearToSrgb, srgbToLinear } from '../../shared/srgb.js';
import type { Warn } from '../losses.js';
import type { Texels } from './decode-file.js';
import { ALPHA, type MapInput, type MapPlan } from './map-plan.js';

export interface BakeOptions {
  /** Whether glTF decodes the map's colours. */
  readonly srgb: boolean;
  /** Whether the row at v = 0 goes last. */
  readonly flipped: boolean;
}

/** Enough that each of the darkest sRGB values has a step of its own. */
const STEPS = 0xffff;

/** Works out a plan, in linear values, as a PNG of the size of its largest input. */
export function bake(
  plan: MapPlan,
  texels: ReadonlyMap<MapInput, Texels>,
  { srgb, flipped }: BakeOptions,
  warn: Warn,
): Uint8Array {
  const width = Math.max(1, ...[...texels.values()].map((each) => each.width));
  const height = Math.max(1, ...[...texels.values()].map((each) => each.height));
  const toSrgb = srgb && new Uint8Array(STEPS + 1).map((_, i) => Math.round(255 * linearToSrgb(i / STEPS)));
  const data = new Uint8Array(width * height * 4).fill(255);
  const plane = new Float32Array(width * height);
  let isCut = false;
  for (const [place, channel] of plan.entries()) {
    if (!channel) continue;
    plane.fill(channel.scale);
    for (const [input, from] of channel.terms) {
      const source = texels.get(input) as Texels;
      const values = resize(
        readPlane(source, from, input.decoded),
        source,
        width,
        height,
        input.texture.magFilter === 'Nearest',
      );
      for (let i = 0; i < plane.length; i++) plane[i] *= values[i];
    }
    const table = place !== ALPHA && toSrgb;
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0, to = (flipped ? height - 1 - y : y) * width * 4 + place; x < width; x++, i++, to += 4) {
        const exact = plane[i] + channel.offset;
        const value = exact > 0 ? Math.min(exact, 1) : 0;
        isCut ||= Math.abs(exact - value) > 1 / 255;
        data[to] = table ? table[Math.round(value * STEPS)] : Math.round(value * 255);
      }
    }
  }
  if (isCut) warn('its values are cut to the range from 0 to 1.');
  return encodePng(data, width, height);
}

/** One channel, as linear values. */
export function readPlane({ data }: Texels, channel: number, decoded: boolean): Float32Array {
  const plane = new Float32Array(data.length / 4);
  const toValue = decoded && channel !== ALPHA ? srgbToLinear : Number;
  const table = data instanceof Uint8Array && new Float32Array(256).map((_, byte) => toValue(byte / 255));
  for (let i = 0; i < plane.length; i++) plane[i] = table ? table[data[4 * i + channel]] : data[4 * i + channel];
  return plane;
}

function resize(plane: Float32Array, from: Texels, width: number, height: number, nearest: boolean): Float32Array {
  if (from.width === width && from.height === height) return plane;
  const placeOf = (at: number, size: number, old: number): number => {
    const place = Math.min(Math.max(((at + 0.5) * old) / size - 0.5, 0), old - 1);
    return nearest ? Math.round(place) : place;
  };
  const along = (row: number, x: number): number => {
    const left = plane[row * from.width + Math.floor(x)];
    return left + (x % 1) * (plane[row * from.width + Math.ceil(x)] - left);
  };
  return new Float32Array(width * height).map((_, at) => {
    const [x, y] = [placeOf(at % width, width, from.width), placeOf(Math.floor(at / width), height, from.height)];
    return along(Math.floor(y), x) * (1 - (y % 1)) + along(Math.ceil(y), x) * (y % 1);
  });
}

/** Alpha is left out where it is 1 throughout. */
function encodePng(data: Uint8Array, width: number, height: number): Uint8Array {
  for (let at = ALPHA; at < data.length; at += 4)
    if (data[at] < 255) return encode({ width, height, data, channels: 4 });
  for (let from = 0, to = 0; from < data.length; from++) if (from % 4 !== ALPHA) data[to++] = data[from];
  return encode({ width, height, data: data.subarray(0, width * height * 3), channels: 3 });
}
