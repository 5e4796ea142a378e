import { MaterialDefKey } from '../assets/asset-key.js';
import { AssetManager } from '../assets/asset-manager.js';
import { compileTechnique } from '../authoring/compile-technique.js';
import { InvalidArgumentError } from '../base/errors.js';
import { labelOfDef, type MaterialDef, parametersOf } from '../data/material/material-def.js';
import type { ShaderFiles } from '../data/material/shader-files.js';
import type { TechniqueDef } from '../data/material/technique-def.js';
import { writeGraph } from '../material-files/nodes/files/write-graph.js';
import type { NodeGraph } from '../material-files/nodes/graph.js';

/** The source text of a vertex shader and its fragment shader. */
export interface StageTexts {
  readonly vertex: string;
  readonly fragment: string;
}

/** The result of `exportShaders`. */
export interface ExportedShaders {
  /** The nodes assembled into two ordinary shaders, with their imports and conditions. Any technique can name them. */
  readonly source: StageTexts;
  /** One variant, complete, as WebGL2 and WebGPU get it. */
  readonly glsl: StageTexts;
  readonly wgsl: StageTexts;
}

/** Chooses the technique and variant for `exportShaders`. */
export interface ExportOptions {
  /** `Default`, unless given. */
  readonly technique?: string;
  /** The parameters that count as set besides those with a default: a number for an `Int` or a `Float`, else `true`. */
  readonly set?: Readonly<Record<string, number | true>>;
}

/** Makes a definition of a graph, as if `writeGraph`'s text were a file among these assets. */
export async function loadGraph(graph: NodeGraph, assets: AssetManager = new AssetManager()): Promise<MaterialDef> {
  const key = new MaterialDefKey(graph.path ?? `${graph.name.replace(/[^\w -]/g, '_')}.j3md`);
  return assets.loadAssetFromBytes(key, new TextEncoder().encode(writeGraph(graph)));
}

function nodeTechnique(def: MaterialDef, name = 'Default'): Required<TechniqueDef> & { readonly shaders: StageTexts } {
  const technique = def.getTechnique(name);
  const { shaders, generate } = technique ?? {};
  if (technique && shaders && generate) return { ...technique, shaders, generate };
  throw new InvalidArgumentError(`${labelOfDef(def)} has no technique "${name}" that is made of nodes.`);
}

/** The `source` of `exportShaders` alone, which is not compiled and so not checked. */
export async function assembleShaders(def: MaterialDef, technique?: string): Promise<StageTexts> {
  const { shaders, generate } = nodeTechnique(def, technique);
  const { files } = await generate((path) => (def.assets as ShaderFiles).loadText(path));
  return { vertex: files.get(shaders.vertex) as string, fragment: files.get(shaders.fragment) as string };
}

/** The code of a technique that is made of nodes. It rejects with what would keep the technique from compiling. */
export async function exportShaders(
  def: MaterialDef,
  { technique, set }: ExportOptions = {},
): Promise<ExportedShaders> {
  const defaults = [...parametersOf(def).values()].flatMap(({ name, index }) => {
    const value = def.defaults[index];
    return value === undefined || value === false ? [] : [[name, typeof value === 'number' ? value : true]];
  });
  const [{ program }, source, { emitGlsl }, { emitWgsl }] = await Promise.all([
    compileTechnique(def, nodeTechnique(def, technique), { ...Object.fromEntries(defaults), ...set }),
    assembleShaders(def, technique),
    import('@engine/shader/glsl'),
    import('@engine/shader/wgsl'),
  ]);
  const texts = ({ vertex, fragment }: StageTexts): StageTexts => ({ vertex, fragment });
  return { source, glsl: texts(emitGlsl(program)), wgsl: texts(emitWgsl(program)) };
}
