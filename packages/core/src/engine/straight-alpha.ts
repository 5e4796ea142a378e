import { decodeSrgb, encodeSrgb } from '../base/srgb.js';

const same = (value: number): number => value;

/**
 * Converts RGBA8 that holds linear colour times alpha, in place. Light that is brighter than its alpha allows, such as a
 * glow over nothing, gets the alpha that it needs to show on a page.
 */
export function toStraightAlpha(pixels: Uint8Array, srgb: boolean): void {
  const [toLinear, toEncoded] = srgb ? [decodeSrgb, encodeSrgb] : [same, same];
  const linear = Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255));
  for (let at = 0; at < pixels.length; at += 4) {
    const byte = pixels[at + 3];
    if (byte === 255) continue;
    // Four samples give coverage in quarters, which a byte cannot hold exactly. Dividing by the exact alpha gives an
    // edge its surface's colour.
    const quarter = Math.round((4 * byte) / 255) / 4;
    const alpha = Math.abs(255 * quarter - byte) <= 0.5 ? quarter : byte / 255;
    const cover = Math.max(alpha, linear[Math.max(pixels[at], pixels[at + 1], pixels[at + 2])]);
    if (cover === 0) continue;
    for (let i = at; i < at + 3; i++) pixels[i] = Math.round(255 * toEncoded(linear[pixels[i]] / cover));
    pixels[at + 3] = Math.min(Math.round(byte + 255 * (toEncoded(cover) - toEncoded(alpha))), 255);
  }
}
