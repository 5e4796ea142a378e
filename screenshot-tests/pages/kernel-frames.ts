import { Kernel, KernelPass } from '@engine/compute';
import {
  BufferUsage,
  Engine,
  FULL_SCREEN_VERTEX,
  Geometry,
  InputRate,
  MappableBuffer,
  Material,
  MaterialDef,
  Mesh,
  Quad,
  ShaderStorageBufferObject,
  Struct,
  Texture2D,
  VertexBuffer,
} from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from '../support/drivers.js';
import { loseDevice } from '../support/lose-device.js';

const start = (backend: Backend) =>
  Engine.create({
    canvas: new OffscreenCanvas(4, 1),
    drivers: [driverFor(backend)],
    samples: 1,
    gammaCorrection: false,
  });
const create = (engine: Engine, source: string) =>
  Kernel.create(engine, { source: `#define ID gl_GlobalInvocationID.x\nlayout(local_size_x = 4) in; ${source}` });
const wordsOf = async (engine: Engine, buffer: MappableBuffer) => [...new Uint32Array(await engine.readBuffer(buffer))];

/** The four pixels of a frame, as `[red, green, blue]`. */
async function frame(engine: Engine): Promise<number[][]> {
  await engine.ready();
  engine.renderFrame(0);
  const { data } = await engine.readPixels();
  return [0, 4, 8, 12].map((at) => [...data.subarray(at, at + 3)]);
}

/** A strip over the first pixel, and an instance of it over the third, from buffers that hold only zeros on the CPU. */
export async function drawResults(backend: Backend) {
  const engine = await start(backend);
  const usage = BufferUsage.Vertex | BufferUsage.Storage;
  const [corners, places] = [48, 16].map((size) => new MappableBuffer(size, { usage }));
  const counts = new ShaderStorageBufferObject(20);
  const image = new Texture2D({ width: 1, height: 1 });
  const kernel = await create(
    engine,
    `buffer m_Corners { float corners[]; }; buffer m_Places { vec2 places[]; }; buffer m_Counts { uint counts[]; };
    layout(rgba8) writeonly uniform image2D m_Image; uniform float m_Shift;
    void main() {
      corners[3u * ID] = float(ID & 1u) * 0.5 - 1.0;
      corners[3u * ID + 1u] = float(ID & 2u) - 1.0;
      if (ID < 2u) { places[ID] = vec2(float(ID) + m_Shift, 0.2 + m_Shift); counts[ID] = ID == 0u ? 4u : 1u; }
      imageStore(m_Image, ivec2(ID, 0), vec4(0.4 + 0.4 * m_Shift));
    }`,
  );
  kernel.set('Corners', corners).set('Places', places).set('Counts', counts).set('Image', image).dispatch(1);

  const mesh = new Mesh('TriangleStrip')
    .addVertexBuffer(new VertexBuffer(InputRate.Vertex, Struct.define({ position: 'vec3' }), corners))
    .addVertexBuffer(new VertexBuffer(InputRate.Instance, Struct.define({ place: 'vec2' }), places));
  const def = MaterialDef.define({
    name: 'Strips',
    parameters: { Places: 'ShaderStorageBufferObject', Image: 'Texture2D' },
    vertex:
      'in vec3 inPosition; in vec2 inPlace; void main() { gl_Position = vec4(inPosition.x + inPlace.x, inPosition.y, 0, 1); }',
    fragment: `readonly buffer m_Places { vec2 places[]; }; uniform sampler2D m_Image; out vec4 color;
      void main() { color = vec4(1, step(0.5, places[1].y), texture(m_Image, vec2(0.5)).b, 1); }`,
  });
  engine.viewPort.backgroundColor = [0, 0, 0, 1];
  engine.rootNode.attachChild(
    new Geometry('strips', mesh, new Material(def).set('Places', places).set('Image', image)),
  );
  const first = await frame(engine);
  kernel.set('Shift', 0.5).dispatch(1);
  const second = await frame(engine);
  const { uploadedBytes } = engine.stats;
  mesh.indirect = counts;
  engine.on('error', () => {});
  const indirect = await frame(engine).catch(String);
  engine.dispose();
  return { first, second, uploadedBytes, indirect };
}

export async function writeFromBothSides(backend: Backend) {
  const engine = await start(backend);
  const layout = Struct.define({ a: 'uint', b: 'uint', c: 'uint' }).bind('std430');
  const buffer = new ShaderStorageBufferObject(layout, { count: 4 });
  const kernel = await create(
    engine,
    'struct Item { uint a, b, c; }; buffer m_Items { Item items[]; }; void main() { items[ID].a++; items[ID].b += 2u; items[ID].c += 3u; }',
  );
  kernel.set('Items', buffer).dispatch(1);
  const before = wordsOf(engine, buffer);
  // Both write what the CPU's copy holds already.
  buffer.write(Uint32Array.of(0, 0), 12);
  const mapping = buffer.mapStructs(layout);
  mapping.sample(3);
  mapping.get().b.set(0);
  mapping.close();
  kernel.dispatch(1);
  const after = wordsOf(engine, buffer);
  const results = { before: await before, after: await after, onCpu: [...new Uint32Array(buffer.read().buffer)] };

  buffer.write(Uint32Array.of(40));
  const restored = new Promise<number[]>((resolve) =>
    engine.on('restored', () => {
      kernel.dispatch(1).dispatch(1);
      resolve(wordsOf(engine, buffer));
    }),
  );
  loseDevice(engine);
  const afterLoss = await restored;
  engine.dispose();
  return { ...results, afterLoss };
}

/** One kernel reads the scene's depth, another reads its result, and a filter shows that. They are added backwards. */
export async function runInGraph(backend: Backend) {
  const engine = await start(backend);
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  engine.camera.setLocation([0, 0, 5]);
  engine.camera.lookAt([0, 0, 0]);
  engine.rootNode.attachChild(new Geometry('wall', new Quad(100, 100), material).move(0, -50, 0));
  const [distances, shades] = [16, 16].map((size) => new ShaderStorageBufferObject(size));
  const measure = await create(
    engine,
    `uniform sampler2D g_Depth; uniform mat4 g_ProjectionMatrixInverse; buffer m_Distances { float distances[]; };
    void main() {
      vec4 point = g_ProjectionMatrixInverse * vec4(0, 0, texelFetch(g_Depth, ivec2(ID, 0), 0).r * 2.0 - 1.0, 1);
      distances[ID] = min(-point.z / point.w, 25.5);
    }`,
  );
  const shade = await create(
    engine,
    'buffer g_Distances { float distances[]; }; buffer m_Shades { float shades[]; }; void main() { shades[ID] += distances[ID] / 25.5; }',
  );
  const fragment =
    'buffer g_Shades { float shades[]; }; out vec4 color; void main() { color = vec4(shades[int(gl_FragCoord.x)], 0, 0, 1); }';
  const show = new Material(MaterialDef.define({ name: 'Show', vertex: FULL_SCREEN_VERTEX, fragment }));
  const dispatch = (kernel: Kernel) => kernel.dispatch(1);
  engine.viewPort.graph
    .add({ name: 'Show', reads: ['color', 'shades'], writes: ['color'], execute: (pass) => pass.drawMaterial(show) })
    .add(new KernelPass(shade, { name: 'Shade', reads: ['distances'], writes: { shades }, dispatch }))
    .add(new KernelPass(measure, { name: 'Measure', reads: ['depth'], writes: { distances }, dispatch }));
  const pixels = await frame(engine);
  engine.dispose();
  return pixels.map(([red]) => red);
}
