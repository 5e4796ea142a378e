import { Kernel } from '@engine/compute';
import { type Engine, Geometry, Material, MaterialDef, Mesh, ShaderStorageBufferObject } from '@engine/core';
import type { Example } from '../example.js';

const [COLUMNS, ROWS] = [32, 24];
const SPACING = 0.1;
const SUBSTEPS = 6;

const GRID = /* glsl */ `
  const ivec2 SIZE = ivec2(${COLUMNS}, ${ROWS});
  layout(std430) readonly buffer m_Points { vec4 points[]; };
  vec3 point(ivec2 at) { at = clamp(at, ivec2(0), SIZE - 1); return points[at.y * SIZE.x + at.x].xyz; }
  vec3 normalAt(ivec2 at) {
    return normalize(cross(point(at + ivec2(1, 0)) - point(at - ivec2(1, 0)), point(at + ivec2(0, 1)) - point(at - ivec2(0, 1))));
  }`;

/** Each point adds up the pull of its own eight springs, so none writes to another's place. */
const STEP = /* glsl */ `${GRID}
  layout(local_size_x = 8, local_size_y = 8) in;
  layout(std430) writeonly buffer m_Next { vec4 next[]; };
  layout(std430) buffer m_Velocities { vec4 velocities[]; };
  uniform float m_Seconds, m_Wind, g_Time;
  void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    int index = at.y * SIZE.x + at.x;
    vec3 here = point(at), velocity = velocities[index].xyz, normal = normalAt(at), pull = vec3(0.0, -9.8, 0.0);
    for (int i = 0; i < 9; i++) {
      ivec2 other = clamp(at + ivec2(i % 3, i / 3) - 1, ivec2(0), SIZE - 1), apart = ivec2(i % 3, i / 3) - 1;
      if (i == 4 || other != at + apart) continue;
      vec3 spring = point(other) - here;
      pull += (i % 2 == 1 ? 40000.0 : 4000.0) * (spring - ${SPACING} * length(vec2(apart)) * normalize(spring));
    }
    vec3 wind = m_Wind * vec3(0.3, 0.0, 1.0) * (0.7 + 0.5 * sin(3.0 * here.x + 2.0 * here.y - 2.5 * g_Time));
    pull += 2.0 * normal * dot(wind - velocity, normal) - 1.5 * velocity;
    bool pegged = at.y == SIZE.y - 1 && at.x % 10 < 2;
    velocity = pegged ? vec3(0.0) : velocity + m_Seconds * pull;
    velocities[index] = vec4(velocity, 0.0);
    next[index] = vec4(here + m_Seconds * velocity, 0.0);
  }`;

const FABRIC = MaterialDef.define({
  name: 'Fabric',
  parameters: { Points: 'ShaderStorageBufferObject' },
  vertex: /* glsl */ `${GRID}
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec2 inCell;
    out vec3 normal;
    out vec2 cell;
    void main() {
      cell = inCell;
      normal = normalAt(ivec2(inCell));
      gl_Position = g_WorldViewProjectionMatrix * vec4(point(ivec2(inCell)), 1.0);
    }`,
  fragment: /* glsl */ `
    in vec3 normal;
    in vec2 cell;
    out vec4 color;
    void main() {
      vec2 stripes = smoothstep(0.4, 0.6, abs(2.0 * fract(cell / 5.0) - 1.0));
      vec3 dye = mix(vec3(0.9, 0.85, 0.75), vec3(0.6, 0.03, 0.03), 0.5 * (stripes.x + stripes.y));
      color = vec4(dye * (0.15 + 0.85 * abs(dot(normalize(normal), normalize(vec3(0.7, 0.4, 0.6))))), 1.0);
    }`,
});

const CELLS = Array.from({ length: COLUMNS * ROWS }, (_, index) => [index % COLUMNS, Math.floor(index / COLUMNS)]);

/** Its vertices say only which point they are. */
function createSheet(): Mesh {
  const corners = (first: number): number[] => [0, 1, COLUMNS + 1, 0, COLUMNS + 1, COLUMNS].map((step) => first + step);
  const indices = CELLS.flatMap(([x, y], index) => (x < COLUMNS - 1 && y < ROWS - 1 ? corners(index) : []));
  return new Mesh().setBuffer('Cell', 2, CELLS.flat()).setIndices(indices);
}

const kernels = new WeakMap<Engine, Kernel>();

export default {
  title: 'Cloth',
  description:
    'A sheet of springs in the wind. A kernel moves its points, and the vertex shader reads them where they are.',
  inputs: [
    {
      label: 'Wind',
      min: 0,
      max: 12,
      value: 4,
      apply: (engine: Engine, wind: number) => kernels.get(engine)?.set('Wind', wind),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    // It starts in folds, so that the pegs are nearer together than the cloth between them is long.
    const folded = CELLS.flatMap(([x, y]) => [
      0.088 * (x - 15.5),
      SPACING * (y - 11.5),
      0.105 * Math.cos((x - 0.5) * 0.2 * Math.PI),
      0,
    ]);
    const points = new ShaderStorageBufferObject(new Float32Array(folded));
    const spare = new ShaderStorageBufferObject(points.size);
    const step = await Kernel.create(engine, { source: STEP });
    kernels.set(engine, step.set('Velocities', new ShaderStorageBufferObject(points.size)).set('Wind', 4));
    engine.states.attach({
      fixedUpdate(seconds: number): void {
        step.set('Seconds', seconds / SUBSTEPS);
        for (let pair = 0; pair < SUBSTEPS / 2; pair++) {
          step.set('Points', points).set('Next', spare).dispatchFor(COLUMNS, ROWS);
          step.set('Points', spare).set('Next', points).dispatchFor(COLUMNS, ROWS);
        }
      },
    });

    const fabric = new Material(FABRIC).set('Points', points);
    fabric.additionalRenderState.set({ faceCull: 'Off' });
    const sheet = new Geometry('sheet', createSheet(), fabric);
    // Only the GPU knows where it is.
    sheet.cullHint = 'Never';
    engine.rootNode.attachChild(sheet);
    engine.camera.setLocation(-2.2, 0.7, 4.2).lookAt([0, 0, 0.3]);
    engine.viewPort.backgroundColor = [0.25, 0.42, 0.65, 1];
  },
  time: 0.5,
  steps: 5,
} satisfies Example;
