import { type AppProfiler, describeGraph, type PassReport } from '@engine/core';
import type { PassPicture } from '@engine/core/inspection';
import type { TabPageApi } from 'tweakpane';
import { addProfiler, removeProfiler } from '../../insight/profilers.js';
import type { Page, PanelContext } from './context.js';
import { element, figureLine } from './dom.js';

/** Reading pictures back is slow, so it is done less often than the panel is refreshed. */
const PICTURE_MILLISECONDS = 1000;

/** The viewport's passes, each with its picture and its time on the GPU. */
export class FramePage implements Page {
  readonly #context: PanelContext;
  readonly #view = element('div', 'text passes');
  /** A pass may take several driver passes, whose times come later and are summed by frame. */
  readonly #sums = new Map<string, { readonly frame: number; milliseconds: number }>();
  /** Of the last frame that was measured. */
  readonly #milliseconds = new Map<string, number>();
  readonly #profiler: AppProfiler = {
    step: (stage) => {
      const { framesDrawn, stats } = this.#context.engine;
      // An update that draws nothing, as on demand, counts from zero too.
      if (!stage && framesDrawn !== this.#counts.frame) this.#counts = { ...stats, frame: framesDrawn };
    },
    timePass: (viewPort, pass = 'Scene') => {
      if (viewPort !== this.#context.viewPort) return undefined;
      const frame = this.#context.engine.framesDrawn;
      const known = this.#sums.get(pass);
      const sum = known?.frame === frame ? known : { frame, milliseconds: 0 };
      this.#sums.set(pass, sum);
      return (milliseconds) => {
        sum.milliseconds += milliseconds;
        this.#milliseconds.set(pass, sum.milliseconds);
      };
    },
  };
  #counts = { frame: 0, drawCalls: 0, triangles: 0 };
  #inView = false;
  /** The engine's `framesDrawn` when pictures were last taken. */
  #picturedIn = -1;
  /** When pictures may be taken again. It is infinite while some are on their way. */
  #nextPictures = 0;
  #figures: { readonly pass: string; readonly figure: HTMLElement }[] = [];

  constructor(tab: TabPageApi, context: PanelContext) {
    this.#context = context;
    tab.element.append(this.#view);
  }

  refresh(): void {
    const { engine, viewPort } = this.#context;
    if (!this.#inView) {
      addProfiler(engine, this.#profiler);
      this.#inView = true;
      this.#picturedIn = -1;
    }
    const passes = describeGraph(viewPort.graph)?.passes ?? [];
    // An engine that draws on demand is left at rest while the pictures still hold.
    if (engine.framesDrawn !== this.#picturedIn && performance.now() >= this.#nextPictures) this.#takePictures();
    const { drawCalls, triangles } = this.#counts;
    this.#view.replaceChildren(
      figureLine('', 'Draw calls', drawCalls.toLocaleString('en')),
      figureLine('', 'Triangles', triangles.toLocaleString('en')),
      ...passes.map((pass, index) => this.#show(pass, passes.findIndex(({ name }) => name === pass.name) === index)),
    );
  }

  leave(): void {
    removeProfiler(this.#context.engine, this.#profiler);
    this.#inView = false;
    this.#sums.clear();
    this.#milliseconds.clear();
  }

  #takePictures(): void {
    const { engine, recorder, viewPort, complain } = this.#context;
    this.#nextPictures = Infinity;
    recorder.takePictures(viewPort).then((pictures) => {
      this.#figures = pictures.map((picture) => ({ pass: picture.pass, figure: figureOf(picture) }));
      this.#picturedIn = engine.framesDrawn;
      this.#nextPictures = performance.now() + PICTURE_MILLISECONDS;
    }, complain);
  }

  /** Times and pictures go by name, so the first of several passes with one name gets those of all. */
  #show({ name, state, reason, reads, writes }: PassReport, isFirst: boolean): HTMLElement {
    const hasResult = isFirst && state !== 'dropped';
    const time = hasResult && state !== 'kept' ? this.#milliseconds.get(name) : undefined;
    const flow = [reads.length > 0 && `reads ${reads.join(', ')}`, writes.length > 0 && `writes ${writes.join(', ')}`];
    const view = element(
      'section',
      '',
      figureLine('heading', name, time === undefined ? state : `${state}, ${time.toFixed(2)} ms`),
      element('div', 'detail', reason ?? flow.filter(Boolean).join('; ')),
      ...this.#figures.filter(({ pass }) => hasResult && pass === name).map(({ figure }) => figure),
    );
    view.dataset.pass = name;
    return view;
  }
}

function figureOf({ width, height, data, label }: PassPicture): HTMLElement {
  const canvas = Object.assign(element('canvas', ''), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width, height), 0, 0);
  return element('figure', '', canvas, element('figcaption', 'detail', label));
}
