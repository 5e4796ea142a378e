// The script of a `RenderProcess`.
import { findAdapter } from '../adapter/dawn.js';
import { writeWhole } from '../files/write-whole.js';
import { encodeFrames } from './encode-frames.js';
import { Photographer } from './photographer.js';
import type { Job } from './plan.js';
import type { Shot } from './render-options.js';
import type { Reply } from './render-process.js';

/** The garbage collector cannot see what a device holds, so a process that has grown to this is replaced. */
const MAX_MEMORY = 1.5 * 2 ** 30;

const shot: Shot = JSON.parse(process.argv[2]);
const send = (reply: Reply): unknown => process.send?.(reply);
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
let photographer: Photographer | undefined;

async function render({ root, path, output }: Job): Promise<Reply> {
  const warnings = new Set<string>();
  let error: string | undefined;
  try {
    if (!photographer?.serves(root)) {
      photographer?.dispose();
      photographer = await Photographer.create(shot, root);
    }
    const frames = await photographer.shoot(path, {
      warn: (message) => warnings.add(message),
      onFrame: (frames) => send({ frames }),
    });
    await writeWhole(output, await encodeFrames(frames, shot));
  } catch (thrown) {
    error = messageOf(thrown);
  }
  return { warnings: [...warnings], error, spent: process.memoryUsage.rss() > MAX_MEMORY };
}

process.on('disconnect', () => process.exit());
process.on('message', (job: Job) => render(job).then(send));
findAdapter(shot.adapter).then(
  (adapter) => send({ adapter }),
  (error) => send({ error: messageOf(error) }),
);
