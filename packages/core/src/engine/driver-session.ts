import { announce, Change } from '../base/changes.js';
import { DeviceError, DisposedError, EngineError } from '../base/errors.js';
import type { Canvas, CanvasOptions, Driver, DriverFactory } from '../driver/driver.js';

/** None of the drivers given to `Engine.create` works here. */
export class NoDriverError extends EngineError {
  override name = 'NoDriverError';
  /** Why each failed, in the order that they were tried. */
  readonly failures: readonly DriverFailure[];

  constructor(failures: readonly DriverFailure[]) {
    const reasons = failures.map(({ backend, reason }) => `\n- ${backend}: ${reason}`);
    super(`No graphics driver works here.${reasons.join('')}`);
    this.failures = failures;
  }
}

/** Why one backend could not be started. */
export interface DriverFailure {
  readonly backend: string;
  readonly reason: string;
}

export interface SessionListener {
  lost(reason: string): void;
  restored(driver: Driver): void;
  error(error: Error): void;
}

/** Milliseconds to wait before each try for a new device. A GPU process takes a moment to come back. */
const RETRY_DELAYS = [0, 100, 500, 2000, 5000];

/** Holds on to one backend: gets the first device, and a new one after each loss. */
export class DriverSession {
  readonly backend: string;
  /** The latest device, which may be lost. */
  driver!: Driver;
  listener: SessionListener | undefined;
  /** Resolves once there is a device. Rejects if none can be had, or after `dispose`. */
  available: Promise<void> = Promise.resolve();
  readonly factory: DriverFactory;
  readonly #canvas: Canvas;
  readonly #options: CanvasOptions;
  #disposed = false;
  #resume: (() => void) | undefined;
  #abandon: ((error: Error) => void) | undefined;

  private constructor(factory: DriverFactory, canvas: Canvas, options: CanvasOptions) {
    this.backend = factory.backend;
    this.factory = factory;
    this.#canvas = canvas;
    this.#options = options;
  }

  static async open(
    factories: readonly DriverFactory[],
    canvas: Canvas,
    options: CanvasOptions,
  ): Promise<DriverSession> {
    const failures: DriverFailure[] = [];
    for (const factory of factories) {
      const session = new DriverSession(factory, canvas, options);
      try {
        await session.#connect();
        return session;
      } catch (error) {
        failures.push({ backend: factory.backend, reason: error instanceof Error ? error.message : String(error) });
      }
    }
    throw new NoDriverError(failures);
  }

  /** With `replaced`, callers that wait for a device carry on with the next session. */
  dispose(replaced = false): void {
    this.#disposed = true;
    if (replaced) this.#resume?.();
    announce(this.#canvas, Change.Structure);
    this.#abandon?.(new DisposedError('The engine was disposed.'));
  }

  async #connect(): Promise<void> {
    const events = {
      lost: (reason: string): void => this.#lose(reason),
      error: (message: string): void => this.listener?.error(new DeviceError(message)),
    };
    this.driver = await this.factory.create(this.#canvas, events, this.#options);
    announce(this.#canvas, Change.Structure);
  }

  #lose(reason: string): void {
    if (this.#disposed) return;
    this.available = new Promise((resolve, reject) => {
      this.#abandon = reject;
      this.#resume = resolve;
      this.#reconnect().then(resolve, reject);
    });
    this.available.catch((error) => this.#disposed || this.listener?.error(error));
    this.listener?.lost(reason);
  }

  async #reconnect(): Promise<void> {
    let cause: unknown;
    for (const delay of RETRY_DELAYS) {
      await new Promise((resolve) => setTimeout(resolve, delay));
      if (this.#disposed) return;
      try {
        await this.#connect();
      } catch (error) {
        cause = error;
        continue;
      }
      if (this.#disposed) this.driver.dispose();
      else this.listener?.restored(this.driver);
      return;
    }
    throw new DeviceError(`The device was lost, and no new one could be had: ${cause}. Reload the page.`, { cause });
  }
}
