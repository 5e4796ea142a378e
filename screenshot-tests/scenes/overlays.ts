import type { Engine } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { DetailedProfilerState, StatsAppState } from '@engine/toolkit';

/** Before their first period ends, so with no figures that vary from run to run. */
export default {
  setup({ states, viewPort }: Engine): void {
    viewPort.backgroundColor = [0.2, 0.4, 0.6, 1];
    states.attachAll(new StatsAppState(), new DetailedProfilerState());
  },
} satisfies ScreenshotScene;
