import { reportRejection } from '../base/guard.js';
import type { FrameStage } from '../draw/frame-stage.js';
import type { ViewPort } from '../view/view-port.js';

/** Set as `engine.profiler`, it is told of each stage of a frame. It must not call the engine. */
export interface AppProfiler {
  /** A stage begins and the one before it ends. Without a stage, the frame ends. */
  step(stage?: FrameStage): void;
  /**
   * What it returns may be called some frames later with a driver pass's time on the GPU, if the device can measure it.
   * `pass` is its name in the frame graph. While this hook is there, passes are not merged.
   */
  timePass?(viewPort: ViewPort, pass?: string): ((milliseconds: number) => void) | undefined;
}

/** The same profiler, with what it throws reported instead. */
export function guardProfiler(profiler: AppProfiler, report: (error: unknown) => void): AppProfiler {
  const guard = <Result>(action: () => Result): Result | undefined => {
    try {
      const result = action();
      reportRejection(result, report);
      return result;
    } catch (error) {
      report(error);
      return undefined;
    }
  };
  const timePass: AppProfiler['timePass'] = (viewPort, pass) => {
    const onTime = guard(() => profiler.timePass?.(viewPort, pass));
    return typeof onTime === 'function' ? (milliseconds): void => guard(() => onTime(milliseconds)) : undefined;
  };
  return { step: (stage) => guard(() => profiler.step(stage)), timePass: profiler.timePass && timePass };
}
