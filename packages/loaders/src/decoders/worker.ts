import { type JobRequest, perform } from './jobs.js';

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}

addEventListener('message', async ({ data }: MessageEvent<JobRequest>) => {
  // A page's import map does not reach its workers, so the page may have to do the job after all.
  const reply = await perform(data).catch(() => undefined);
  postMessage(reply, { transfer: buffersIn(reply) });
});
