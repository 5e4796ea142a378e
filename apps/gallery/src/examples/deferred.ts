import { AmbientLight, type Engine, Geometry, Material, MaterialDef, Node, Sphere } from '@engine/core';
import { DeferredProcessor, FilterPostProcessor, FXAAFilter, ToneMapFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife, matte, unlit } from './shared/still-life.js';

/** It has no default technique, so only the deferred path draws it. */
const LAMPLIGHT = MaterialDef.define({
  name: 'Lamplight',
  parameters: { Color: 'Vector3' },
  techniques: {
    LightVolume: {
      vertex: /* glsl */ `
        uniform mat4 g_WorldViewProjectionMatrix;
        in vec3 inPosition;
        void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
      fragment: /* glsl */ `
        #import "Common/ShaderLib/GBufferRead.glsllib"
        uniform mat4 g_WorldMatrix;
        uniform vec3 m_Color;
        out vec4 color;
        void main() {
          GBufferSurface surface = GBuffer_read();
          vec3 toLight = g_WorldMatrix[3].xyz - surface.pbr.position;
          float fade = max(1.0 - length(toLight) / length(g_WorldMatrix[0].xyz), 0.0);
          color = vec4(m_Color * fade * fade * GBuffer_direct(surface, normalize(toLight)), 0.0);
        }`,
      // Back faces that lie behind the surface: right even with the camera inside the volume.
      renderState: { blend: 'Additive', faceCull: 'Front', depthFunc: 'GreaterOrEqual', depthWrite: false },
    },
  },
});

export default {
  title: 'Deferred beside forward',
  description:
    'Each lamp is one node: an unshaded bulb and a light volume. They and a glass ball share the tree of a deferred scene.',
  options: { samples: 1 },
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort } = engine;
    const scene = await addStillLife(engine);
    for (const light of rootNode.localLights) rootNode.removeLight(light);
    rootNode.addLight(new AmbientLight({ color: [0.08, 0.08, 0.1] }));

    const ball = new Sphere(16, 24, 1);
    const lamps = new Node('lamps');
    for (let i = 0; i < 12; i++) {
      const angle = (2 * Math.PI * i) / 12;
      const color = [0, 2.1, 4.2].map((phase) => 2.2 * (1.1 + Math.cos(angle + phase)) ** 2);
      const radius = i % 2 === 0 ? 2.9 : 0.9;
      const lamp = new Node('lamp').move(radius * Math.cos(angle), 0.6 + 0.5 * (i % 3), radius * Math.sin(angle));
      lamp.attachChild(new Geometry('bulb', ball, await unlit(engine, color)).scale(0.07));
      lamp.attachChild(new Geometry('light', ball, new Material(LAMPLIGHT).set('Color', color)).scale(2.3));
      lamps.attachChild(lamp);
    }
    lamps.addControl({ update: (tpf: number): void => void lamps.rotate(0, 0.4 * tpf, 0) });

    const glass = (await matte(engine, [1, 1, 1])).set('BaseColor', [1, 1, 1, 0.35]);
    glass.additionalRenderState.set({ blend: 'Alpha' });
    glass.transparent = true;
    scene.attachChild(lamps).attachChild(new Geometry('glass', ball, glass).scale(0.7).move(0.3, 0.7, 2.6));

    viewPort.addProcessor(new DeferredProcessor());
    viewPort.addProcessor(new FilterPostProcessor({ filters: [new ToneMapFilter(), new FXAAFilter()] }));
  },
} satisfies Example;
