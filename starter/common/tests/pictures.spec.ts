import { test } from '@engine/testing/playwright';

// Draws it on WebGL2 and on WebGPU, and compares both with references/scene.png.
test('the scene', ({ screenshots }) => screenshots.matchScene('/tests/scene.ts'));
