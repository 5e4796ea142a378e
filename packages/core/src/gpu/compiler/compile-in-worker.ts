import { type Program, ShaderError, type ShaderHost } from '@engine/shader';
import type { CompilerWorker } from './compiler-worker.js';
import type { Compiled, CompileJob } from './job.js';

/** Rejects with a fault in the shader. Resolves to nothing if the worker cannot do the job. */
export async function compileInWorker(worker: CompilerWorker, job: CompileJob): Promise<Compiled | undefined> {
  const { groupOf: _, ...host } = job.source.host;
  const reply = await worker.run({ ...job, source: { ...job.source, host } });
  if (reply && 'fault' in reply) throw new ShaderError(reply.fault.reason, reply.fault);
  return reply && { ...reply, program: withGroups(reply.program, job.source.host) };
}

/**
 * `groupOf` cannot be sent to the worker, which therefore puts every resource in group 0. Resource `i` has bindings
 * `2i` and `2i + 1`.
 */
function withGroups(program: Program, host: ShaderHost): Program {
  const resources = program.resources.map((resource) => ({ ...resource, group: host.groupOf(resource.name) }));
  const { emitted } = program;
  if (!emitted?.wgsl) return { ...program, resources };
  const regroup = (code: string): string =>
    code.replace(/@group\(0\)(?= @binding\((\d+)\))/g, (_, binding) => `@group(${resources[binding >> 1].group})`);
  const wgsl = { vertex: regroup(emitted.wgsl.vertex), fragment: regroup(emitted.wgsl.fragment) };
  return { ...program, resources, emitted: { ...emitted, wgsl } };
}
