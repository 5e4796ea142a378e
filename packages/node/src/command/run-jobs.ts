import type { JobOptions } from './job-options.js';
import { JobProcess } from './job-process.js';
import { plan } from './plan.js';
import { Progress } from './progress.js';

/** Gives a script every selected model, whatever becomes of the others. Resolves to whether none failed. */
export async function runJobs(
  script: URL,
  { selection, timeoutSeconds }: JobOptions,
  settings: object = {},
): Promise<boolean> {
  const { jobs, finished, unmatched } = await plan(selection);
  for (const pattern of unmatched) console.error(`error: ${pattern} names no model file.`);
  const worker = new JobProcess(script, settings, timeoutSeconds);
  let progress: Progress | undefined;
  let failed = 0;
  try {
    if (jobs.length > 0) console.log(await worker.start());
    progress = new Progress(jobs.length);
    for (const job of jobs) {
      const { path } = job;
      const about = (message: string): string => (message.startsWith(path) ? message : `${path}: ${message}`);
      progress.advance(path, 0);
      const { warnings, error } = await worker.run(job, (share) => progress?.advance(path, share));
      for (const warning of warnings) progress.complain(`warning: ${about(warning)}`);
      if (error !== undefined) {
        progress.complain(`error: ${about(error)}`);
        failed++;
      }
      progress.complete(error === undefined ? job.output : undefined);
    }
  } finally {
    progress?.close();
    worker.stop();
  }
  console.log(
    `${jobs.length - failed} written to ${selection.out}, ${finished} skipped as finished, ${failed} failed.`,
  );
  return failed + unmatched.length === 0;
}
