import {
  BufferUsage,
  MappableBuffer,
  type RenderState,
  type ShaderRewrite,
  type Texture,
  WorldParameters,
} from '@engine/core';

// With multisampling, devices differ on where in a pixel gl_FragCoord.z is taken. A varying is taken in the middle.
const DEPTH = /* glsl */ `
#ifdef VERTEX_SHADER
out vec2 clipDepth;
int rounds = 0;

bool next() {
  clipDepth = gl_Position.zw;
  return ++rounds <= 1;
}
#else
in vec2 clipDepth;
float ownDepth() { return 0.5 + 0.5 * clipDepth.x / clipDepth.y; }
#endif
`;

const SLAB = /* glsl */ `
#ifdef FRAGMENT_SHADER
uniform sampler2D g_SlabFront, g_SlabBack;
layout(std140) uniform g_Slab { bvec4 slab; };
bool outside;

// Where there is no such layer, it lies behind everything.
float layerAt(sampler2D layer) {
  float depth = texelFetch(layer, ivec2(gl_FragCoord.xy - viewPort.xy), 0).r;
  return depth < 1.0 ? depth : 2.0;
}

void before() {
  // Two draws of one triangle may disagree on its depth by a little.
  float depth = ownDepth(), margin = 5e-7 + 0.02 * fwidth(depth);
  float back = slab.y ? layerAt(g_SlabBack) : 2.0;
  outside = slab.x && depth <= layerAt(g_SlabFront) + margin || depth > back + margin || !(depth > back - margin ? slab.z : slab.w);
  // Shading is spared only where the neighbours are outside too, for they need this fragment to choose mipmaps.
  float needed = float(!outside);
  needed += abs(dFdx(needed));
  if (needed + abs(dFdy(needed)) == 0.0) discard;
}
#endif
`;

const ending = (statements: string): string => `#ifdef FRAGMENT_SHADER\nvoid after() { ${statements} }\n#endif\n`;
const KEEP_INSIDE = 'if (outside) discard;';
const WRITE_DEPTH = 'gl_FragDepth = ownDepth();';

const NEAREST_ONLY: RenderState = {
  blend: 'Off',
  depthTest: true,
  depthWrite: true,
  depthFunc: 'LessOrEqual',
  stencil: undefined,
};

export const FIRST_DEPTH: ShaderRewrite = {
  name: 'First layer',
  renderState: NEAREST_ONLY,
  extend: (host) => ({ ...host, prelude: host.prelude + DEPTH + ending(WRITE_DEPTH), replacesOutputs: true }),
};

export const DEPTH_IN_SLAB: ShaderRewrite = {
  name: 'Next layer',
  renderState: NEAREST_ONLY,
  extend: (host) => ({
    ...host,
    prelude: host.prelude + DEPTH + SLAB + ending(KEEP_INSIDE + WRITE_DEPTH),
    replacesOutputs: true,
  }),
};

export const COLOR_IN_SLAB: ShaderRewrite = {
  name: 'Slab',
  renderState: { depthWrite: false },
  extend: (host) => ({ ...host, prelude: host.prelude + DEPTH + SLAB + ending(KEEP_INSIDE) }),
};

/** Which depths between two layers a draw keeps: those of the farther layer, the gap in front of it, or both. */
export type SlabPart = 'layer' | 'gap' | 'both';

/** The depths to which one draw is confined. */
export class Slab {
  readonly worldParameters = new WorldParameters();
  #flags: MappableBuffer | undefined;
  #part: SlabPart | undefined;

  /** One of the two layers may be absent, but then it must be absent in every call. */
  place(front: Texture | undefined, back: Texture | undefined, part: SlabPart): void {
    if (!this.#flags || part !== this.#part) {
      this.#flags ??= new MappableBuffer(16, { usage: BufferUsage.Uniform });
      this.#flags.write(Uint32Array.from([front, back, part !== 'gap', part !== 'layer'], (flag) => (flag ? 1 : 0)));
      this.#part = part;
    }
    this.worldParameters
      .set('SlabFront', front ?? back ?? null)
      .set('SlabBack', back ?? front ?? null)
      .set('Slab', this.#flags);
  }

  dispose(): void {
    this.#flags?.dispose();
    this.#flags = undefined;
  }
}
