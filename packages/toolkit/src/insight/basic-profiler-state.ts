import { type AppProfiler, BaseAppState, type ColorInput, type FrameStage, Node } from '@engine/core';
import { GuiAnchor } from '../gui/gui-anchor.js';
import { Picture } from '../gui/picture.js';
import { addProfiler, removeProfiler } from './profilers.js';

/** One frame, in milliseconds. */
export interface FrameTimes {
  /** States and controls. */
  readonly update: number;
  /** The rest of the engine's work on the main thread. */
  readonly render: number;
  /** Until the next frame began: the display's pace, the GPU, and the page's other work. */
  readonly wait: number;
}

const FRAMES = 120;
/** In CSS pixels. */
const [BAR_WIDTH, HEIGHT] = [2, 100];
const PIXELS_PER_MS = 2;
const COLORS: Readonly<Record<keyof FrameTimes, ColorInput>> = { update: '#fc3', render: '#3cf', wait: '#555' };
const PARTS = ['update', 'render', 'wait'] as const;
/** Above any GUI of the application's. */
const LAYER = 100_000;

/** Shows a bar for each of the last frames in the bottom right corner, where one slow frame stands out. */
export class BasicProfilerState extends BaseAppState {
  readonly #root = new Node('frame times').move(-FRAMES * BAR_WIDTH, 0, LAYER);
  /** For each frame, one for each part. The oldest is drawn over, so the others need not move. */
  readonly #bars: Picture[][];
  readonly #cursor = new Picture({ width: 1, height: HEIGHT });
  readonly #frames: FrameTimes[] = [];
  #column = 0;
  #anchor: GuiAnchor | undefined;
  #times: Record<keyof FrameTimes, number> | undefined;
  #stage: FrameStage | undefined;
  #since = 0;
  readonly #profiler: AppProfiler = { step: (stage: FrameStage | undefined): void => this.#step(stage) };

  constructor({ id }: { readonly id?: string } = {}) {
    super(id);
    const width = FRAMES * BAR_WIDTH;
    this.#root.queueBucket = 'Gui';
    this.#bars = Array.from({ length: FRAMES }, () =>
      PARTS.map((part) => new Picture({ color: COLORS[part], width: BAR_WIDTH, height: 0 })),
    );
    const marks = [60, 30].map((rate) =>
      new Picture({ color: [1, 1, 1, 0.4], width, height: 1 }).move(0, Math.round((1000 / rate) * PIXELS_PER_MS), 2),
    );
    const ground = new Picture({ color: [0, 0, 0, 0.85], width, height: HEIGHT });
    for (const picture of [ground, ...this.#bars.flat(), ...marks, this.#cursor]) this.#root.attachChild(picture);
  }

  /** The times of the frames that are shown, oldest first. */
  get frames(): readonly FrameTimes[] {
    return [...this.#frames];
  }

  protected override onEnable(): void {
    this.#times = this.#stage = undefined;
    this.#anchor = new GuiAnchor(this.engine, 1, 0).attachChild(this.#root);
    this.engine.guiViewPort.attachScene(this.#anchor);
    addProfiler(this.engine, this.#profiler);
  }

  protected override onDisable(): void {
    if (this.#anchor) this.engine.guiViewPort.detachScene(this.#anchor);
    removeProfiler(this.engine, this.#profiler);
  }

  #step(next: FrameStage | undefined): void {
    const now = performance.now();
    const stage = this.#stage;
    const part = !stage ? 'wait' : stage === 'States' || stage === 'Controls' ? 'update' : 'render';
    if (this.#times) this.#times[part] += now - this.#since;
    if (!stage && next) {
      if (this.#times) this.#show(this.#times);
      this.#times = { update: 0, render: 0, wait: 0 };
    }
    this.#stage = next;
    this.#since = now;
  }

  #show(times: FrameTimes): void {
    if (this.#frames.push(times) > FRAMES) this.#frames.shift();
    let bottom = 0;
    for (const [i, bar] of this.#bars[this.#column].entries()) {
      bar.setLocalTranslation(this.#column * BAR_WIDTH, bottom, 1);
      bar.height = Math.max(Math.min(times[PARTS[i]] * PIXELS_PER_MS, HEIGHT - bottom), 0);
      bottom += bar.height;
    }
    this.#column = (this.#column + 1) % FRAMES;
    this.#cursor.setLocalTranslation(this.#column * BAR_WIDTH, 0, 2);
  }
}
