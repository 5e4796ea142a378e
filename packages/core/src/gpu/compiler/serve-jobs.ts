import { type Program, type ProgramSource, ShaderError, type ShaderHost } from '@engine/shader';
import { compileToFit } from './compile-to-fit.js';
import type { Compiled, CompileJob } from './job.js';

export interface WorkerJob extends Omit<CompileJob, 'source'> {
  readonly source: Omit<ProgramSource, 'host'> & { readonly host: Omit<ShaderHost, 'groupOf'> };
}

type Fault = Pick<ShaderError, 'reason' | 'file' | 'line' | 'column' | 'sourceLine'>;

/**
 * Undefined after any failure other than a shader error. The page then compiles the job itself, and gets the full
 * error.
 */
export type WorkerReply = Compiled | { readonly fault: Fault } | undefined;

type Emit = (program: Program) => Partial<Program['emitted']>;

export function perform({ source, expendable }: WorkerJob, emit: Emit): WorkerReply {
  try {
    const host = { ...source.host, groupOf: (): number => 0 };
    const { program, dropped } = compileToFit({ source: { ...source, host }, expendable });
    return { program: { ...program, code: undefined, emitted: emit(program) as Program['emitted'] }, dropped };
  } catch (error) {
    if (!(error instanceof ShaderError)) return undefined;
    const { reason, file, line, column, sourceLine } = error;
    return { fault: { reason, file, line, column, sourceLine } };
  }
}

/** The main function of a compiler worker. */
export function serveJobs(emit: Emit): void {
  addEventListener('message', ({ data }: MessageEvent<WorkerJob>) => postMessage(perform(data, emit)));
}
