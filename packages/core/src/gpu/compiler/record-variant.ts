import type { Program, ShaderHost } from '@engine/shader';
import { labelOfDef } from '../../data/material/material-def.js';
import type { HostOptions } from './host-options.js';
import type { CompileJob } from './job.js';
import type { TechniqueText } from './technique-text.js';

/** One technique, and the variants of it that an application has drawn. It is JSON. */
export interface TechniqueRecord {
  /** The path of its definition, or the name of one that was made in code. */
  readonly material: string;
  readonly technique: string;
  readonly vertex: string;
  readonly fragment: string;
  /** The technique's macros. They can be left out where its definition is an asset. */
  readonly macros?: readonly string[];
  /** Its GLSL by path. A file that is an asset can be left out, and is then read afresh. */
  readonly files?: Readonly<Record<string, string>>;
  readonly variants: readonly VariantRecord[];
}

/** One variant of a technique that an application has drawn, recorded for `precompileMaterials`. */
export interface VariantRecord {
  readonly defines: Readonly<Record<string, string>>;
  /** How it is drawn: as triangles or points, with which light mode, with which rewrite, and so on. */
  readonly host: Readonly<Record<string, unknown>>;
  /** A rewrite is code, so what it made of the engine's side of the shader is kept, with the resources in group 0. */
  readonly rewritten?: Omit<ShaderHost, 'groupOf'> & { readonly firstGroup: readonly string[] };
}

/** A function at `globalThis[Symbol.for(VARIANT_RECORDER)]` gets a `TechniqueRecord` for each variant that is compiled. */
export const VARIANT_RECORDER = 'engine.variantRecorder';

export function recordVariant(
  text: TechniqueText,
  { source }: CompileJob,
  options: HostOptions,
  program: Program,
): void {
  const record: ((record: TechniqueRecord) => void) | undefined = Reflect.get(globalThis, Symbol.for(VARIANT_RECORDER));
  if (!record) return;
  const { groupOf: _, ...host } = source.host;
  const firstGroup = program.resources.filter(({ group }) => group === 0).map(({ name }) => name);
  const { rewrite } = options;
  record({
    material: labelOfDef(text.def),
    technique: text.technique.name,
    vertex: source.vertex,
    fragment: source.fragment,
    macros: text.technique.defines.map(({ macro }) => macro),
    files: Object.fromEntries(text.files),
    variants: [
      {
        defines: source.defines ?? {},
        host: { ...options, rewrite: rewrite?.name },
        rewritten: rewrite && { ...host, firstGroup },
      },
    ],
  });
}
