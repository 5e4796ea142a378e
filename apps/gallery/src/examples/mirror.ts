import {
  Box,
  type Engine,
  FrameBuffer,
  Geometry,
  MaterialDef,
  PerspectiveCamera,
  Plane,
  Quad,
  Texture2D,
} from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife, matte } from './shared/still-life.js';

const SIZE = 1024;

// The reflected camera is an ordinary, right-handed one, so its picture is the mirror's with left and right swapped.
const glass = MaterialDef.define({
  name: 'Mirror',
  parameters: { Reflection: 'Texture2D' },
  vertex: `
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    out vec4 clip;
    void main() {
      clip = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
      gl_Position = clip;
    }`,
  fragment: `
    uniform sampler2D m_Reflection;
    in vec4 clip;
    out vec4 color;
    void main() {
      vec2 uv = 0.5 + vec2(-0.5, 0.5) * clip.xy / clip.w;
      color = texture(m_Reflection, uv) * vec4(0.75, 0.85, 0.9, 1.0);
    }`,
});

export default {
  title: 'Mirror',
  description: 'A reflected camera draws into a texture. Its clip plane removes the wall behind the glass.',
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    const eye = engine.camera.setLocation(5, 4, 8).lookAt([0, 1, -1.5]);
    const plane = new Plane([0, 0, 1], -3);
    // Without the clip plane, this would be all that the reflected camera sees.
    const wall = new Geometry('wall', new Box(3.6, 2.1, 0.1), await matte(engine, [0.35, 0.18, 0.08]));
    scene.attachChild(wall.move(0, 1.9, -3.15));

    const reflection = new Texture2D({ width: SIZE, height: SIZE, minFilter: 'BilinearNoMipMaps' });
    const camera = new PerspectiveCamera().setClipPlane(plane);
    const view = engine.renderManager.createPreView('reflection', camera).attachScene(scene);
    view.output = new FrameBuffer({ width: SIZE, height: SIZE, colors: [reflection], depth: true });
    view.backgroundColor = [0.06, 0.08, 0.12, 1];

    const material = await engine.createMaterial(glass);
    material.set('Reflection', reflection);
    engine.rootNode.attachChild(new Geometry('glass', new Quad(6.6, 3.7), material).move(-3.3, 0, -3));

    engine.states.attach({
      update(): void {
        camera.setLocation(plane.reflect(eye.location));
        camera.lookAtDirection(plane.reflectDirection(eye.direction), plane.reflectDirection(eye.up));
        camera.aspect = eye.width / eye.height || 1;
      },
    });
  },
} satisfies Example;
