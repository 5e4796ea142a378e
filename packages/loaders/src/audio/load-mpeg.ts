import type { AssetInfo, AudioData } from '@engine/core';
import { ADTS, BufferSource, Input, MP3, MP4 } from 'mediabunny';

/** A stated length counts whole frames, or leaves an encoder's padding out. */
const SLACK_SECONDS = 0.1;

/** Reads the format and length of an MP3 or AAC file. Its packets are left for the browser to decode. */
export async function loadMpeg(file: AssetInfo): Promise<AudioData> {
  const { bytes } = file;
  const facts = await describe(bytes).catch((cause: Error) => {
    throw new Error(`This is no whole MP3, M4A or AAC file. Is it cut short, or misnamed? ${cause.message}`, { cause });
  });
  if (facts?.codec !== 'mp3' && facts?.codec !== 'aac') {
    throw new Error(`The file holds ${facts ? 'neither MP3 nor AAC' : 'no'} sound. Save it as one of those.`);
  }
  const { sampleRate, channels, duration, stated } = facts;
  if (!(channels >= 1 && sampleRate >= 1))
    throw new Error(`The sound claims ${channels} channels at ${sampleRate} Hz.`);
  if (!(duration > 0)) throw new Error('The file has headers but no sound. Is it cut short?');
  if (duration < stated - SLACK_SECONDS) file.warn(`it is cut short or damaged after ${duration.toFixed(2)} seconds.`);
  return { sampleRate, channels, duration, encoded: bytes };
}

interface Facts extends AudioData {
  readonly codec: string | null;
  /** The seconds that the header promises, or 0. */
  readonly stated: number;
}

async function describe(bytes: Uint8Array): Promise<Facts | undefined> {
  const input = new Input({ source: new BufferSource(bytes), formats: [MP4, MP3, ADTS] });
  const track = await input.getPrimaryAudioTrack();
  if (!track) return undefined;
  return {
    codec: await track.getCodec(),
    sampleRate: await track.getSampleRate(),
    channels: await track.getNumberOfChannels(),
    duration: await track.computeDuration(),
    stated: (await track.getDurationFromMetadata()) ?? 0,
  };
}
