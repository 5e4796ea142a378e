import { FULL_SCREEN_VERTEX, Material, MaterialDef, type PassContext, type Texture, ViewPortArea } from '@engine/core';
import { OwnTarget } from '../targets.js';

/** The side of a block, in the scene's pixels. */
export const BLOCK = 4;
const COLUMNS = 4;

const COMPARE = /* @__PURE__ */ MaterialDef.define({
  name: 'StillnessCompare',
  parameters: { Texture: 'Texture2D', Cycle: 'Texture2D', Last: 'Texture2D', Corner: 'Vector2', Most: 'Float' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Texture, m_Cycle, m_Last;
    uniform vec2 m_Corner;
    uniform float m_Most;
    out vec4 result;

    vec3 quarter(vec2 offset) {
      vec2 uv = (gl_FragCoord.xy * ${BLOCK}.0 + offset) / vec2(textureSize(m_Texture, 0));
      vec4 color = clamp(textureLod(m_Texture, uv, 0.0), 0.0, 1e4);
      return color.rgb + 0.02 * (1.0 - min(color.a, 1.0));
    }

    void main() {
      // The quarters count differently, so that a pattern which moves within the block changes its mark.
      vec3 mark = quarter(vec2(-1, -1)) + 0.8 * quarter(vec2(1, -1)).gbr + 0.6 * quarter(vec2(-1, 1)).brg + 0.4 * quarter(vec2(1, 1)).bgr;
      vec3 then = texelFetch(m_Cycle, ivec2(gl_FragCoord.xy + m_Corner), 0).rgb;
      float frames = texelFetch(m_Last, ivec2(gl_FragCoord.xy), 0).a;
      // The old mark is kept while it holds, so that a slow drift adds up and is seen.
      bool same = all(lessThanEqual(abs(mark - then), 0.003 * then + 1e-4));
      result = same ? vec4(then, min(frames + 1.0, m_Most)) : vec4(mark, 0.0);
    }`,
});

const FILE = /* @__PURE__ */ MaterialDef.define({
  name: 'StillnessFile',
  parameters: { Texture: 'Texture2D' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Texture;
    in vec2 texCoord;
    out vec4 result;
    void main() { result = texelFetch(m_Texture, ivec2(texCoord * vec2(textureSize(m_Texture, 0))), 0); }`,
});

/**
 * Finds the parts of a jittered picture that stand still. The jitter repeats, so such a part looks exactly as it did one
 * cycle ago. That also sees what motion vectors do not: changes of light, videos, particles and glass.
 */
export class Stillness {
  /** A tile for each phase of the cycle, with a signature of each block's colours. */
  readonly #cycle = new OwnTarget(['rgba16float']);
  #tiles: readonly ViewPortArea[] = [];
  readonly #sides = [0, 1].map(() => ({
    target: new OwnTarget(['rgba16float']),
    compare: new Material(COMPARE),
    file: new Material(FILE),
  }));

  /** In alpha, for how many frames each block has been still, up to `most`. */
  measure(context: PassContext, color: Texture, phase: number, phases: number, most: number): Texture {
    if (phases !== this.#tiles.length) this.#tiles = tilesFor(phases);
    const { target, compare, file } = this.#sides[phase % 2];
    const output = target.sized(color.image.width / BLOCK, color.image.height / BLOCK);
    const { width, height } = output;
    const last = this.#sides[1 - (phase % 2)].target.sized(width, height);
    const cycle = this.#cycle.sized(width * COLUMNS, (height * phases) / COLUMNS);
    const area = this.#tiles[phase];
    compare.set('Texture', color).set('Cycle', cycle.texture).set('Last', last.texture).set('Most', most);
    context.drawMaterial(compare.set('Corner', [area.x * cycle.width, area.y * cycle.height]), { output, clear: true });
    context.drawMaterial(file.set('Texture', output.texture), { output: cycle, area });
    return output.texture;
  }

  /** It starts afresh if it is used again. */
  dispose(): void {
    this.#cycle.dispose();
    for (const { target } of this.#sides) target.dispose();
  }
}

function tilesFor(phases: number): ViewPortArea[] {
  const height = COLUMNS / phases;
  return Array.from({ length: phases }, (_, phase) => {
    const x = (phase % COLUMNS) / COLUMNS;
    return new ViewPortArea({ x, y: Math.floor(phase / COLUMNS) * height, width: 1 / COLUMNS, height });
  });
}
