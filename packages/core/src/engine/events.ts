import { EngineError } from '../base/errors.js';
import { callListeners } from '../base/guard.js';
import { checkOption } from '../base/options.js';

/** The events of `Engine.on`, with their listeners' arguments. */
export interface EngineEvents {
  /** The device is gone. Frames go on without drawing until it is back. */
  lost(reason: string): void;
  /** There is a new device, and everything is being uploaded again. */
  restored(): void;
  /** Something failed, and the frame went on without it. Without a listener it goes to the console. */
  error(error: Error): void;
  /** A limit was passed, or a name in a shader looks mistaken, and the engine went on. Without a listener it goes to the console. */
  warning(message: string): void;
}

/** Calls listeners, so that one which throws disturbs neither the frame nor the others. */
export class Events {
  readonly #listeners = {
    lost: new Set<EngineEvents['lost']>(),
    restored: new Set<EngineEvents['restored']>(),
    error: new Set<EngineEvents['error']>(),
    warning: new Set<EngineEvents['warning']>(),
  };

  on<Name extends keyof EngineEvents>(name: Name, listener: EngineEvents[Name]): () => void {
    checkOption(name, Object.keys(this.#listeners), 'the event', 'Engine');
    const listeners = this.#listeners[name] as Set<EngineEvents[Name]>;
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  emit<Name extends keyof EngineEvents>(name: Name, ...values: Parameters<EngineEvents[Name]>): void {
    // An error listener that fails must not be called again for that.
    const report = (error: unknown): void => (name === 'error' ? console.error(error) : this.report(error));
    callListeners(this.#listeners[name], values, report);
  }

  warn(message: string): void {
    if (this.#listeners.warning.size === 0) console.warn(message);
    this.emit('warning', message);
  }

  report(thrown: unknown): void {
    const error = thrown instanceof Error ? thrown : new EngineError(String(thrown), { cause: thrown });
    if (this.#listeners.error.size === 0) console.error(error);
    this.emit('error', error);
  }
}
