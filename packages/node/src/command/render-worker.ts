// The script of the `JobProcess` that draws.
import { findAdapter } from '../adapter/dawn.js';
import { writeWhole } from '../files/write-whole.js';
import { encodeFrames } from './encode-frames.js';
import { Photographer } from './photographer.js';
import type { Shot } from './render-options.js';
import { serveJobs } from './serve-jobs.js';

const shot: Shot = JSON.parse(process.argv[2]);
const started = findAdapter(shot.adapter).then(
  ({ name, software }) => `Drawing ${software ? 'in software, ' : ''}on ${name}`,
);
let photographer: Photographer | undefined;

serveJobs(started, async ({ root, path, output }, { warn, onProgress }) => {
  if (!photographer?.serves(root)) {
    photographer?.dispose();
    photographer = await Photographer.create(shot, root);
  }
  const frames = await photographer.shoot(path, { warn, onFrame: (count) => onProgress(count / shot.frames) });
  await writeWhole(output, await encodeFrames(frames, shot));
});
