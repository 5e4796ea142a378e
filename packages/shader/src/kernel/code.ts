import type { Program } from '../compile.js';
import type { Location } from '../error.js';
import type { StageCode } from '../link/stage.js';
import type { Routine, Variable } from '../tree/nodes.js';
import type { Intrinsic } from './intrinsics.js';
import type { KernelProgram } from './program.js';

/** All that the proof and the emitters need of a kernel. The built-in inputs are not among its `globals`. */
export interface KernelCode extends StageCode {
  readonly size: KernelProgram['workGroupSize'];
  readonly at: Location;
  readonly shared: readonly Variable[];
  readonly intrinsics: readonly Intrinsic[];
  /** The blocks and images that it can write. */
  readonly written: ReadonlySet<Variable>;
  /** For each function, all that it and its callees mention. */
  readonly mentions: ReadonlyMap<Routine, ReadonlySet<Variable | Routine>>;
}

/** The kernel in the shape that a stage's writer takes. The block of loose uniforms follows the other resources. */
export function asProgram({ resources, uniforms, code }: KernelProgram): Program {
  const all = [...resources, ...(uniforms.size ? [{ name: 'uniforms' }] : [])];
  const stages = { vertex: code, fragment: code };
  return { resources: all.map(({ name }) => ({ name, group: 0 })), code: stages } as unknown as Program;
}
