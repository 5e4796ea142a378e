import { headless, headlessCanvas } from '@engine/testing';
import { onTestFinished } from 'vitest';
import { Box, Engine, Geometry, MaterialDef } from '../../src/index.js';

export const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';

export const VERTEX = `uniform mat4 g_WorldViewProjectionMatrix;
in vec3 inPosition;
void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`;

export function defineTint(options = {}) {
  return MaterialDef.define({
    name: 'Tint',
    parameters: { Tint: 'Color' },
    vertex: VERTEX,
    fragment: 'uniform vec4 m_Tint; out vec4 color; void main() { color = m_Tint; }',
    ...options,
  });
}

/** An engine on the headless driver, with ways to see what its last frame drew. */
export async function createEngine({ width = 64, height = 64, factory = headless(), ...options } = {}) {
  const engine = await Engine.create({ canvas: headlessCanvas(width, height), drivers: [factory], ...options });
  onTestFinished(() => engine.dispose());
  const errors: Error[] = [];
  engine.on('error', (error) => errors.push(error));
  const mesh = new Box(0.5, 0.5, 0.5);

  const add = (name, material, x = 0, y = 0, z = 0, parent = engine.rootNode) => {
    const geometry = new Geometry(name, mesh, material).setLocalTranslation(x, y, z);
    parent.attachChild(geometry);
    return geometry;
  };

  const draw = async () => {
    await engine.ready().catch(() => {});
    engine.renderFrame(0);
    return factory.driver.lastFrame;
  };

  const device = () => engine.renderManager.renderer.device;

  /** Follows each instance's record through the device's buffers, as a shader would. */
  const instances = () =>
    factory.driver.lastFrame.draws.flatMap((recorded) => {
      const { layouts, buffers } = recorded.vertexInput;
      const stream = buffers[layouts.findIndex((layout) => layout.attributes[0].format === 'uint32x4')].buffer;
      const floats = (block) => new Float32Array(recorded.bindGroups[0].buffers[block]?.bytes.buffer);
      return Array.from({ length: recorded.instances }, (_, i) => {
        const [address, row, lights, pass] = new Uint32Array(stream.bytes.buffer, (recorded.firstInstance + i) * 16, 4);
        return {
          draw: recorded,
          address,
          geometry: device().objects.geometries[address],
          pass,
          lights,
          worldRows: [...floats('g_EngineObjects').subarray(address * 12, address * 12 + 12)],
          row: [...floats('g_EngineMaterials').subarray(row * 4, row * 4 + 4)],
          ambient: [
            ...floats(recorded.bindGroups[0].buffers.g_Lights ? 'g_Lights' : 'g_EngineLights').subarray(
              lights * 4,
              lights * 4 + 3,
            ),
          ],
        };
      });
    });

  /** The names of the geometries that were drawn, in order. */
  const drawnNames = () => instances().map(({ geometry }) => geometry.name);

  return { engine, factory, device, errors, mesh, add, draw, instances, drawnNames };
}
