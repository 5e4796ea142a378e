import { type JobRequest, perform } from './jobs.js';

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}

addEventListener('message', async ({ data }: MessageEvent<JobRequest>) => {
  const reply = await perform(data);
  postMessage(reply, { transfer: buffersIn(reply) });
});
