import { Kernel, KeySort } from '@engine/compute';
import { type Engine, Geometry, Material, MaterialDef, Mesh, ShaderStorageBufferObject } from '@engine/core';
import type { Example } from '../example.js';

const BIRDS = 800;

/** A bird sees as far as a cell of the grid is wide, so all that it sees are in the 27 cells around it. */
const GRID = /* glsl */ `
  layout(local_size_x = 64) in;
  layout(std430) readonly buffer m_Positions { vec4 positions[]; };
  layout(std430) buffer m_Cells { uint cells[]; };
  layout(std430) buffer m_Birds { uint birds[]; };
  const float SIGHT = 1.0;
  uint cellOf(vec3 position) {
    uvec3 at = uvec3(clamp(position / SIGHT + 16.0, 1.0, 30.0));
    return at.x + 32u * at.y + 1024u * at.z;
  }`;

const FILE = /* glsl */ `${GRID}
  void main() {
    uint bird = gl_GlobalInvocationID.x;
    if (bird >= ${BIRDS}u) return;
    cells[bird] = cellOf(positions[bird].xyz);
    birds[bird] = bird;
  }`;

/** With the birds sorted by cell, those of three cells in a row stand together. */
const STEER = /* glsl */ `${GRID}
  layout(std430) readonly buffer m_Velocities { vec4 velocities[]; };
  layout(std430) writeonly buffer m_Steering { vec4 steering[]; };
  uniform float m_Cohesion;
  int firstIn(uint cell) {
    int low = 0;
    for (int high = ${BIRDS}; low < high;) {
      int middle = (low + high) / 2;
      if (cells[middle] < cell) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  void main() {
    uint bird = gl_GlobalInvocationID.x;
    if (bird >= ${BIRDS}u) return;
    vec3 position = positions[bird].xyz, velocity = velocities[bird].xyz, follow = vec3(0.0), avoid = vec3(0.0);
    float seen = 0.1;
    for (uint row = 0u; row < 9u; row++) {
      uint cell = cellOf(position) + 32u * (row % 3u) + 1024u * (row / 3u) - 1057u;
      for (int i = firstIn(cell); i < ${BIRDS} && cells[i] < cell + 3u; i++) {
        vec3 offset = positions[birds[i]].xyz - position;
        float weight = birds[i] == bird ? 0.0 : max(1.0 - length(offset) / SIGHT, 0.0);
        follow += weight * (m_Cohesion * offset + 2.0 * (velocities[birds[i]].xyz - velocity));
        avoid -= weight * weight * offset / (dot(offset, offset) + 0.02);
        seen += weight;
      }
    }
    vec3 homewards = -position * vec3(0.4, 1.0, 0.4) * smoothstep(2.0, 6.0, length(position));
    steering[bird] = vec4(follow / seen + avoid + homewards, 0.0);
  }`;

const FLY = /* glsl */ `
  layout(local_size_x = 64) in;
  layout(std430) buffer m_Positions { vec4 positions[]; };
  layout(std430) buffer m_Velocities { vec4 velocities[]; };
  layout(std430) readonly buffer m_Steering { vec4 steering[]; };
  uniform float m_Seconds;
  void main() {
    uint bird = gl_GlobalInvocationID.x;
    if (bird >= ${BIRDS}u) return;
    vec3 velocity = 2.5 * normalize(velocities[bird].xyz + m_Seconds * steering[bird].xyz);
    velocities[bird].xyz = velocity;
    positions[bird] += m_Seconds * vec4(velocity, 9.0); // w is the beat of the wings.
  }`;

