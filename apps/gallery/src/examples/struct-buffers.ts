import {
  type Engine,
  Geometry,
  Material,
  MaterialDef,
  ShaderStorageBufferObject,
  Struct,
  StructLayout,
  Torus,
  UniformBufferObject,
} from '@engine/core';
import type { Example } from '../example.js';

const Lamp = Struct.define(
  { position: 'vec3', radius: 'float', color: 'vec3' },
  { name: 'Lamp', defaults: { radius: 1.9 } },
);
const lampsLayout = Struct.define({ lamps: Struct.array(Lamp) }).bind(StructLayout.std430);
const settingsLayout = Struct.define({ ambient: 'vec3', lampCount: 'int' }).bind(StructLayout.std140);
const COUNT = 14;

// The structs print the blocks, so the shader cannot drift away from them.
const Lamplit = MaterialDef.define({
  name: 'Lamplit',
  parameters: { Settings: 'UniformBufferObject', Lamps: 'ShaderStorageBufferObject' },
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    in vec3 inNormal;
    out vec3 position;
    out vec3 normal;
    void main() {
      position = inPosition;
      normal = inNormal;
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
    }`,
  fragment: /* glsl */ `
    ${settingsLayout.toGlsl('m_Settings')}
    ${lampsLayout.toGlsl('m_Lamps')}
    in vec3 position;
    in vec3 normal;
    out vec4 pixel;
    void main() {
      vec3 sum = ambient;
      for (int i = 0; i < lampCount; i++) {
        vec3 toLamp = lamps[i].position - position;
        float reach = max(1.0 - length(toLamp) / lamps[i].radius, 0.0);
        sum += 2.0 * lamps[i].color * reach * reach * max(dot(normalize(normal), normalize(toLamp)), 0.0);
      }
      pixel = vec4(sum, 1.0);
    }`,
});

export default {
  title: 'Structs in buffers',
  description: 'A uniform block and a runtime-sized storage array of lamps, written through typed fields. WebGL2 too.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const settings = new UniformBufferObject(settingsLayout);
    {
      using mapping = settings.mapStructs(settingsLayout);
      mapping.get().ambient.set([0.01, 0.012, 0.02]);
      mapping.get().lampCount.set(COUNT);
    }
    const buffer = new ShaderStorageBufferObject(lampsLayout, { count: COUNT });
    const material = new Material(Lamplit);
    material.set('Settings', settings);
    material.set('Lamps', buffer);
    engine.rootNode.attachChild(new Geometry('ring', new Torus(96, 32, 1, 2.7), material).rotate(-0.6, 0, 0));

    // A mapping may stay open: its writes are staged as they happen.
    const { lamps } = buffer.mapStructs(lampsLayout).get();
    let time = 0;
    engine.rootNode.addControl({
      update(tpf: number): void {
        time += tpf;
        for (let i = 0; i < lamps.length; i++) {
          const around = (2 * Math.PI * i) / COUNT + 0.2 * time;
          const across = 1.5 + Math.sin(2.3 * i + time);
          const reach = 2.7 + 1.5 * Math.cos(across);
          lamps.at(i).position.set([reach * Math.cos(around), reach * Math.sin(around), 1.5 * Math.sin(across)]);
          lamps.at(i).color.set([0, 2.1, 4.2].map((phase) => (0.55 + 0.45 * Math.cos(2 * i + phase)) ** 2));
        }
      },
    });
  },
} satisfies Example;
