import { type Engine, Geometry, Material, MaterialDef, Sphere } from '@engine/core';
import { FilterPostProcessor, ShaderFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

/** It says nothing of normals or motion, and has both in the inputs. */
const JELLY = MaterialDef.define({
  name: 'Jelly',
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    uniform float g_Time;
    in vec3 inPosition;
    out float swell;
    void main() {
      swell = sin(9.0 * inPosition.y + 4.0 * g_Time);
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition * (1.0 + 0.08 * swell), 1.0);
    }`,
  fragment: 'in float swell; out vec4 color; void main() { color = vec4(0.7, 0.3 + 0.2 * swell, 0.8, 1.0); }',
});

const QUARTERS = /* glsl */ `
  uniform sampler2D m_Texture, g_Normals, g_Velocity, g_DepthPyramid;

  vec4 filterColor(vec4 color, vec2 uv) {
    vec2 within = fract(2.0 * uv);
    ivec2 cell = ivec2(within * vec2(textureSize(g_DepthPyramid, 2)));
    vec3 picture = texture(m_Texture, within).rgb;
    vec3 normals = pow(texture(g_Normals, within).rgb, vec3(2.2));
    vec3 motion = vec3(60.0 * abs(texture(g_Velocity, within).xy), 0.02);
    vec3 depth = vec3(pow(5.0 * (1.0 - texelFetch(g_DepthPyramid, cell, 2).r), 2.0));
    return vec4(uv.y > 0.5 ? (uv.x < 0.5 ? picture : normals) : (uv.x < 0.5 ? motion : depth), 1.0);
  }`;

export default {
  title: 'Shared inputs',
  description:
    'The picture, its normals, its motion and a level of its depth pyramid. A filter only has to sample them.',
  size: [480, 360],
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    scene.attachChild(new Geometry('jelly', new Sphere(64, 64, 1), new Material(JELLY)).move(0, 1.6, 0));
    // By the frame, so that even a frame in which no time passes has motion to show.
    engine.states.attach({ update: () => void scene.getChild('ring')?.rotate(0, 0.05, 0) });
    const quarters = new ShaderFilter({ name: 'Quarters', glsl: QUARTERS });
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [quarters] }));
  },
} satisfies Example;
