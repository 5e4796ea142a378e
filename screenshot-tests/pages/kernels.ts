import { Kernel } from '@engine/compute';
import { BufferUsage, Engine, MappableBuffer, Texture2D, Texture3D, TextureArray } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from '../support/drivers.js';
import type { KernelJob, KernelOutcome } from '../support/kernels/job.js';

export { imitateMinimalDevice } from '@engine/testing';

export async function runJobs(backend: Backend, jobs: KernelJob[]): Promise<KernelOutcome[]> {
  const engine = await Engine.create({
    canvas: document.createElement('canvas'),
    drivers: [driverFor(backend)],
    samples: 1,
  });
  const outcomes: KernelOutcome[] = [];
  for (const job of jobs) outcomes.push(await runJob(engine, job).catch((error) => ({ error: String(error) })));
  engine.dispose();
  return outcomes;
}

async function runJob(engine: Engine, job: KernelJob): Promise<KernelOutcome> {
  const usage = BufferUsage.Storage | BufferUsage.Uniform;
  const buffers = Object.entries(job.buffers).map(
    ([name, data]) => [name, new MappableBuffer(Uint32Array.from(data), { usage })] as const,
  );
  const textures = Object.entries(job.textures ?? {}).map(([name, options]) => {
    const Kind = options.depth ? Texture3D : options.layers ? TextureArray : Texture2D;
    const data = options.data && new (options.format.includes('8') ? Uint8Array : Int32Array)(options.data);
    return [name, new Kind({ ...options, data, colorSpace: 'Linear' })] as const;
  });
  let portable = true;
  for (const { source, groups } of job.steps) {
    const kernel = await Kernel.create(engine, { source });
    for (const [name, value] of [...buffers, ...textures, ...Object.entries(job.uniforms ?? {})]) {
      if (kernel.has(name)) kernel.set(name, value);
    }
    kernel.dispatch(groups[0], groups[1], groups[2]).dispose();
    portable &&= kernel.portable;
  }
  const words = await Promise.all(
    buffers.map(async ([name, buffer]) => [name, [...new Uint32Array(await engine.readBuffer(buffer))]]),
  );
  return { words: Object.fromEntries(words), portable };
}
