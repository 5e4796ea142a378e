import { inTurn } from '../statistics.js';
import { type Backend, CONTENDERS, type ContenderName, loaderFor } from './contender.js';
import type { Frame, Lane, LaneWindow } from './lane.js';
import { SCENES, type SceneName } from './scenes.js';

export const FRAMES_PER_ROUND = 6;

export interface Settings {
  readonly backends: readonly Backend[];
  readonly contenders: readonly ContenderName[];
  readonly count: number;
  /** Frames that each contender draws before any is measured. */
  readonly warmUp: number;
  readonly rounds: number;
}

export interface Result {
  readonly name: ContenderName;
  readonly backend: Backend;
  readonly frames: Frame[];
  /** Why it could not run to the end. */
  failure?: string;
}

async function loadLaneWindow(parent: HTMLElement, title: string): Promise<LaneWindow> {
  const iframe = Object.assign(document.createElement('iframe'), { src: 'lane.html', title });
  await new Promise((resolve) => parent.appendChild(iframe).addEventListener('load', resolve));
  return iframe.contentWindow as LaneWindow;
}

/** Runs one scene in every engine on every backend, taking turns. Each draws the same frames. */
export async function measure(
  scene: SceneName,
  { backends, contenders, count, warmUp, rounds }: Settings,
  parent: HTMLElement,
  showProgress: (text: string) => void,
): Promise<Result[]> {
  const results = backends.flatMap((backend) =>
    contenders
      .filter((name) => loaderFor(name, SCENES[scene], backend))
      .map((name): Result => ({ name, backend, frames: [] })),
  );
  const lanes = new Map<Result, Lane>();
  parent.replaceChildren();

  for (const result of results) {
    const title = `${CONTENDERS[result.name].title} on ${result.backend}`;
    showProgress(`${scene}: warming up ${title}`);
    try {
      const lane = await (await loadLaneWindow(parent, title)).openLane(result.name, result.backend, scene, count);
      for (let frame = 0; frame < warmUp; frame++) await lane();
      lanes.set(result, lane);
    } catch (error) {
      result.failure = String(error);
    }
  }

  for (let round = 0; round < rounds; round++) {
    showProgress(`${scene}: round ${round + 1} of ${rounds}`);
    for (const [{ frames }, lane] of inTurn([...lanes], round)) {
      // The first frame of a turn meets the previous contender's garbage and caches.
      await lane();
      for (let frame = 0; frame < FRAMES_PER_ROUND; frame++) frames.push(await lane());
    }
  }
  return results;
}
