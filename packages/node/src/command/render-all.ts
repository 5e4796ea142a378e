import { plan } from './plan.js';
import { Progress } from './progress.js';
import type { RenderOptions } from './render-options.js';
import { RenderProcess } from './render-process.js';

/** Draws every selected model, whatever becomes of the others. Resolves to whether none failed. */
export async function renderAll({ selection, shot, timeoutSeconds }: RenderOptions): Promise<boolean> {
  const { jobs, finished, unmatched } = await plan(selection);
  for (const pattern of unmatched) console.error(`error: ${pattern} names no model file.`);
  const renderer = new RenderProcess(shot, timeoutSeconds);
  let progress: Progress | undefined;
  let failed = 0;
  try {
    if (jobs.length > 0) {
      const { name, software } = await renderer.start();
      console.log(`Drawing ${software ? 'in software, ' : ''}on ${name}`);
    }
    progress = new Progress(jobs.length);
    for (const job of jobs) {
      const { path } = job;
      const about = (message: string): string => (message.startsWith(path) ? message : `${path}: ${message}`);
      progress.advance(path, 0);
      const { warnings, error } = await renderer.render(job, (frames) => progress?.advance(path, frames / shot.frames));
      for (const warning of warnings) progress.complain(`warning: ${about(warning)}`);
      if (error !== undefined) {
        progress.complain(`error: ${about(error)}`);
        failed++;
      }
      progress.complete(error === undefined ? job.output : undefined);
    }
  } finally {
    progress?.close();
    renderer.stop();
  }
  console.log(
    `${jobs.length - failed} written to ${selection.out}, ${finished} skipped as finished, ${failed} failed.`,
  );
  return failed + unmatched.length === 0;
}
