import { Kernel, KeySort, PrefixSum } from '@engine/compute';
import { type DriverFactory, Engine, ShaderStorageBufferObject } from '@engine/core';
import { ParticleEmitter } from '@engine/effects';
import { type Create, type Entrant, GRAVITY, LIFE, SCRAMBLERS, STEP } from './tasks.js';

const PARTICLES = /* glsl */ `
  layout(local_size_x = 128) in;
  layout(std430) buffer m_Positions { vec4 positions[]; };
  layout(std430) buffer m_Velocities { vec4 velocities[]; };
  void main() {
    uint i = gl_GlobalInvocationID.x;
    vec4 position = positions[i], velocity = velocities[i];
    if (position.w >= velocity.w) {
      position = vec4(0.0);
      velocity = vec4(vec3(i * uvec3(${SCRAMBLERS.map((each) => `${each}u`)})) / 4294967296.0, ${LIFE});
    }
    positions[i] = position + vec4(velocity.xyz - vec3(0.0, ${(GRAVITY * STEP) / 2}, 0.0), 1.0) * ${STEP};
    velocities[i] = velocity - vec4(0.0, ${GRAVITY * STEP}, 0.0, 0.0);
  }`;

/** `emitter` is a whole frame of a full `ParticleEmitter` that has no material, and so is not drawn. */
export async function createOurs(driver: DriverFactory): Promise<Entrant & { emitter: Create }> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
  const engine = await Engine.create({ canvas, drivers: [driver], samples: 1 });
  const marker = new ShaderStorageBufferObject(4);
  const source =
    'layout(local_size_x = 1) in; buffer m_Marks { uint marks[]; }; void main() { marks[gl_GlobalInvocationID.x]++; }';
  const mark = (await Kernel.create(engine, { source })).set('Marks', marker);
  const finish = (): Promise<unknown> => {
    mark.dispatch(1);
    return engine.readBuffer(marker);
  };
  return {
    async particles({ length }) {
      const positions = new ShaderStorageBufferObject(16 * length);
      const kernel = await Kernel.create(engine, { source: PARTICLES });
      kernel.set('Positions', positions).set('Velocities', new ShaderStorageBufferObject(16 * length));
      return { run: () => kernel.dispatchFor(length), finish, read: () => engine.readBuffer(positions) };
    },
    async scan(input) {
      const buffers = {
        values: new ShaderStorageBufferObject(input),
        sums: new ShaderStorageBufferObject(input.byteLength),
      };
      const scan = await PrefixSum.create(engine);
      return { run: () => scan.dispatch(buffers), finish, read: () => engine.readBuffer(buffers.sums) };
    },
    async sort(input) {
      const keys = new ShaderStorageBufferObject(input);
      const sort = await KeySort.create(engine, { keysOnly: true });
      const reset = (): void => {
        keys.write(input);
        // This dispatch only has the keys uploaded now.
        sort.dispatch({ keys, count: 2 });
      };
      return { reset, run: () => sort.dispatch({ keys }), finish, read: () => engine.readBuffer(keys) };
    },
    async emitter({ length }) {
      const flow = { numParticles: length, particlesPerSec: length / LIFE, lowLife: LIFE, highLife: LIFE };
      const emitter = new ParticleEmitter('emitter', { ...flow, initialVelocity: [0, 1, 0], gravity: [0, GRAVITY, 0] });
      const { positions } = await emitter.useGpu(engine);
      engine.rootNode.attachChild(emitter);
      const show = (seconds: number): void => {
        emitter.enabled = true;
        engine.renderFrame(seconds);
        emitter.enabled = false;
      };
      show(LIFE);
      return { run: () => show(STEP), finish, read: () => engine.readBuffer(positions) };
    },
  };
}
