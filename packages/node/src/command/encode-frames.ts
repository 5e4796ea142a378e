import sharp from 'sharp';
import type { Contents } from '../files/write-whole.js';
import type { Shot } from './render-options.js';

const QUALITY = 90;

/** One picture, one animation, or for a turntable in PNG a folder of numbered frames. */
export async function encodeFrames(frames: readonly Uint8Array[], shot: Shot): Promise<Contents> {
  const { kind, format, width, height, background, seconds } = shot;
  const open = (pages: readonly Uint8Array[]): ReturnType<typeof sharp> => {
    const raw = { width, height: height * pages.length, pageHeight: height, channels: 4 } as const;
    return sharp(Buffer.concat(pages), { raw, limitInputPixels: false }).flatten(background ? { background } : false);
  };
  if (format === 'jpg') return open(frames).jpeg({ quality: QUALITY }).toBuffer();
  if (format === 'png') {
    const files = await Promise.all(frames.map((frame) => open([frame]).png().toBuffer()));
    if (kind === 'thumbnail') return files[0];
    return new Map(files.map((bytes, i) => [`${String(i + 1).padStart(4, '0')}.png`, bytes]));
  }
  const delay = frames.map(() => Math.round((1000 * seconds) / frames.length));
  const animation = open(frames);
  return (format === 'gif' ? animation.gif({ delay }) : animation.webp({ delay, quality: QUALITY })).toBuffer();
}
