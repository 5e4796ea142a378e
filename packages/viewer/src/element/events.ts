import type { Spatial } from '@engine/core';

/** The `detail` of each event. */
export interface EventDetails {
  /** From 0 to 1, which comes just before `load` or `error`. */
  progress: { readonly totalProgress: number };
  /** The model is ready, and its first frame is drawn. */
  load: { readonly url: string };
  /** It goes to the console too, unless the listener prevents that with `preventDefault()`. */
  error: { readonly type: 'loadfailure' | 'renderfailure'; readonly sourceError: Error };
  'poster-dismissed': null;
  'camera-change': { readonly source: 'user-interaction' | 'automatic' };
  /** A click changed `selection`. */
  'selection-change': { readonly selection: readonly Spatial[] };
  /** The variant that `variant-name` has changed to is ready to be drawn. */
  'variant-applied': null;
  /** With `failed`, the error says why. It goes to the console too, unless the listener prevents that. */
  'ar-status':
    | { readonly status: 'session-started' | 'object-placed' | 'not-presenting' }
    | { readonly status: 'failed'; readonly sourceError: Error };
  play: null;
  pause: null;
  loop: { readonly count: number };
  finished: null;
}

/** The events of `<engine-viewer>`, by name. */
export type EngineViewerEventMap = Omit<HTMLElementEventMap, keyof EventDetails> & {
  [Type in keyof EventDetails]: CustomEvent<EventDetails[Type]>;
};

export type Emit = <Type extends keyof EventDetails>(type: Type, detail: EventDetails[Type]) => void;
