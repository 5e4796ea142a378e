import { Kernel } from '@engine/compute';
import { type Engine, Geometry, Material, MaterialDef, ShaderStorageBufferObject, Torus } from '@engine/core';
import type { Example } from '../example.js';

const [WIDTH, HEIGHT] = [128, 48];

/** Each cell of a grid that wraps around holds how much there is of two chemicals. */
const GRID = /* glsl */ `
  const ivec2 SIZE = ivec2(${WIDTH}, ${HEIGHT});
  layout(std430) readonly buffer m_Cells { vec2 cells[]; };
  vec2 cell(ivec2 at) { at = (at + SIZE) % SIZE; return cells[at.y * SIZE.x + at.x]; }`;

/** One step of the Gray-Scott model. Each invocation writes only its own cell, so it runs on WebGL2 too. */
const REACT = /* glsl */ `${GRID}
  layout(local_size_x = 8, local_size_y = 8) in;
  layout(std430) writeonly buffer m_Next { vec2 next[]; };
  uniform float m_Feed, m_Kill;
  void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    vec2 here = cell(at);
    vec2 around = cell(at + ivec2(1, 0)) + cell(at - ivec2(1, 0)) + cell(at + ivec2(0, 1)) + cell(at - ivec2(0, 1));
    float reaction = here.x * here.y * here.y;
    vec2 change = vec2(m_Feed * (1.0 - here.x) - reaction, reaction - (m_Feed + m_Kill) * here.y);
    next[at.y * SIZE.x + at.x] = here + vec2(0.2, 0.1) * (around - 4.0 * here) + 2.0 * change;
  }`;

const SKIN = MaterialDef.define({
  name: 'Skin',
  parameters: { Cells: 'ShaderStorageBufferObject' },
  vertex: /* glsl */ `
    uniform mat4 g_WorldViewProjectionMatrix;
    uniform mat3 g_NormalMatrix;
    in vec3 inPosition, inNormal;
    in vec2 inTexCoord;
    out vec3 normal;
    out vec2 texCoord;
    void main() {
      normal = g_NormalMatrix * inNormal;
      texCoord = inTexCoord;
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
    }`,
  fragment: /* glsl */ `${GRID}
    in vec3 normal;
    in vec2 texCoord;
    out vec4 color;
    void main() {
      vec2 place = texCoord * vec2(SIZE), part = fract(place);
      ivec2 at = ivec2(place);
      vec2 below = mix(cell(at), cell(at + ivec2(1, 0)), part.x), above = mix(cell(at + ivec2(0, 1)), cell(at + 1), part.x);
      vec3 skin = mix(vec3(0.02, 0.1, 0.2), vec3(1.0, 0.55, 0.15), smoothstep(0.1, 0.3, mix(below, above, part.y).y));
      color = vec4(skin * (0.2 + 0.8 * max(dot(normalize(normal), normalize(vec3(0.3, 0.6, 0.7))), 0.0)), 1.0);
    }`,
});

function seededCells(): Float32Array {
  const cells = new Float32Array(2 * WIDTH * HEIGHT).map((_, index) => 1 - (index % 2));
  for (let spot = 0; spot < 60; spot++) {
    const [x, y] = [(spot * 53) % WIDTH, (spot * spot * 7 + spot * 11) % HEIGHT];
    for (let i = 0; i < 16; i++)
      cells.set([0.5, 0.3], 2 * (((y + (i >> 2)) % HEIGHT) * WIDTH + ((x + (i & 3)) % WIDTH)));
  }
  return cells;
}

const kernels = new WeakMap<Engine, Kernel>();

export default {
  title: 'Reaction and diffusion',
  description:
    'A compute shader grows the pattern, and the material reads its buffer. It is one GLSL kernel on both backends.',
  inputs: [
    {
      label: 'Feed',
      min: 0.03,
      max: 0.06,
      value: 0.04,
      apply: (engine: Engine, feed: number) => kernels.get(engine)?.set('Feed', feed),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const cells = new ShaderStorageBufferObject(seededCells());
    const spare = new ShaderStorageBufferObject(cells.size);
    const react = (await Kernel.create(engine, { source: REACT })).set('Feed', 0.04).set('Kill', 0.06);
    kernels.set(engine, react);
    const advance = (pairs: number): void => {
      for (let pair = 0; pair < pairs; pair++) {
        react.set('Cells', cells).set('Next', spare).dispatchFor(WIDTH, HEIGHT);
        react.set('Cells', spare).set('Next', cells).dispatchFor(WIDTH, HEIGHT);
      }
    };
    advance(120);

    const ring = new Geometry('ring', new Torus(96, 32, 0.6, 1.5), new Material(SKIN).set('Cells', cells));
    engine.rootNode.attachChild(ring.rotate(-0.9, 0, 0));
    engine.camera.setLocation([0, 0, 5.2]);
    engine.viewPort.backgroundColor = [0.01, 0.01, 0.015, 1];
    engine.states.attach({ fixedUpdate: () => advance(2) });
  },
  time: 0.05,
} satisfies Example;
