import { type Engine, FULL_SCREEN_VERTEX, Material, MaterialDef } from '@engine/core';
import { FrameGraphDebugState } from '@engine/toolkit';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

function fullScreen(name: string, glsl: string): Material {
  const fragment = `in vec2 texCoord; out vec4 color; ${glsl}`;
  return new Material(MaterialDef.define({ name, vertex: FULL_SCREEN_VERTEX, fragment }));
}

const FIND_CREASES = /* glsl */ `
  uniform sampler2D g_Normals;
  uniform vec2 g_ResolutionInverse;
  float turn(vec2 pixels) {
    return distance(texture(g_Normals, texCoord), texture(g_Normals, texCoord + pixels * g_ResolutionInverse));
  }
  void main() { color = vec4(smoothstep(0.15, 0.4, max(turn(vec2(1, 0)), turn(vec2(0, 1))))); }`;

const INK = /* glsl */ `
  uniform sampler2D g_Color, g_Creases;
  void main() { color = mix(texture(g_Color, texCoord), vec4(1.0), texture(g_Creases, texCoord).r); }`;

export default {
  title: 'Passes of your own',
  description:
    'Two passes chalk the creases. The frame graph orders them, and adds the normals that one of them reads.',
  size: [520, 420],
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    engine.camera.lookAt([0, 2, 0]);
    const [find, ink] = [fullScreen('Creases', FIND_CREASES), fullScreen('Ink', INK)];
    engine.viewPort.graph
      .add({ name: 'Ink', reads: ['color', 'creases'], writes: ['color'], execute: (pass) => pass.drawMaterial(ink) })
      .add({
        name: 'Creases',
        reads: ['normals'],
        writes: ['creases'],
        target: { formats: { creases: 'r8unorm' } },
        execute: (pass) => pass.drawMaterial(find),
      });
    engine.states.attach(new FrameGraphDebugState({ period: 0 }));
  },
  steps: 3,
} satisfies Example;