const FEATHERS = MaterialDef.define({
  name: 'Feathers',
  parameters: { Positions: 'ShaderStorageBufferObject', Velocities: 'ShaderStorageBufferObject' },
  vertex: /* glsl */ `
    layout(std430) readonly buffer m_Positions { vec4 positions[]; };
    layout(std430) readonly buffer m_Velocities { vec4 velocities[]; };
    uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    out vec3 tint;
    void main() {
      vec4 bird = positions[gl_InstanceID];
      vec3 ahead = normalize(velocities[gl_InstanceID].xyz), side = normalize(vec3(ahead.z, 0.0, 1e-6 - ahead.x));
      vec3 corner = inPosition + vec3(0.0, 0.6 * abs(inPosition.x) * sin(bird.w), 0.0);
      gl_Position = g_WorldViewProjectionMatrix * vec4(bird.xyz + 0.16 * mat3(side, cross(ahead, side), ahead) * corner, 1.0);
      tint = vec3(0.1, 0.11, 0.17) + 0.08 * ahead.xzx * vec3(1.0, 0.4, -1.0);
    }`,
  fragment: 'in vec3 tint; out vec4 color; void main() { color = vec4(tint, 1.0); }',
});

/** A `vec4` for each bird, from four numbers that are spread evenly from -1 to 1. */
function scatter(make: (...spread: number[]) => number[]): ShaderStorageBufferObject {
  const spreadOf = (bird: number): number[] =>
    [0.85667, 0.73389, 0.62871, 0.5386].map((step) => 2 * ((bird * step) % 1) - 1);
  return new ShaderStorageBufferObject(
    new Float32Array(Array.from({ length: BIRDS }, (_, bird) => make(...spreadOf(bird))).flat()),
  );
}

const steerers = new WeakMap<Engine, Kernel>();

export default {
  title: 'Flock',
  description: 'Each bird follows its neighbours, which a sort on the GPU finds. The CPU never learns where they are.',
  inputs: [
    {
      label: 'Cohesion',
      min: 0,
      max: 12,
      value: 5,
      apply: (engine: Engine, value: number) => steerers.get(engine)?.set('Cohesion', value),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const buffers = {
      Positions: scatter((a, b, c, d) => [
        (3.5 + b) * Math.cos(3.1 * a),
        0.6 * c + Math.sin(6.2 * a),
        (3.5 + b) * Math.sin(3.1 * a),
        3 * d,
      ]),
      Velocities: scatter((a, b, c, d) => [-Math.sin(3.1 * a), 0.3 * d, Math.cos(3.1 * a) + 0.3 * b * c, 0]),
      Steering: new ShaderStorageBufferObject(16 * BIRDS),
      Cells: new ShaderStorageBufferObject(4 * BIRDS),
      Birds: new ShaderStorageBufferObject(4 * BIRDS),
    };
    const create = async (source: string): Promise<Kernel> => {
      const kernel = await Kernel.create(engine, { source });
      for (const [name, buffer] of Object.entries(buffers)) if (kernel.has(name)) kernel.set(name, buffer);
      return kernel;
    };
    const [file, steer, fly, sort] = await Promise.all([
      create(FILE),
      create(STEER),
      create(FLY),
      KeySort.create(engine, { bits: 15 }),
    ]);
    steerers.set(engine, steer.set('Cohesion', 5));
    engine.states.attach({
      update(tpf: number): void {
        file.dispatchFor(BIRDS);
        sort.dispatch({ keys: buffers.Cells, values: buffers.Birds });
        steer.dispatchFor(BIRDS);
        fly.set('Seconds', Math.min(tpf, 0.05)).dispatchFor(BIRDS);
      },
    });

    const dart = new Mesh().setBuffer('Position', 3, [0, 0, 1, 0, 0, -0.3, -1, 0, -0.7, 1, 0, -0.7]);
    dart.setIndices([0, 1, 2, 0, 3, 1]).instanceCount = BIRDS;
    const feathers = new Material(FEATHERS).set('Positions', buffers.Positions).set('Velocities', buffers.Velocities);
    feathers.additionalRenderState.set({ faceCull: 'Off' });
    engine.rootNode.attachChild(new Geometry('flock', dart, feathers));
    engine.camera.setLocation(0, 7.5, 10.5).lookAt([0, -0.7, 0]);
    engine.viewPort.backgroundColor = [0.75, 0.62, 0.5, 1];
  },
  // A flock amplifies rounding, so the picture is taken early.
  time: 0.3,
  steps: 6,
} satisfies Example;
