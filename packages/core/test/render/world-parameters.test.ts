import { expect, test } from 'vitest';
import { BufferUsage, MappableBuffer, Material, PerspectiveCamera, Texture2D } from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

const fragment = `layout(std140) uniform g_Wind { vec4 wind; };
out vec4 color;
void main() {
#ifdef HAS_Wind
  color = wind;
#endif
}`;
const bufferOf = (value) => new MappableBuffer(new Float32Array([value, 0, 0, 0]), { usage: BufferUsage.Uniform });
const winds = ({ draws }) =>
  draws.map(({ bindGroups }) => bindGroups[1] && new Float32Array(bindGroups[1].buffers.g_Wind.bytes.buffer)[0]);

test("a viewport's world parameter hides the render manager's, and a macro says whether there is one", async () => {
  const { engine, add, draw, errors } = await createEngine();
  add('box', new Material(defineTint({ fragment })));
  engine.renderManager.createMainView('second', new PerspectiveCamera()).attachScene(engine.rootNode);
  expect(winds(await draw())).toEqual([undefined, undefined]);
  engine.viewPort.worldParameters.set('Wind', bufferOf(1));
  expect(winds(await draw())).toEqual([1, undefined]);
  engine.renderManager.worldParameters.set('Wind', bufferOf(2));
  expect(winds(await draw())).toEqual([1, 2]);
  engine.viewPort.worldParameters.set('Wind', null);
  expect(winds(await draw())).toEqual([2, 2]);
  expect(errors).toEqual([]);
});

test('a world parameter of the wrong kind is a named error', async () => {
  const { engine, add } = await createEngine();
  add('box', new Material(defineTint({ fragment })));
  const { worldParameters } = engine.viewPort;
  expect(() => worldParameters.set('Wind', 3)).toThrow(/a texture, a buffer or null/);
  worldParameters.set('Wind', new Texture2D({ width: 1, height: 1 }));
  await expect(engine.ready()).rejects.toThrow(/Tint.frag:1: g_Wind needs a buffer/);
});

test('a pass can filter geometries, and fall back to another technique', async () => {
  const { engine, add, draw, drawnNames } = await createEngine();
  const material = new Material(defineTint());
  const [a, b] = [add('a', material), add('b', material)];
  a.shadowMode = 'Cast';
  const options = {
    forcedTechnique: 'Depth',
    fallbackTechnique: 'Default',
    filter: (each) => each.shadowMode === 'Cast',
  };
  engine.viewPort.forcedTechnique = 'None';
  engine.viewPort.addProcessor({
    postQueue: (viewPort) => engine.renderManager.renderViewPortQueues(viewPort, options),
  });
  await draw();
  expect(drawnNames()).toEqual(['a']);
  a.shadowMode = 'Off';
  b.shadowMode = 'Cast';
  await draw();
  expect(drawnNames()).toEqual(['b']);
});
