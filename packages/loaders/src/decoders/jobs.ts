/** What a worker can do. These modules import nothing of the engine, so that the worker stays small. */
const JOBS = {
  basis: async () => (await import('./basis.js')).transcodeBasis,
  blocks: async () => (await import('../images/blocks/decode-blocks.js')).decodeBlocks,
  draco: async () => (await import('./draco.js')).decodeDraco,
  meshopt: async () => (await import('./meshopt.js')).decodeMeshopt,
  rgbe: async () => (await import('./rgbe.js')).decodeRgbe,
  unpack: async () => (await import('./unpack.js')).unpack,
};

export type JobName = keyof typeof JOBS;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export interface JobRequest {
  readonly name: JobName;
  readonly input: { readonly bytes: Uint8Array };
}

export type JobReply = { readonly output: unknown } | { readonly failure: string };

export async function perform({ name, input }: JobRequest): Promise<JobReply> {
  try {
    return { output: await (await JOBS[name]())(input as never) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}
