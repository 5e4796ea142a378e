import type { GraphRunner } from '../graph/graph-runner.js';
import { type Pass, type Stage, stageOf } from '../graph/stages.js';
import type { ProcessorRunner } from './processor-runner.js';
import type { SceneProcessor } from './scene-processor.js';
import type { ViewPort } from './view-port.js';

type DrawingHook = 'postQueue' | 'renderScene' | 'postFrame';

/** One run of a viewport's graph. */
export interface ProcessorFrame {
  readonly runner: GraphRunner;
  /** The processors at the start of the run. One that is removed meanwhile still gets its `postFrame`. */
  readonly processors: readonly SceneProcessor[];
}

const PICTURE = ['color', 'depth'];

/** Hooks that are known to do nothing, and that get no pass. */
export const idleHooks = /* @__PURE__ */ new WeakSet<object>();

function has(processor: SceneProcessor, hook: DrawingHook): boolean {
  return processor[hook] !== undefined && !idleHooks.has(processor[hook]);
}

/** Calls the hooks that come before the scene. Returns whether one of them has drawn it. */
export function callBeforeScene(
  viewPort: ViewPort,
  calls: ProcessorRunner,
  processors: readonly SceneProcessor[],
): boolean {
  let isDrawn = false;
  calls.each(processors, (processor) => processor.postQueue?.(viewPort));
  calls.each(processors, (processor) => {
    const result: unknown = !isDrawn && processor.renderScene?.(viewPort);
    if (result && !(result instanceof Promise)) isDrawn = true;
    return result;
  });
  return isDrawn;
}

/** The passes that call the drawing hooks of a viewport's scene processors. */
export function createProcessorPasses(viewPort: ViewPort, calls: ProcessorRunner, frame: ProcessorFrame): Pass[] {
  const adapter = (
    name: string,
    stage: Stage,
    takes: (processor: SceneProcessor, index: number) => boolean,
    call: (processors: readonly SceneProcessor[]) => void,
  ): Pass => ({
    name,
    stage,
    writes: PICTURE,
    get enabled(): boolean {
      return frame.processors.some(takes);
    },
    execute: (): void => call(frame.processors.filter(takes)),
  });

  const beforeScene = (processors: readonly SceneProcessor[]): void => {
    const { runner } = frame;
    if (callBeforeScene(viewPort, calls, processors)) runner.sceneIsDrawn = runner.picture.started = true;
  };
  const postFrame = (processors: readonly SceneProcessor[]): void => {
    const { picture } = frame.runner;
    calls.each(processors, (processor) => {
      return processor.postFrame?.(picture.inOutput ? viewPort.output : (picture.scene ?? null), viewPort);
    });
  };

  // What a processor draws is filtered, unless it comes after the last processor that has filters.
  const isLate = (index: number): boolean => {
    const last = frame.processors.findLastIndex((processor) => ownsFilters(processor, viewPort));
    return last >= 0 && index >= last;
  };
  return [
    adapter('postQueue', 'hooksBeforeScene', (each) => has(each, 'postQueue') || has(each, 'renderScene'), beforeScene),
    adapter('postFrame', 'hooksAfterScene', (each, index) => has(each, 'postFrame') && !isLate(index), postFrame),
    adapter('postFrame', 'hooksAfterFilters', (each, index) => has(each, 'postFrame') && isLate(index), postFrame),
  ];
}

function ownsFilters(processor: SceneProcessor, { graph }: ViewPort): boolean {
  const group = graph.groups.find(({ owner }) => owner === processor);
  return Boolean(group?.picture || group?.passes.some((pass) => stageOf(pass, pass.reads ?? []) === 'filter'));
}
