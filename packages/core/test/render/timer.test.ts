import { expect, test } from 'vitest';
import { Material, TimerStruct } from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

test("shaders get the time scale, the display's rate, and times that stay exact after days", async () => {
  const { engine, factory, add, draw } = await createEngine();
  const fragment =
    'uniform float g_Speed; float speed = 2.0; out vec4 color; void main() { color = vec4(g_Speed * speed); }';
  add('box', new Material(defineTint({ fragment })));
  await draw();
  engine.renderFrame(10 * 86_400 + 900);
  engine.timeScale = 0.25;
  engine.renderFrame(0.02);
  const { buffer } = factory.driver.lastFrame.draws[0].bindGroups[0].buffers.g_EngineTimer.bytes;
  const read = (name, type = Float32Array, count = 1) => [
    ...new type(buffer, TimerStruct.bind('std140').offsetOf(name), count),
  ];
  expect([...read('speed'), ...read('frameRate'), ...read('intTime', Int32Array)]).toEqual([0.25, 50, 864_900_005]);
  expect(read('deltaTime', Float32Array, 2)).toEqual([900.005 / 3600, 900.005].map(Math.fround));
});
