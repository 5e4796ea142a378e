import type { Engine } from '@engine/core';
import { FilterPostProcessor, FXAAFilter, ShaderFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

export default {
  title: 'A filter of your own',
  description: 'One GLSL function turns the picture into a sepia print, with contour lines from its depth.',
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    const print = new ShaderFilter({
      name: 'Print',
      parameters: { Paper: 'Color' },
      glsl: /* glsl */ `
        #import "Common/MatDefs/Post/SceneDepth.glsllib"
        uniform vec4 m_Paper;

        vec4 filterColor(vec4 color, vec2 uv) {
          float tone = 2.0 * dot(color.rgb, vec3(0.2126, 0.7152, 0.0722));
          float contour = smoothstep(0.0, 0.15, abs(fract(2.0 * SceneDepth_viewPosition(uv).z) - 0.5));
          float vignette = 1.0 - smoothstep(0.3, 0.75, distance(uv, vec2(0.5)));
          return m_Paper * vignette * (SceneDepth_isSky(uv) ? 0.8 : tone * mix(0.4, 1.0, contour));
        }`,
    });
    print.material.set('Paper', [1, 0.75, 0.45, 1]);
    engine.viewPort.addProcessor(new FilterPostProcessor({ numSamples: 1, filters: [print, new FXAAFilter()] }));
  },
} satisfies Example;
