import { untilAborted } from '../base/abort.js';
import type { Engine } from '../engine/engine.js';

/** A dev server sends this event with each `ShaderEdit`. A page sends it to be told of the edits that it missed. */
export const SHADER_EDIT_EVENT = 'engine:shader-edit';

/** New text for one shader file, for `reloadShader`. */
export interface ShaderEdit {
  /** The asset path of a shader or of a library. */
  readonly path: string;
  readonly text: string;
}

/** The part of Vite's `import.meta.hot` that `watchShaders` uses. */
export interface HotChannel {
  on(event: string, listener: (edit: ShaderEdit) => void): void;
  off(event: string, listener: (edit: ShaderEdit) => void): void;
  send(event: string): void;
}

/**
 * Gives a shader file new text in the engine's assets, and compiles again all that is drawn with it. If that fails, the
 * engine emits an `error` and goes on with the last shader that worked.
 */
export async function reloadShader(engine: Engine, { path, text }: ShaderEdit): Promise<void> {
  engine.assets.replaceText(path, text);
  const reloading = engine.renderManager.renderer?.device.shading.reloadSources();
  if (!reloading) return;
  await untilAborted(engine.signal, reloading).catch((error: unknown) => {
    if (!engine.disposed) throw error;
  });
}

/** Applies the edits that the plugin of `@engine/material-tools` reports. Returns a function that stops it. */
export function watchShaders(engine: Engine, hot: HotChannel): () => void {
  // The channel outlives engines, and must not keep one alive.
  const watched = new WeakRef(engine);
  const stop = (): void => hot.off(SHADER_EDIT_EVENT, apply);
  function apply(edit: ShaderEdit): void {
    const target = watched.deref();
    if (target) void reloadShader(target, edit);
    else stop();
  }
  hot.on(SHADER_EDIT_EVENT, apply);
  hot.send(SHADER_EDIT_EVENT);
  return stop;
}
