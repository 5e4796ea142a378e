import type { AssetInfo, AssetLoader, AudioData } from '@engine/core';

/** WAV, with whole-number or floating-point samples. */
export const wavLoader: AssetLoader<AudioData> = {
  extensions: ['wav'],
  type: 'sound',
  signature: /^RIFF.{4}WAVE/s,
  mediaTypes: ['audio/wav', 'audio/wave', 'audio/x-wav'],
  load: async (file: AssetInfo): Promise<AudioData> => (await import('./load-wav.js')).loadWav(file),
};

/** Ogg Vorbis and Ogg Opus. */
export const oggLoader: AssetLoader<AudioData> = {
  extensions: ['ogg', 'oga', 'opus'],
  type: 'sound',
  signature: /^OggS/,
  mediaTypes: ['audio/ogg'],
  load: async (file: AssetInfo): Promise<AudioData> => (await import('./load-ogg.js')).loadOgg(file),
};

const loadMpeg = async (file: AssetInfo): Promise<AudioData> => (await import('./load-mpeg.js')).loadMpeg(file);

/** MP3. The browser decodes its samples. */
export const mp3Loader: AssetLoader<AudioData> = {
  extensions: ['mp3'],
  type: 'sound',
  signature: /^(ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/,
  mediaTypes: ['audio/mpeg', 'audio/mp3'],
  load: loadMpeg,
};

/** AAC, in an MP4 file or as a bare ADTS stream. */
export const aacLoader: AssetLoader<AudioData> = {
  extensions: ['m4a', 'aac'],
  type: 'sound',
  signature: /^(.{4}ftyp(M4[AB] |mp4[12]|isom)|\xff[\xf0\xf1\xf8\xf9])/s,
  mediaTypes: ['audio/mp4', 'audio/x-m4a', 'audio/aac'],
  load: loadMpeg,
};
