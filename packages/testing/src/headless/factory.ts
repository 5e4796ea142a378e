import type { Canvas, Capabilities, DriverEvents, DriverFactory } from '@engine/core/driver';
import { baselineCapabilities } from './capabilities.js';
import { HeadlessDriver } from './headless-driver.js';

/** Settings for `headless()`. */
export interface HeadlessOptions {
  /** Replaces single limits. `formats` is merged by format, and one set to `undefined` is taken away. */
  readonly capabilities?: Partial<Capabilities>;
}

/** What `headless()` returns. Give it to an engine as a driver, and inspect `driver` afterwards. */
export interface HeadlessFactory extends DriverFactory {
  /** The newest driver: a recovery from a loss replaces it. Throws before the first `create`. */
  readonly driver: HeadlessDriver;
  create(canvas: Canvas, events?: DriverEvents): Promise<HeadlessDriver>;
}

/** A driver for unit tests, which needs no browser. */
export function headless({ capabilities }: HeadlessOptions = {}): HeadlessFactory {
  let newest: HeadlessDriver | undefined;
  return {
    backend: 'headless',
    get driver(): HeadlessDriver {
      if (!newest) throw new Error('There is no driver yet. Await Engine.create or this factory’s create first.');
      return newest;
    },
    async create(
      canvas: Canvas,
      events: DriverEvents = { lost(): void {}, error(): void {} },
    ): Promise<HeadlessDriver> {
      const baseline = baselineCapabilities();
      const formats = { ...baseline.formats, ...capabilities?.formats };
      newest = new HeadlessDriver({ ...baseline, ...capabilities, formats }, canvas, events);
      return newest;
    },
  };
}
