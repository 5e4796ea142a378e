import type { AppProfiler, FrameStage, ViewPort } from '@engine/core';
import { type OverlayOptions, OverlayState } from './overlay-state.js';
import { addProfiler, removeProfiler } from './profilers.js';
import { TablePanel } from './table-panel.js';

/** Milliseconds in an average frame. */
export interface ProfileReport {
  /** Of the main thread. */
  readonly cpu: Readonly<Record<FrameStage, number>>;
  /** By the name of a viewport, for its scenes, or of a pass of its frame graph. Empty where the device has no timer. */
  readonly gpu: ReadonlyMap<string, number>;
}

/** GPU timings arrive late, and not for every frame, so passes and timings are counted separately. */
class PassTimes {
  passes = 0;
  #answers = 0;
  #sum = 0;
  #mean: number | undefined;
  readonly add = (milliseconds: number): void => {
    this.#answers++;
    this.#sum += milliseconds;
  };

  /** The time of all passes since the last call, if any has ever been measured. */
  take(): number | undefined {
    if (this.#answers > 0) this.#mean = this.#sum / this.#answers;
    const total = this.#mean === undefined ? undefined : this.#mean * this.passes;
    this.passes = this.#answers = this.#sum = 0;
    return total;
  }
}

const noTime = (): Record<FrameStage, number> => {
  return { States: 0, Controls: 0, Processors: 0, Transforms: 0, Cull: 0, Upload: 0, Draw: 0, Present: 0 };
};

/** Shows, in the top right corner, where a frame's time goes. */
export class DetailedProfilerState extends OverlayState {
  #report: ProfileReport = { cpu: noTime(), gpu: new Map() };
  #cpu = noTime();
  readonly #gpu = new Map<string, PassTimes>();
  #stage: FrameStage | undefined;
  #since = 0;
  readonly #profiler: AppProfiler = {
    step: (stage: FrameStage | undefined): void => {
      const now = performance.now();
      if (this.#stage) this.#cpu[this.#stage] += now - this.#since;
      this.#stage = stage;
      this.#since = now;
    },
    timePass: (viewPort: ViewPort, pass: string = 'Scene'): ((milliseconds: number) => void) => {
      const name = pass === 'Scene' ? viewPort.name : pass;
      const times = this.#gpu.get(name) ?? new PassTimes();
      this.#gpu.set(name, times);
      times.passes++;
      return times.add;
    },
  };

  constructor(options: OverlayOptions = {}) {
    super(new TablePanel('TopRight', 2), options);
  }

  /** The averages over the last complete period. */
  get report(): ProfileReport {
    return this.#report;
  }

  protected override onEnable(): void {
    this.#stage = undefined;
    this.#gpu.clear();
    addProfiler(this.engine, this.#profiler);
    super.onEnable();
  }

  protected override onDisable(): void {
    removeProfiler(this.engine, this.#profiler);
    super.onDisable();
  }

  /** @internal */
  protected summarize(frames: number): string[][] {
    const cpu = this.#cpu;
    this.#cpu = noTime();
    for (const stage of Object.keys(cpu) as FrameStage[]) cpu[stage] = frames && cpu[stage] / frames;
    const gpu = new Map<string, number>();
    for (const [name, times] of this.#gpu) {
      if (times.passes === 0) this.#gpu.delete(name);
      const total = times.take();
      if (total !== undefined && this.#gpu.has(name)) gpu.set(name, total / frames);
    }
    this.#report = { cpu, gpu };

    const section = (title: string, parts: [string, number][]): string[][] => [
      [
        `${title}, ms`,
        frames > 0 && parts.length > 0 ? parts.reduce((sum, [, time]) => sum + time, 0).toFixed(2) : '–',
      ],
      ...parts.map(([name, time]) => [`   ${name}`, frames > 0 ? time.toFixed(2) : '–']),
    ];
    return [...section('CPU', Object.entries(cpu)), ...section('GPU', [...gpu])];
  }
}
