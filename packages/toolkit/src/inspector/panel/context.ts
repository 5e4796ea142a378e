import type { Engine, ViewPort } from '@engine/core';
import type { FrameRecorder } from '@engine/core/inspection';
import type { Entry } from '../outline.js';

/** What the app state hands to the panel. */
export interface PanelOptions {
  readonly engine: Engine;
  readonly canvas: HTMLCanvasElement;
  readonly viewPort: ViewPort;
  readonly container: HTMLElement | undefined;
  readonly selection: { selected: Entry | null };
  /** Aborts when the panel is to close. */
  readonly signal: AbortSignal;
}

/** What the panel's parts share. */
export interface PanelContext extends PanelOptions {
  readonly recorder: FrameRecorder;
  select(entry: Entry | null): void;
  /** Shows what went wrong with an edit or a question. Without an error, it takes the last one away. */
  complain(error?: unknown): void;
}

/** One tab of the panel. */
export interface Page {
  /** Called a few times a second while it is in view. */
  refresh(): void;
  /** Called when it goes out of view. */
  leave?(): void;
}
