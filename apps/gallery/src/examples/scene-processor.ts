import {
  type Engine,
  Material,
  MaterialDef,
  type RenderManager,
  type SceneProcessor,
  type ViewPort,
} from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

const HULL = MaterialDef.define({
  name: 'Hull',
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    in vec3 inNormal;
    void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition + 0.06 * inNormal, 1.0); }`,
  fragment: 'out vec4 color; void main() { color = vec4(1.0); }',
  renderState: { faceCull: 'Front', polyOffset: [2, 2] },
});

/** Draws the scene again, with the back faces of every mesh pushed outwards. */
class Outlines implements SceneProcessor {
  readonly #pass = { forcedMaterial: new Material(HULL), clear: false };
  #draw?: () => void;

  initialize(renderManager: RenderManager, viewPort: ViewPort): void {
    this.#draw = () => renderManager.renderViewPortQueues(viewPort, this.#pass);
  }

  postFrame(): void {
    this.#draw?.();
  }
}

export default {
  title: 'Scene processor',
  description: 'A second pass over the same scene, with a forced material, draws outlines.',
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    engine.viewPort.addProcessor(new Outlines());
  },
} satisfies Example;
