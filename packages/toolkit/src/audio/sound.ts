import { type AudioData, InvalidArgumentError } from '@engine/core';
import { AudioError } from './audio-error.js';
import type { AudioStream } from './audio-stream.js';

/** What `assets.loadAudio` gives, a stream, or samples of your own: one array for each channel, from -1 to 1. */
export type Sound =
  AudioData | AudioStream | { readonly sampleRate: number; readonly samples: readonly Float32Array[] };

/** A buffer belongs to no context, so all share one. */
const buffers = /* @__PURE__ */ new WeakMap<Sound, AudioBuffer | Promise<AudioBuffer>>();

/** This avoids naming the class, so a page that streams nothing does not download it. */
export function isStream(sound: Sound | AudioBuffer): sound is AudioStream {
  return 'startSource' in Object(sound);
}

/** In seconds. Throws if it is not a sound. */
export function durationOf(sound: Sound): number {
  if (isStream(sound)) return sound.duration;
  if (sound?.samples?.length && sound.sampleRate > 0) return sound.samples[0].length / sound.sampleRate;
  if ((sound as AudioData)?.encoded) return (sound as AudioData).duration;
  throw new InvalidArgumentError(
    'A sound is from assets.loadAudio or AudioStream.open, or { sampleRate, samples }. Was an await forgotten?',
  );
}

/** Samples are ready at once. A compressed sound is a promise until it has been decoded. */
export function bufferOf(sound: Sound, context: BaseAudioContext): AudioBuffer | Promise<AudioBuffer> {
  const known = buffers.get(sound);
  if (known) return known;
  const buffer = sound.samples ? copy(sound.samples, sound.sampleRate, context) : decode(sound as AudioData, context);
  buffers.set(sound, buffer);
  // A failure may be temporary, such as a closed context or a lack of memory, so it is not cached.
  if (buffer instanceof Promise) buffer.catch(() => buffers.delete(sound));
  return buffer;
}

function copy(samples: readonly Float32Array[], sampleRate: number, context: BaseAudioContext): AudioBuffer {
  try {
    const buffer = context.createBuffer(samples.length, Math.max(samples[0].length, 1), sampleRate);
    for (const [channel, values] of samples.entries()) buffer.getChannelData(channel).set(values);
    return buffer;
  } catch (cause) {
    const remedy = 'Use up to 32 channels of equal length, at 8,000 to 96,000 Hz';
    throw new AudioError(`The browser cannot play ${samples.length} channels at ${sampleRate} Hz. ${remedy}.`, {
      cause,
    });
  }
}

async function decode(sound: AudioData, context: BaseAudioContext): Promise<AudioBuffer> {
  try {
    // Decoding detaches the buffer, so it gets a copy.
    const buffer = await context.decodeAudioData(new Uint8Array(sound.encoded as Uint8Array).buffer);
    buffers.set(sound, buffer);
    return buffer;
  } catch (cause) {
    throw new AudioError('The browser cannot decode a sound: it is damaged, or in a format that it lacks. Try MP3.', {
      cause,
    });
  }
}
