import type { AssetInfo, AudioData } from '@engine/core';

type SampleReader = (view: DataView, at: number) => number;

const EXTENSIBLE = 0xfffe;
/** By format tag, then by the bytes of a sample. */
const READERS: Readonly<Record<number, Readonly<Record<number, SampleReader>>>> = {
  1: {
    1: (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
    2: (view, at) => view.getInt16(at, true) / 2 ** 15,
    3: (view, at) => (view.getInt8(at + 2) * 2 ** 16 + view.getUint16(at, true)) / 2 ** 23,
    4: (view, at) => view.getInt32(at, true) / 2 ** 31,
  },
  3: { 4: (view, at) => view.getFloat32(at, true), 8: (view, at) => view.getFloat64(at, true) },
};
const CODECS: Readonly<Record<number, string>> = { 2: 'ADPCM', 6: 'A-law', 7: 'µ-law', 17: 'IMA ADPCM', 85: 'MP3' };

/** Decodes a RIFF WAVE file of whole-number or floating-point samples. */
export function loadWav(file: AssetInfo): AudioData {
  const { format, data } = findChunks(file);
  const stated = format.getUint16(0, true);
  const tag = stated === EXTENSIBLE && format.byteLength >= 26 ? format.getUint16(24, true) : stated;
  const channels = format.getUint16(2, true);
  const sampleRate = format.getUint32(4, true);
  const bitsPerSample = format.getUint16(14, true);
  const size = Math.ceil(bitsPerSample / 8);
  const read = READERS[tag]?.[size];
  if (!read) {
    const codec = CODECS[tag] ?? `format ${tag} with ${bitsPerSample} bits`;
    throw new Error(`The samples are in ${codec}, which is not supported. Save the sound as PCM, or as MP3.`);
  }
  if (channels < 1 || sampleRate < 1) throw new Error(`The sound claims ${channels} channels at ${sampleRate} Hz.`);

  const frames = Math.floor(data.byteLength / (size * channels));
  const samples = Array.from({ length: channels }, (_, channel) => {
    const values = new Float32Array(frames);
    for (let i = 0; i < frames; i++) values[i] = read(data, (i * channels + channel) * size);
    return values;
  });
  return { sampleRate, channels, duration: frames / sampleRate, bitsPerSample, samples };
}

function findChunks(file: AssetInfo): { format: DataView; data: DataView } {
  const { bytes } = file;
  const nameAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (nameAt(0) !== 'RIFF' || nameAt(8) !== 'WAVE') {
    throw new Error('This is not a WAV file: it does not start with RIFF and WAVE. Check its extension.');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let format: DataView | undefined;
  let data: DataView | undefined;
  for (let at = 12; at + 8 <= bytes.length && !(format && data); ) {
    const stated = view.getUint32(at + 4, true);
    const size = Math.min(stated, bytes.length - at - 8);
    const chunk = new DataView(bytes.buffer, bytes.byteOffset + at + 8, size);
    if (nameAt(at) === 'fmt ' && size >= 16) format = chunk;
    if (nameAt(at) === 'data') {
      data = chunk;
      // A program that writes to a pipe cannot know the length, and states about the largest.
      if (size < stated && stated < 0x7fff0000)
        file.warn(`it is cut short: ${size} of ${stated} bytes of sound remain.`);
    }
    at += 8 + stated + (stated % 2);
  }
  if (!format || !data) throw new Error(`The file has no "${format ? 'data' : 'fmt '}" chunk. Is it cut short?`);
  return { format, data };
}
