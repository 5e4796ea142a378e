/** What a worker can do. These modules import nothing of the engine, so that the worker stays small. */
const JOBS = {
  basis: async () => (await import('./basis.js')).transcodeBasis,
  blocks: async () => (await import('../images/blocks/decode-blocks.js')).decodeBlocks,
  draco: async () => (await import('./draco.js')).decodeDraco,
  meshopt: async () => (await import('./meshopt.js')).decodeMeshopt,
  rgbe: async () => (await import('./rgbe.js')).decodeRgbe,
  simplify: async () => (await import('./simplify.js')).simplify,
  inflate: async () => (await import('./inflate.js')).inflate,
  zstd: async () => (await import('./zstd.js')).unpackZstd,
};

export type JobName = keyof typeof JOBS;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export interface JobRequest {
  readonly name: JobName;
  readonly input: { readonly bytes: Uint8Array };
}

export type JobReply = { readonly output: unknown } | { readonly failure: string; readonly isTypeError: boolean };

/** It rejects only if the job's code cannot be loaded. */
export async function perform({ name, input }: JobRequest): Promise<JobReply> {
  const job = await JOBS[name]();
  try {
    return { output: await job(input as never) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error), isTypeError: error instanceof TypeError };
  }
}
