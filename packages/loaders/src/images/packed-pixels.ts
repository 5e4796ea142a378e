/** Little-endian pixels of up to four bytes, and the bits that red, green, blue and alpha take in them. */
export interface PixelMasks {
  readonly bytes: number;
  readonly masks: readonly number[];
}

export const GREY: PixelMasks = { bytes: 1, masks: [0xff, 0xff, 0xff, 0] };
export const GREY_ALPHA: PixelMasks = { bytes: 2, masks: [0xff, 0xff, 0xff, 0xff00] };
export const RGB: PixelMasks = { bytes: 3, masks: [0xff, 0xff00, 0xff0000, 0] };
export const BGR: PixelMasks = { bytes: 3, masks: [0xff0000, 0xff00, 0xff, 0] };
export const BGRX: PixelMasks = { ...BGR, bytes: 4 };
export const BGRA: PixelMasks = { bytes: 4, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
export const BGRA_5551: PixelMasks = { bytes: 2, masks: [0x7c00, 0x3e0, 0x1f, 0x8000] };

/** To RGBA8. A colour without bits is 0, and alpha without bits is opaque. */
export function expandPixels(packed: Uint8Array, { bytes, masks }: PixelMasks): Uint8Array {
  const texels = new Uint8Array((packed.length / bytes) * 4);
  for (const [channel, mask] of masks.entries()) {
    const shift = 31 - Math.clz32(mask & -mask);
    if (mask === 0) {
      for (let to = channel; to < texels.length; to += 4) texels[to] = channel === 3 ? 255 : 0;
    } else if (mask >>> shift === 0xff && shift % 8 === 0) {
      for (let to = channel, at = shift / 8; to < texels.length; to += 4, at += bytes) texels[to] = packed[at];
    } else {
      const scale = 255 / (mask >>> shift);
      for (let to = channel, at = 0; to < texels.length; to += 4, at += bytes) {
        let pixel = 0;
        for (let i = 0; i < bytes; i++) pixel |= packed[at + i] << (i * 8);
        texels[to] = ((pixel & mask) >>> shift) * scale + 0.5;
      }
    }
  }
  return texels;
}

/** Reverses each row of pixels of `size` bytes, in place. */
export function mirrorRows(texels: Uint8Array, width: number, size: number): void {
  for (let row = 0; row < texels.length; row += width * size) texels.subarray(row, row + width * size).reverse();
  for (let at = 0; at < texels.length; at += size) texels.subarray(at, at + size).reverse();
}
