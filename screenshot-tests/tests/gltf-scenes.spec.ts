import { Sphere } from '@engine/core';
import { comparePictures } from '@engine/testing/screenshot';
import { AVIF, TURNED_AVIF } from '../../packages/core/test/support/avif-files.js';
import { Fixture } from '../../packages/loaders/test/gltf-fixture.js';
import { addInstances, showroom } from '../../packages/loaders/test/gltf-scene-fixtures.js';
import type * as Page from '../pages/gltf-scenes.js';
import { backends, expect, test } from '../support/test.js';

const POSES = [
  { translation: [-2, 1, 0], rotation: [0, 0, 0.6, 0.8], scale: [2, 0.5, 1] },
  { translation: [2, 1, 0], rotation: [0.6, 0, 0, 0.8], scale: [-1, 2, 0.4] },
  { translation: [0, -2, 1], rotation: [0, 0.28, 0, 0.96], scale: [-1.5, -0.7, 1] },
];

function balls(nodes): Fixture {
  const ball = new Sphere(8, 12, 1);
  const fixture = new Fixture({ nodes });
  const positions = fixture.accessor(ball.readPositions(), 'VEC3');
  fixture.primitive.attributes = { POSITION: positions, NORMAL: positions };
  fixture.primitive.indices = fixture.accessor(ball.readTriangles(), 'SCALAR');
  return fixture;
}

for (const backend of backends) {
  test(`instances and eight weights are right in every pass, on ${backend}`, async ({ open }) => {
    const holder = { scale: [1.2, 0.9, 1] };
    const parts = ['translation', 'rotation', 'scale'].map((key) => [
      key.toUpperCase(),
      POSES.flatMap((pose) => pose[key]),
    ]);
    const pictures = await (await open<typeof Page>('gltf-scenes')).drawPasses(backend, {
      'instances.gltf': addInstances(balls([{ mesh: 0, ...holder }]), 0, Object.fromEntries(parts)).gltf(),
      'nodes.gltf': balls([{ children: [1, 2, 3], ...holder }, ...POSES.map((pose) => ({ mesh: 0, ...pose }))]).gltf(),
    });
    const differ = (one: string, other: string): number => comparePictures(pictures[one], pictures[other]).pixels;
    expect(differ('instances.gltf', 'nodes.gltf')).toBeLessThan(0.001);
    expect(differ('eight', 'four')).toBeLessThan(0.001);
    // What a pass would draw that read only the first four.
    expect(differ('eight', 'cut')).toBeGreaterThan(0.1);
  });
}

test('AVIF is decoded, and WebP stands in for one that the browser refuses', async ({ open }) => {
  const WEBP = 'UklGRiwAAABXRUJQVlA4TB8AAAAvAUAAAB8gEEjeHzqN+RcQFPwf3fxHZA/gBgwR/Q8BAA==';
  const fileWith = (avif: Buffer): string => {
    const fixture = showroom();
    fixture.json.images.push(
      ...[avif, Buffer.from(WEBP, 'base64')].map((bytes) => ({ bufferView: fixture.view(bytes) })),
    );
    fixture.json.textures[0].extensions = { EXT_texture_avif: { source: 1 }, EXT_texture_webp: { source: 2 } };
    return fixture.gltf();
  };
  const results = await (await open<typeof Page>('gltf-scenes')).decodeMaps({
    'plain.gltf': fileWith(Buffer.from(AVIF, 'base64')),
    'turned.gltf': fileWith(Buffer.from(TURNED_AVIF, 'base64')),
    'refused.gltf': fileWith(Buffer.from(AVIF, 'base64').fill(0xff, 270)),
  });
  expect(results).toEqual({
    'plain.gltf': { width: 3, reds: [255, 0, 0, 0, 255, 255], warnings: [] },
    'turned.gltf': { width: 2, reds: [0, 255, 255, 0, 255, 0], warnings: [] },
    'refused.gltf': { width: 2, reds: [255, 0, 0, 255], warnings: [expect.stringContaining('images[2] stands in')] },
  });
});
