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
