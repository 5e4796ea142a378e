import { type Engine, InvalidArgumentError } from '@engine/core';
import { loadSources } from '@engine/shader';
import { compileKernel, type KernelProgram } from '@engine/shader/kernel';

/** A compute shader: either its `source` or its `path`. */
export interface KernelText {
  /** GLSL ES 3.10. It may `#import` any asset. */
  readonly source?: string;
  /** The asset path of a file that holds the source. */
  readonly path?: string;
  /** The file name that errors show for a `source`. */
  readonly name?: string;
  /** Macros that are set before the first line. `true` is 1, and `false` leaves one undefined. */
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
}

/** What `Kernel.create` takes. */
export interface KernelOptions extends KernelText {
  /**
   * A portable kernel with the same effect, as its source or its options, for devices that cannot run this one. It is
   * given the same values and dispatches, and by default the same macros.
   */
  readonly fallback?: string | KernelOptions;
}

export async function loadProgram(engine: Engine, text: KernelText): Promise<KernelProgram> {
  const { source, path: asset, name = 'kernel', defines = {} } = text ?? {};
  if ((typeof source === 'string') === (typeof asset === 'string')) {
    throw new InvalidArgumentError('A kernel takes either its GLSL as { source }, or the { path } of a file with it.');
  }
  const path = asset ?? name;
  const read = async (file: string): Promise<string> =>
    source !== undefined && file === path ? source : engine.assets.loadText(file, { signal: engine.signal });
  const macros = Object.entries(defines).flatMap(([macro, value]) =>
    value === false || value === undefined ? [] : [[macro, value === true ? '1' : String(value)]],
  );
  return compileKernel({ path, files: await loadSources([path], read), defines: Object.fromEntries(macros) });
}
