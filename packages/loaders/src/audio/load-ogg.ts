import type { AssetInfo, AudioData } from '@engine/core';

const PAGE_HEADER = 27;
const FIRST_PAGE = 2;
const LAST_PAGE = 4;
/** Opus counts samples at this rate, whatever it was made from. */
const OPUS_RATE = 48000;

interface Stream {
  readonly serial: number;
  readonly channels: number;
  readonly sampleRate: number;
  /** The samples at the start that a decoder drops. */
  readonly preSkip: number;
}

/** Reads the format and length of an Ogg Vorbis or Opus file. Its packets are left for the browser to decode. */
export function loadOgg(file: AssetInfo): AudioData {
  const { bytes } = file;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!hasText(view, 0, 'OggS'))
    throw new Error('This is not an Ogg file: it does not start with OggS. Check its extension.');
  let stream: Stream | undefined;
  let samples = 0;
  let ended = false;
  for (let page = 0, end = 0; !ended && page + PAGE_HEADER <= bytes.length && hasText(view, page, 'OggS'); page = end) {
    const body = page + PAGE_HEADER + bytes[page + 26];
    end = bytes.subarray(page + PAGE_HEADER, body).reduce((sum, segment) => sum + segment, body);
    if (end > bytes.length) break;
    const flags = bytes[page + 5];
    const serial = view.getUint32(page + 14, true);
    if (flags & FIRST_PAGE)
      stream ??= identify(new DataView(bytes.buffer, bytes.byteOffset + body, end - body), serial);
    if (serial !== stream?.serial) continue;
    // A page in which no packet ends has -1.
    samples = Math.max(samples, Number(view.getBigInt64(page + 6, true)));
    ended = (flags & LAST_PAGE) !== 0;
  }
  if (!stream) throw new Error('The file holds no Vorbis or Opus sound, or is cut short.');
  const { channels, sampleRate, preSkip } = stream;
  if (channels < 1 || sampleRate < 1) throw new Error(`The sound claims ${channels} channels at ${sampleRate} Hz.`);
  if (samples <= preSkip) throw new Error('The file has headers but no sound. Is it cut short?');
  const duration = (samples - preSkip) / sampleRate;
  if (!ended) file.warn(`it is cut short or damaged after ${duration.toFixed(2)} seconds.`);
  return { sampleRate, channels, duration, encoded: bytes };
}

function identify(packet: DataView, serial: number): Stream | undefined {
  if (packet.byteLength < 16) return undefined;
  if (hasText(packet, 0, '\x01vorbis')) {
    return { serial, channels: packet.getUint8(11), sampleRate: packet.getUint32(12, true), preSkip: 0 };
  }
  if (!hasText(packet, 0, 'OpusHead')) return undefined;
  return { serial, channels: packet.getUint8(9), sampleRate: OPUS_RATE, preSkip: packet.getUint16(10, true) };
}

function hasText(view: DataView, at: number, text: string): boolean {
  return at + text.length <= view.byteLength && [...text].every((c, i) => view.getUint8(at + i) === c.charCodeAt(0));
}
