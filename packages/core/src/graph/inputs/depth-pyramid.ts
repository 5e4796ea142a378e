import { Material } from '../../data/material/material.js';
import { MaterialDef } from '../../data/material/material-def.js';
import { FrameBuffer } from '../../data/texture/frame-buffer.js';
import { Texture2D } from '../../data/texture/texture.js';
import { FULL_SCREEN_VERTEX } from '../../draw/full-screen-source.js';
import type { PassContext } from '../render-pass.js';
import type { Pass } from '../stages.js';

const FORMAT = 'rg32float';

// A texel takes in every texel of the finer level that it overlaps, which is up to three a side where a size is odd.
const REDUCE = /* glsl */ `
uniform sampler2D m_Finer;
uniform bool m_IsDepth;
uniform vec2 g_Resolution;
layout(location = 0) out vec4 level;
layout(location = 1) out vec4 copy;
void main() {
  ivec2 size = ivec2(g_Resolution), finer = textureSize(m_Finer, 0), at = ivec2(gl_FragCoord.xy);
  ivec2 first = at * finer / size, end = ((at + 1) * finer + size - 1) / size;
  vec2 range = vec2(1.0, 0.0);
  for (int y = first.y; y < end.y; y++) {
    for (int x = first.x; x < end.x; x++) {
      vec2 texel = texelFetch(m_Finer, ivec2(x, y), 0).rg;
      range = vec2(min(range.x, texel.r), max(range.y, m_IsDepth ? texel.r : texel.g));
    }
  }
  level = copy = vec4(range, 0.0, 1.0);
}`;

interface Level {
  readonly material: Material;
  readonly output: FrameBuffer;
  /** The next level reads this, for a pass cannot sample the texture that it draws to. */
  readonly copy: Texture2D | undefined;
}

/** Depth at every size down to one texel: the nearest of what a texel covers in red, and the farthest in green. */
export class DepthPyramidPass implements Pass {
  readonly name = 'Depth pyramid';
  readonly reads: readonly string[] = ['depth'];
  readonly writes: readonly string[] = ['depthPyramid'];
  readonly #definition = MaterialDef.define({
    name: 'DepthPyramid',
    parameters: { Finer: 'Texture2D', IsDepth: 'Boolean' },
    vertex: FULL_SCREEN_VERTEX,
    fragment: REDUCE,
  });
  #pyramid: Texture2D | undefined;
  #levels: readonly Level[] = [];

  execute(context: PassContext): void {
    const { width, height } = context;
    if (this.#pyramid?.image.width !== width || this.#pyramid.image.height !== height) this.#resize(width, height);
    context.provide('depthPyramid', this.#pyramid as Texture2D);
    let finer: Texture2D | undefined;
    for (const { material, output, copy } of this.#levels) {
      material.set('Finer', finer ?? context.texture('depth')).set('IsDepth', !finer);
      context.drawMaterial(material, { output, clear: true });
      finer = copy;
    }
  }

  cleanup(): void {
    for (const { output, copy } of this.#levels) {
      output.dispose();
      copy?.dispose();
    }
    this.#pyramid?.dispose();
    this.#pyramid = undefined;
  }

  #resize(width: number, height: number): void {
    this.cleanup();
    const levels = Math.floor(Math.log2(Math.max(width, height))) + 1;
    const texture = new Texture2D({ width, height, levels, format: FORMAT, minFilter: 'NearestNearestMipMap' });
    this.#pyramid = texture.setSampling({ magFilter: 'Nearest' });
    this.#levels = Array.from({ length: levels }, (_, level) => {
      // Level 1 reads the depth itself, as level 0 does.
      const isRead = level > 0 && level < levels - 1;
      const size = { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
      const copy = isRead ? new Texture2D({ ...size, format: FORMAT }) : undefined;
      const output = new FrameBuffer({ colors: [{ texture, level }, ...(copy ? [copy] : [])], depth: false });
      return { material: this.#levels[level]?.material ?? new Material(this.#definition), output, copy };
    });
  }
}
