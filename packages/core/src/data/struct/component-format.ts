/** How one number is stored. `unorm` and `snorm` map the integer's range to 0..1 and -1..1. */
export type ComponentFormat = `float${16 | 32 | 64}` | `${'uint' | 'sint' | 'unorm' | 'snorm'}${8 | 16 | 32}`;

/** Reads and writes one component at any byte offset. */
export interface Codec {
  readonly bytes: number;
  read(view: DataView, at: number): number;
  write(view: DataView, at: number, value: number): void;
}

const plainCodecs: Record<string, Codec> = {
  float16: {
    bytes: 2,
    read: (view, at) => fromHalf(view.getUint16(at, true)),
    write: (view, at, value) => view.setUint16(at, toHalf(value), true),
  },
  float32: {
    bytes: 4,
    read: (view, at) => view.getFloat32(at, true),
    write: (view, at, value) => view.setFloat32(at, value, true),
  },
  float64: {
    bytes: 8,
    read: (view, at) => view.getFloat64(at, true),
    write: (view, at, value) => view.setFloat64(at, value, true),
  },
  uint8: { bytes: 1, read: (view, at) => view.getUint8(at), write: (view, at, value) => view.setUint8(at, value) },
  sint8: { bytes: 1, read: (view, at) => view.getInt8(at), write: (view, at, value) => view.setInt8(at, value) },
  uint16: {
    bytes: 2,
    read: (view, at) => view.getUint16(at, true),
    write: (view, at, value) => view.setUint16(at, value, true),
  },
  sint16: {
    bytes: 2,
    read: (view, at) => view.getInt16(at, true),
    write: (view, at, value) => view.setInt16(at, value, true),
  },
  uint32: {
    bytes: 4,
    read: (view, at) => view.getUint32(at, true),
    write: (view, at, value) => view.setUint32(at, value, true),
  },
  sint32: {
    bytes: 4,
    read: (view, at) => view.getInt32(at, true),
    write: (view, at, value) => view.setInt32(at, value, true),
  },
};

export function codecOf(format: ComponentFormat): Codec {
  if (!format.includes('norm')) return plainCodecs[format];
  const { bytes, read, write } = plainCodecs[format.replace('norm', 'int')];
  const signed = format.startsWith('s');
  const lowest = signed ? -1 : 0;
  const scale = 2 ** (bytes * 8 - (signed ? 1 : 0)) - 1;
  return {
    bytes,
    read: (view, at) => Math.max(read(view, at) / scale, lowest),
    write: (view, at, value) => write(view, at, Math.round(Math.min(Math.max(value, lowest), 1) * scale)),
  };
}

// Every page has this table of codecs, so a library for half floats would be in every download.
const HALF_INFINITY = 0x7c00;

/** The bits of the nearest IEEE 754 half, ties to even. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return HALF_INFINITY | 0x200;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  if (magnitude >= 65520) return sign | HALF_INFINITY;
  const exponent = Math.max(Math.floor(Math.log2(magnitude)), -14);
  const steps = magnitude * 2 ** (10 - exponent);
  const rounded = steps % 2 === 0.5 ? steps - 0.5 : Math.round(steps);
  // The leading one of the significand carries into the exponent, which also covers subnormals.
  return sign | (((exponent + 14) << 10) + rounded);
}

export function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}
