import type { DrawClient, DrawRequest } from '../draw/draw-request.js';
import type { Renderer } from '../draw/renderer.js';
import { loadedGraphRunner, loadGraphRunner } from '../graph/graph-code.js';
import type { GraphRunner } from '../graph/graph-runner.js';
import { outputOf } from '../graph/output.js';
import type { GraphHost } from '../graph/view.js';
import type { PassOptions } from './pass-options.js';
import { callBeforeScene, createProcessorPasses, type ProcessorFrame } from './processor-passes.js';
import type { ProcessorRunner } from './processor-runner.js';
import type { SceneProcessor } from './scene-processor.js';
import type { ViewPort } from './view-port.js';

const NO_OPTIONS: PassOptions = {};

class Frame implements ProcessorFrame {
  readonly runner: GraphRunner;
  processors: readonly SceneProcessor[] = [];

  constructor(Runner: typeof GraphRunner, host: GraphHost, viewPort: ViewPort, calls: ProcessorRunner) {
    this.runner = new Runner(host, viewPort, createProcessorPasses(viewPort, calls, this));
  }
}

/** Draws one viewport for one engine: through its frame graph, or in single draws that processors ask for. */
export class ViewDrawer {
  readonly #host: GraphHost;
  readonly #viewPort: ViewPort;
  readonly #processors: ProcessorRunner;
  readonly #client: DrawClient;
  /** A processor may draw its own viewport again from within a hook, which then needs a second of these. */
  readonly #frames: (Frame | undefined)[] = [];
  #depth = 0;
  #drewWithoutGraph = false;
  /** Whether it has passes, or shaders that may sample what a graph makes. */
  #needsGraph = false;

  constructor(host: GraphHost, viewPort: ViewPort, processors: ProcessorRunner) {
    this.#host = host;
    this.#viewPort = viewPort;
    this.#processors = processors;
    const noteSampled = (names: readonly string[]): void => {
      this.#needsGraph ||= names.length > 0;
    };
    this.#client = { name: 'Scene', view: viewPort, outcome: 'idle', discarded: false, noteSampled };
  }

  runGraph(renderer: Renderer, processors: readonly SceneProcessor[], tpf: number): void {
    const Runner = loadedGraphRunner();
    const depth = this.#depth++;
    try {
      if (!Runner) {
        this.#drawWithoutGraph(renderer, processors);
        return;
      }
      this.#frames[depth] ??= new Frame(Runner, this.#host, this.#viewPort, this.#processors);
      const frame = this.#frames[depth];
      if (this.#drewWithoutGraph) frame.runner.compiler.notePlainRoute();
      this.#drewWithoutGraph = false;
      frame.processors = processors;
      frame.runner.run(tpf);
    } finally {
      this.#depth = depth;
    }
  }

  /**
   * A draw outside the graph. While the graph has the scene in a target of its own, the viewport's output stands for
   * that target, so that a processor need not know whether there are filters.
   */
  requestFor(options: PassOptions): DrawRequest {
    const viewPort = this.#viewPort;
    const runner = this.#depth > 0 ? this.#frames[this.#depth - 1]?.runner : undefined;
    if (this.#depth === 0) this.#host.renderer?.device.largeWorld?.moveOrigin(viewPort);
    const inScene = runner?.picture.scene && !runner.picture.inOutput;
    const { clear, backgroundColor, camera = viewPort.camera } = options;
    const usual = inScene
      ? runner.picture.destination(clear, backgroundColor)
      : outputOf(this.#host, viewPort, clear, backgroundColor);
    const { output = viewPort.output, area = viewPort.area } = options;
    const withheld = inScene && !options.buckets ? runner.compiler.filterBuckets : [];
    const buckets = withheld.length > 0 && viewPort.buckets.filter(({ name }) => !withheld.includes(name));
    return {
      client: this.#client,
      owner: viewPort,
      source: viewPort,
      options: buckets ? { ...options, buckets } : options,
      camera,
      shift: inScene && camera === viewPort.camera ? runner.picture.shift : undefined,
      world: viewPort.worldParameters,
      lighting: this.#host.lighting,
      destination: {
        output: output === viewPort.output ? usual.output : output,
        area: area === viewPort.area ? usual.area : area,
        clearing: usual.clearing,
        premultiplied: output === viewPort.output && usual.premultiplied,
      },
    };
  }

  dispose(): void {
    for (const frame of this.#frames) frame?.runner.dispose();
    this.#host.renderer?.forget(this.#viewPort);
  }

  /** What a graph with no passes of its own would do. */
  #drawWithoutGraph(renderer: Renderer, processors: readonly SceneProcessor[]): void {
    const viewPort = this.#viewPort;
    const hasHooks = processors.length > 0;
    this.#drewWithoutGraph = true;
    this.#needsGraph = viewPort.graph.groups.length > 0;
    if (!(hasHooks && callBeforeScene(viewPort, this.#processors, processors)))
      renderer.draw(this.requestFor(NO_OPTIONS));
    if (hasHooks) this.#processors.each(processors, (processor) => processor.postFrame?.(viewPort.output, viewPort));
    if (this.#needsGraph) loadGraphRunner(renderer.device);
  }
}
