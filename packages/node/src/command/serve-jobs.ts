import type { Reply } from './job-process.js';
import type { Job } from './plan.js';

/** The garbage collector cannot see what a device holds, so a process that has grown to this is replaced. */
const MAX_MEMORY = 1.5 * 2 ** 30;

export interface JobListener {
  warn(message: string): void;
  /** This share of the job is done. */
  onProgress(share: number): void;
}

const send = (reply: Reply): unknown => process.send?.(reply);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs the script of a `JobProcess`. `started` gives what to tell the user first, or rejects if no job can be done. */
export function serveJobs(started: Promise<string>, work: (job: Job, listener: JobListener) => Promise<void>): void {
  process.on('disconnect', () => process.exit());
  process.on('message', async (job: Job) => {
    const warnings = new Set<string>();
    const listener: JobListener = { warn: (message) => warnings.add(message), onProgress: (share) => send({ share }) };
    const error = await work(job, listener).then(() => undefined, messageOf);
    send({ warnings: [...warnings], error, spent: process.memoryUsage.rss() > MAX_MEMORY });
  });
  started.then(
    (greeting) => send({ greeting }),
    (error) => send({ error: messageOf(error) }),
  );
}
