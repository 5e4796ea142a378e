import { Material } from '../../data/material/material.js';
import { MaterialDef } from '../../data/material/material-def.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { FrameBuffer } from '../../data/texture/frame-buffer.js';
import { FULL_SCREEN_VERTEX } from '../../draw/full-screen-source.js';
import type { Picture } from '../picture.js';
import type { PassContext } from '../render-pass.js';
import type { Pass } from '../stages.js';

const REPLACE_DEPTH: RenderState = { depthFunc: 'Always' };

let definition: MaterialDef | undefined;

function createMaterial(eye: number): Material {
  definition ??= MaterialDef.define({
    name: 'EyeSplit',
    parameters: { Texture: 'Texture2D', DepthTexture: 'Texture2D', Eye: 'Int' },
    defines: { COPY_DEPTH: 'DepthTexture' },
    vertex: FULL_SCREEN_VERTEX,
    fragment: /* glsl */ `
      uniform sampler2D m_Texture, m_DepthTexture;
      uniform vec2 g_Resolution;
      uniform int m_Eye;
      out vec4 color;
      void main() {
        ivec2 texel = ivec2(gl_FragCoord.xy) + ivec2(m_Eye * int(g_Resolution.x), 0);
        color = texelFetch(m_Texture, texel, 0);
        #ifdef COPY_DEPTH
          gl_FragDepth = texelFetch(m_DepthTexture, texel, 0).r;
        #endif
      }`,
  });
  return new Material(definition).set('Eye', eye);
}

/** Starts an eye's picture as its half of one that was drawn for both, so that no filter reaches into the other eye. */
export class EyeSplit implements Pass {
  readonly name = 'Split eyes';
  readonly stage = 'opaque';
  readonly writes: readonly string[] = ['color', 'depth'];
  /** Where both were drawn, unless that was the output, in which each half is in its place already. */
  pair: FrameBuffer | undefined;
  eye = 0;
  readonly #picture: Picture;
  readonly #materials: Material[] = [];

  constructor(picture: Picture) {
    this.#picture = picture;
  }

  execute(context: PassContext): void {
    const { pair, eye } = this;
    if (pair) {
      this.#materials[eye] ??= createMaterial(eye);
      const copy = this.#materials[eye].set('Texture', pair.texture).set('DepthTexture', pair.depth?.texture ?? null);
      context.drawMaterial(copy, { renderState: REPLACE_DEPTH });
    }
    this.#picture.started = true;
  }

  cleanup(): void {
    for (const material of this.#materials.splice(0)) material.dispose();
  }
}
