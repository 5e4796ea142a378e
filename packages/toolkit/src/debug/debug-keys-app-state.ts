import type { BaseAppState } from '@engine/core';
import { InputAppState } from '../input/input-app-state.js';
import type { InputOptions } from '../input/input-manager.js';
import { BasicProfilerState } from '../insight/basic-profiler-state.js';
import { DetailedProfilerState } from '../insight/detailed-profiler-state.js';
import { FrameGraphDebugState } from '../insight/frame-graph-debug-state.js';
import { StatsAppState } from '../insight/stats-app-state.js';
import { InspectorAppState } from '../inspector/inspector-app-state.js';
import { ArmatureDebugAppState } from './armature-debug-app-state.js';
import { BoundsDebugState } from './bounds-debug-state.js';
import { LightsDebugState } from './lights-debug-state.js';
import { NormalsDebugState } from './normals-debug-state.js';
import { WireframeDebugState } from './wireframe-debug-state.js';

/** In the order of their keys, from 1 to 9 and then 0. The function keys belong to the browser. */
const VIEWS: Readonly<Record<string, new () => BaseAppState>> = {
  Stats: StatsAppState,
  Profiler: DetailedProfilerState,
  Bounds: BoundsDebugState,
  Lights: LightsDebugState,
  Armatures: ArmatureDebugAppState,
  Normals: NormalsDebugState,
  Wireframe: WireframeDebugState,
  FrameGraph: FrameGraphDebugState,
  FrameTimes: BasicProfilerState,
  Inspector: InspectorAppState,
};

/** The keys 1 to 9 turn the overlays and debug views on and off, 0 the inspector, and C logs the camera's pose as code. */
export class DebugKeysAppState extends InputAppState {
  readonly #attached: BaseAppState[] = [];

  constructor(options: InputOptions = {}) {
    super(options);
    for (const [i, [name, type]] of Object.entries(VIEWS).entries()) {
      this.input
        .addMapping(name, `Digit${(i + 1) % 10}`)
        .addListener((_, pressed) => pressed && this.#toggle(type), name);
    }
    this.input.addMapping('Camera', 'KeyC').addListener((_, pressed) => pressed && this.#logCamera(), 'Camera');
  }

  /** Takes away the views that it attached. */
  override stateDetached(): void {
    super.stateDetached();
    for (const state of this.#attached.splice(0)) this.engine.states.detach(state);
  }

  #toggle(type: new () => BaseAppState): void {
    const { states } = this.engine;
    const known = states.getState(type);
    if (known) {
      known.enabled = !known.enabled;
      return;
    }
    const state = new type();
    this.#attached.push(state);
    states.attach(state);
  }

  #logCamera(): void {
    const { location, rotation } = this.engine.camera;
    const list = (values: Iterable<number>): string =>
      Array.from(values, (value) => Number(value.toFixed(4))).join(', ');
    console.log(`camera.setLocation(${list(location)}).setRotation([${list(rotation)}]);`);
  }
}
