import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { conformanceCases } from '@engine/testing/conformance';
import { decodePng } from '@engine/testing/playwright';
import { comparePictures } from '@engine/testing/screenshot';
import type * as Minimal from '../pages/minimal-device.js';
import { repository } from '../support/folders.js';
import { scenes } from '../support/scene-list.js';
import { backends, expect, test } from '../support/test.js';

const FLOAT_TARGETS = ['EXT_color_buffer_float'];
const ANISOTROPY = ['EXT_texture_filter_anisotropic'];
const COMPRESSION = [
  ...['s3tc', 's3tc_srgb', 'etc', 'astc'].map((name) => `WEBGL_compressed_texture_${name}`),
  ...['rgtc', 'bptc'].map((name) => `EXT_texture_compression_${name}`),
  ...['bc', 'etc2', 'astc'].map((name) => `texture-compression-${name}`),
];

/**
 * Scenes that show something optional. With that alone given back, each must draw its reference. Without it, it must
 * come near to the reference on WebGL2 with these warnings, or be refused in these words.
 */
const OPTIONAL: Record<string, { keep: string[]; refusal?: string; warnings?: string[] }> = {
  bloom: { keep: FLOAT_TARGETS },
  coast: { keep: FLOAT_TARGETS, warnings: ['PhysicalSky'] },
  deferred: { keep: FLOAT_TARGETS },
  fairground: { keep: FLOAT_TARGETS, warnings: ['with FXAA', 'does not blur'] },
  globe: { keep: ['EXT_clip_control'] },
  'image-based-light': { keep: FLOAT_TARGETS },
  'island-game': { keep: FLOAT_TARGETS },
  'own-pass': { keep: FLOAT_TARGETS },
  'polished-floor': { keep: FLOAT_TARGETS, warnings: ['to the probes', 'with FXAA'] },
  'shadow-materials': { keep: FLOAT_TARGETS },
  'stylised-filters': { keep: FLOAT_TARGETS, warnings: ['AutoExposureFilter', 'DitherFilter'] },
  'sunlit-lounge': { keep: FLOAT_TARGETS, warnings: ['to the probes', 'HeightFogFilter', 'with FXAA'] },
  'time-of-day': { keep: FLOAT_TARGETS, warnings: ['PhysicalSky'] },
  wristwatch: { keep: FLOAT_TARGETS, warnings: ['with FXAA'] },
  'tone-mapping': { keep: FLOAT_TARGETS },
  'turning-surroundings': { keep: FLOAT_TARGETS },
  textures: { keep: ANISOTROPY },
  'texture-sampling': { keep: ANISOTROPY },
  'shared-inputs': { keep: FLOAT_TARGETS, refusal: 'this device cannot render to "rg16float"' },
  'frame-buffers': { keep: FLOAT_TARGETS, refusal: 'this device cannot render to "rgba16float"' },
  'texture-formats': { keep: COMPRESSION, refusal: 'this device lacks the format' },
};

for (const { name, url } of scenes) {
  const { keep, refusal, warnings = [] } = OPTIONAL[name] ?? {};

  test(`on a minimal device: ${name}`, { tag: '@long' }, async ({ open, screenshots }) => {
    const page = await open<typeof Minimal>('minimal-device');
    await page.imitateMinimalDevice({ keep });
    await screenshots.match(name, (backend) => page.capture(url, backend));
    if (!keep) return;

    await page.imitateMinimalDevice();
    if (refusal) return expect(page.capture(url, 'webgl2')).rejects.toThrow(refusal);
    const { picture, errors } = await page.capture(url, 'webgl2');
    const reference = decodePng(readFileSync(join(repository, 'screenshot-tests/references', `${name}.png`)));
    expect(errors).toEqual(warnings.map((words) => expect.stringContaining(words)));
    expect(comparePictures(reference, picture, 4).pixels, 'it belongs in the list').toBeGreaterThan(0.001);
    expect(comparePictures(reference, picture, 96).pixels, 'nothing is missing').toBeLessThan(0.06);
  });
}

test('both drivers conform on a minimal device', { tag: '@long' }, async ({ open }) => {
  const page = await open<typeof Minimal>('minimal-device');
  await page.imitateMinimalDevice();
  for (const backend of backends) {
    for (const topic of new Set(conformanceCases().map((one) => one.topic))) {
      for (const { name, failure } of await page.runTopic(backend, topic)) {
        expect.soft(failure, `${backend}: ${name}`).toBeUndefined();
      }
    }
  }
});
