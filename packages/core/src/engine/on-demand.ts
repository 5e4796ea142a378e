import { Change, Watcher } from '../base/changes.js';
import { FrameSummary } from '../draw/frame-summary.js';
import type { Renderer } from '../draw/renderer.js';
import type { Canvas } from '../driver/driver.js';
import type { FrameLoop } from './frame-loop.js';

/** After this many refreshes with no change, the loop stops running at the display's rate. */
const PATIENCE = 20;
/** How often it then polls for unannounced changes: an array edited in place, or a control that waits for its time. */
const POLL_MS = 100;
/** The application may handle any of these events with an unannounced edit. */
const INPUTS = ['pointerdown', 'pointermove', 'pointerup', 'wheel', 'keydown', 'keyup', 'click', 'input', 'change'];

/**
 * Lets a frame be drawn only if its picture would differ from the last. To find out, it runs the frame's passes without
 * drawing and compares what they would have drawn, so it needs to know nothing of what can be edited.
 */
export class OnDemand {
  readonly #loop: FrameLoop;
  /** Runs every viewport's passes. */
  readonly #passes: (tpf: number) => void;
  readonly #listening = new AbortController();
  readonly #visibility: IntersectionObserver | undefined;
  // Another engine that comes to the canvas, or leaves it, clears it.
  readonly #canvasWatcher = new Watcher(Change.Structure, () => this.request());
  #shown: FrameSummary | undefined;
  /** Frames to draw whatever the comparison says. */
  #owed = 0;
  #requested = false;
  #inView = true;
  #quietFor = 0;

  constructor(canvas: Canvas, loop: FrameLoop, passes: (tpf: number) => void) {
    this.#loop = loop;
    this.#passes = passes;
    const { signal } = this.#listening;
    const subscription = this.#canvasWatcher.follow([canvas]);
    signal.addEventListener('abort', () => subscription.cancel());
    const element = canvas as HTMLCanvasElement;
    const view = element.ownerDocument?.defaultView;
    if (!view?.IntersectionObserver) return;
    for (const type of INPUTS) view.addEventListener(type, this.wake, { capture: true, passive: true, signal });
    this.#visibility = new view.IntersectionObserver((entries) => {
      // A canvas outside the page is drawn for some other use.
      this.#inView = entries[entries.length - 1].isIntersecting || !element.isConnected;
      this.wake();
    });
    this.#visibility.observe(element);
  }

  readonly wake = (): void => {
    this.#quietFor = 0;
    if (this.#inView || this.#requested) this.#loop.wake();
  };

  request(): void {
    this.#requested = true;
    this.wake();
  }

  /** Whether the loop should update at all. If not, it rests until the canvas is in view. */
  get isAwake(): boolean {
    if (this.#inView || this.#requested) return true;
    this.#loop.rest(Infinity);
    return false;
  }

  /** Draws a frame of the loop if it is needed, and any other frame in any case. Returns whether it drew. */
  frame(renderer: Renderer, tpf: number, fromLoop: boolean): boolean {
    const { changes } = renderer.device;
    changes.wake = this.wake;
    const changed = !fromLoop || this.#requested || !this.#survey(renderer).equals(this.#shown);
    const draws = changed || this.#owed > 0;
    this.#requested = false;
    if (draws) {
      const drawn = this.#run(renderer, tpf);
      // Drawing changes the textures that are drawn to, so the next frame is compared with what it leaves behind.
      this.#shown = this.#survey(renderer);
      // If that differs, some pass may have read a texture before it was drawn, and is a frame behind.
      this.#owed = changed ? Math.max(drawn.lingers, drawn.equals(this.#shown) ? 0 : 1) : this.#owed - 1;
      if (renderer.hold.active) this.#owed ||= 1;
      this.#quietFor = 0;
    }
    changes.take();
    if (++this.#quietFor > PATIENCE && !this.#requested) this.#loop.rest(POLL_MS);
    return draws;
  }

  dispose(): void {
    this.#listening.abort();
    this.#visibility?.disconnect();
    this.#loop.wake();
  }

  #survey(renderer: Renderer): FrameSummary {
    return renderer.survey(() => this.#run(renderer, 0));
  }

  #run(renderer: Renderer, tpf: number): FrameSummary {
    const summary = new FrameSummary();
    renderer.summary = summary;
    this.#passes(tpf);
    renderer.summary = undefined;
    return summary;
  }
}
