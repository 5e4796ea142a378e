import { deflateSync } from 'node:zlib';

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export function tga({ type, bits, width, height, descriptor = 0, palette = [], paletteStart = 0, id = '' }, pixels) {
  const paletteHeader = join(shorts(paletteStart, palette.length / 3), [palette.length > 0 ? 24 : 0]);
  const start = [id.length, Number(palette.length > 0), type];
  return join(start, paletteHeader, shorts(0, 0, width, height), [bits, descriptor], id, palette, pixels);
}

export function hdr(size, bytes) {
  return join(`#?RADIANCE\n# a comment\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`, bytes);
}

export function pfm(kind, width, height, values, littleEndian = true) {
  const floats = Buffer.from(Float32Array.from(values).buffer);
  return join(
    `${kind}\n${width} ${height}\n${littleEndian ? '-1.0' : '1.0'}\n`,
    littleEndian ? floats : floats.swap32(),
  );
}

/** `format` is a four-character code, a DXGI number, or `[flags, bits, ...masks]`. */
export function dds({ format, width, height, depth = 0, levels = 0, caps = 0, layers = 1 }, bytes) {
  const code = typeof format === 'number' ? 'DX10' : format;
  const pixels = Array.isArray(code) ? words(code[0], 0, ...code.slice(1)) : join(words(4), code, Buffer.alloc(20));
  const header = join('DDS ', words(124, 0, height, width, 0, depth, levels), Buffer.alloc(44), words(32), pixels);
  return join(header, words(0, caps, 0, 0, 0), code === 'DX10' ? words(format, 3, 0, layers, 0) : [], bytes);
}

/** One Zstandard frame of one raw block. */
export function zstd(bytes) {
  const blockHeader = words((bytes.length << 3) | 1).subarray(0, 3);
  return join(words(0xfd2fb528), [0xa0], words(bytes.length), blockHeader, bytes);
}

export function ktx2({ vkFormat, width, height, faces = 1, scheme = 0, model = 1, transfer = 2, note = '' }, levels) {
  const packed = levels.map((level) => ({ 2: zstd, 3: deflateSync })[scheme]?.(Buffer.from(level)) ?? level);
  const descriptor = join(words(44, 0), shorts(2, 40), [model, 1, transfer, 0, 3, 3, 0, 0, 16], Buffer.alloc(23));
  const values = note ? join(words(note.length), note) : [];
  const descriptorAt = 80 + levels.length * 24;
  let at = descriptorAt + descriptor.length + values.length;
  const index = packed.map(({ length }, level) => {
    at += length;
    return words(at - length, 0, length, 0, levels[level].length, 0);
  });
  return join(
    Buffer.from('\xabKTX 20\xbb\r\n\x1a\n', 'latin1'),
    words(vkFormat, 1, width, height, 0, 0, faces, levels.length, scheme),
    words(
      descriptorAt,
      descriptor.length,
      values.length && descriptorAt + descriptor.length,
      values.length,
      0,
      0,
      0,
      0,
    ),
    ...index,
    descriptor,
    values,
    ...packed,
  );
}

/** A UASTC block of one colour: mode 8's five-bit code, then the four channels. */
function solidBlock(color) {
  const bits = color.reduce((sum, value, i) => sum | (BigInt(value) << BigInt(5 + i * 8)), 0x17n);
  return Buffer.from(BigUint64Array.of(bits, 0n).buffer);
}

/** 4×8 texels of Basis Universal, with one colour above another. */
export function basisKtx2(top, bottom, options = {}) {
  return ktx2({ vkFormat: 0, model: 166, width: 4, height: 8, ...options }, [
    join(solidBlock(top), solidBlock(bottom)),
  ]);
}
