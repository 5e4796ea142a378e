import { parseArgs } from 'node:util';
import { InvalidArgumentError } from '@engine/core';
import sharp from 'sharp';
import type { AdapterChoice } from '../adapter/dawn.js';
import { JOB_OPTIONS, type JobOptions, numberOption, readJobOptions, refuseOption, TEXT } from './job-options.js';

export const RENDER_USAGE = `  --size <512 | 640x480> In pixels
  --format <name>        png, webp or jpg for a thumbnail; webp, gif or png (a folder of frames) for a turntable
  --background <colour>  Such as white or "#203040". Transparent, unless given.
  --azimuth <degrees>    Of the camera, from the model's front towards +x. 27
  --elevation <degrees>  Of the camera. 17
  --frames <count>       Of a turntable. 36
  --seconds <time>       Of one turn. 3
  --adapter <choice>     auto, gpu or software`;

const FORMATS = { thumbnail: ['png', 'webp', 'jpg'], turntable: ['webp', 'gif', 'png'] } as const;
/** What every WebGPU device can draw. */
const MAX_SIDE = 8192;
/** A turntable's frames are held in memory until they are encoded. */
const MAX_PIXELS = 2 ** 28;

/** How each model is drawn and encoded. */
export interface Shot {
  readonly kind: keyof typeof FORMATS;
  readonly format: (typeof FORMATS)[keyof typeof FORMATS][number];
  readonly width: number;
  readonly height: number;
  readonly background: string | undefined;
  readonly azimuthDegrees: number;
  readonly elevationDegrees: number;
  readonly frames: number;
  readonly seconds: number;
  readonly adapter: AdapterChoice | undefined;
}

export interface RenderOptions extends JobOptions {
  readonly shot: Shot;
}

const OPTIONS = {
  ...JOB_OPTIONS,
  size: TEXT,
  format: TEXT,
  background: TEXT,
  azimuth: TEXT,
  elevation: TEXT,
  frames: TEXT,
  seconds: TEXT,
  adapter: TEXT,
} as const;

export async function parseRenderOptions(kind: Shot['kind'], args: string[]): Promise<RenderOptions> {
  const line = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const { values } = line;
  const refuse = (name: keyof typeof OPTIONS, wanted: string): never => refuseOption(values, name, wanted);
  const number = (name: keyof typeof OPTIONS, usual: number, least: number, most: number): number =>
    numberOption(values, name, usual, least, most);
  if (kind === 'thumbnail' && (values.frames ?? values.seconds)) {
    throw new InvalidArgumentError('--frames and --seconds are for a turntable.');
  }

  const [, across, down = across] = /^(\d+)(?:[x×](\d+))?$/i.exec(values.size ?? '512') ?? [];
  const [width, height] = [Number(across), Number(down)];
  if (![width, height].every((side) => side >= 1 && side <= MAX_SIDE)) {
    refuse('size', `one side or two, such as 512 or 640x480, of up to ${MAX_SIDE}`);
  }
  const frames = kind === 'turntable' ? Math.round(number('frames', 36, 2, 1000)) : 1;
  if (frames * width * height > MAX_PIXELS) {
    throw new InvalidArgumentError(
      `${frames} frames of ${width} × ${height} take over 1 GiB. Lower --size or --frames.`,
    );
  }
  const formats: readonly Shot['format'][] = FORMATS[kind];
  const named = values.format?.toLowerCase().replace('jpeg', 'jpg') ?? formats[0];
  const format = formats.find((each) => each === named) ?? refuse('format', `${formats.join(', ')} for a ${kind}`);
  const { background = format === 'jpg' ? 'white' : undefined } = values;
  try {
    sharp().flatten({ background });
  } catch {
    refuse('background', 'a colour, such as white or "#203040"');
  }

  const ending = kind === 'thumbnail' ? `.${format}` : `.turntable${format === 'png' ? '' : `.${format}`}`;
  return {
    ...readJobOptions(kind, line, `${kind}s`, ending),
    shot: {
      kind,
      format,
      width,
      height,
      background: background === 'transparent' ? undefined : background,
      azimuthDegrees: number('azimuth', 27, -360, 360),
      elevationDegrees: number('elevation', 17, -89, 89),
      frames,
      seconds: number('seconds', 3, 0.1, 60),
      adapter: values.adapter as AdapterChoice | undefined,
    },
  };
}
