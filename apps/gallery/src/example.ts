import type { Engine } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';

interface Slider {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly value: number;
  apply(engine: Engine, value: number): void;
}

interface Choice {
  readonly label: string;
  readonly options: readonly string[];
  apply(engine: Engine, option: string): void;
}

/** A field below the stage. `apply` gets changes only: `setup` must show the slider's value, or the first option. */
export type ExampleInput = Slider | Choice;

/** The default export of each file in `examples/`. The gallery shows it, and the screenshot tests draw it. */
export interface Example extends ScreenshotScene {
  readonly title: string;
  readonly description: string;
  readonly inputs?: readonly ExampleInput[];
  /** The keys that it needs, as buttons for a touch screen: the `KeyboardEvent.code` for each label. */
  readonly keys?: Readonly<Record<string, string>>;
}
