import { ShaderError } from '@engine/shader';
import type { ParameterDef } from '../../data/material/material-def.js';
import type { DefineDef, GeneratedShaders, TechniqueDef } from '../../data/material/technique-def.js';
import { FOLDER, VERTEX_FILE } from '../../stock/nodes/folder.js';
import { DEFORMATION_DEFINES, DEFORMATION_PARAMETERS } from '../../stock/snippets.js';
import type { MaterialAssets } from '../material-assets.js';
import { parseDeclaration } from '../syntax/parse-declaration.js';
import { type Statement, splitAtColon } from '../syntax/statements.js';
import { type CheckedNode, checkTechnique, type TechniqueContext } from './check/check-technique.js';
import { macroOf } from './check/conditions.js';
import { worldParameters } from './check/types.js';
import type { NodePort } from './definition.js';
import { ShaderNodeError } from './errors.js';
import { readTechnique } from './files/read-graph.js';
import { Identifiers } from './generate/code.js';
import { loadDefinitionFiles, loadNodeSources } from './generate/node-sources.js';
import { PASS_MACROS, type Pass, passesOf } from './generate/passes.js';
import { drivingParameters, liveNodes } from './generate/plan.js';
import { writeStage } from './generate/stage-writer.js';
import { NodeLibrary } from './node-library.js';

type Shaders = NonNullable<TechniqueDef['shaders']>;

/**
 * Checks the nodes of a technique, and gives it shaders that are generated when it is first drawn. The techniques that
 * the same nodes can serve, such as `Glow`, are added to `implied`.
 */
export async function completeWithNodes(
  technique: TechniqueDef,
  block: Statement,
  parameters: Map<string, ParameterDef>,
  assets: MaterialAssets,
  implied: TechniqueDef[],
): Promise<TechniqueDef> {
  const graph = readTechnique(block);
  const context = { file: block.file, parameters, library: new NodeLibrary(assets) };
  await context.library.load({ techniques: [graph] });
  const checked = checkTechnique(graph, context);
  if (checked.problems.length > 0) throw checked.problems[0];

  const nodes = liveNodes(checked);
  const driven = [...drivingParameters(nodes)].map((parameter) => ({ macro: macroOf(parameter), parameter }));
  const placesMesh = nodes.some(({ definition }) => definition.sourcePath === `${FOLDER}/${VERTEX_FILE}`);
  const defines = [...technique.defines, ...driven, ...(placesMesh ? addDeformation(block, parameters) : [])];
  const complete = (pass?: Pass): TechniqueDef => {
    const name = pass ?? technique.name;
    const stem = `${block.file} (${name} nodes)`;
    const shaders = { vertex: `${stem}.vert`, fragment: `${stem}.frag` };
    return {
      ...technique,
      name,
      shaders,
      languageVersion: 300,
      defines: pass ? [...defines, { macro: PASS_MACROS[pass], parameter: undefined }] : defines,
      forcedRenderState: pass ? undefined : technique.forcedRenderState,
      generate: (read) => generate(nodes, context, shaders, pass, read),
    };
  };
  implied.push(...passesOf(technique, nodes).map(complete));
  return complete();
}

/** The stock vertex output skins, morphs and instances, so its material needs what the stock materials have for that. */
function addDeformation(block: Statement, parameters: Map<string, ParameterDef>): DefineDef[] {
  for (const text of DEFORMATION_PARAMETERS.split('\n')) {
    const parameter = parseDeclaration(block, text.trim());
    if (!parameters.has(parameter.name)) parameters.set(parameter.name, parameter);
  }
  return DEFORMATION_DEFINES.split('\n')
    .map(splitAtColon)
    .map(([macro, parameter]) => ({ macro, parameter }));
}

async function generate(
  live: readonly CheckedNode[],
  { file, parameters }: TechniqueContext,
  shaders: Shaders,
  pass: Pass | undefined,
  read: (path: string) => Promise<string>,
): Promise<GeneratedShaders> {
  const sources = await loadNodeSources(live, file, read);
  const names = new Identifiers([...sources.values()].flatMap(({ libraryWords }) => [...libraryWords]));
  const nodes = new Map(live.map((checked) => [checked.node.name, checked]));
  const varyings = new Map<string, NodePort>();
  for (const { from } of live.flatMap(({ node }) => (node.stage === 'fragment' ? node.inputs : []))) {
    const source = 'namespace' in from ? nodes.get(from.namespace) : undefined;
    if (source?.node.stage !== 'vertex' || 'expression' in from) continue;
    const port = source.signature.outputs.find(({ name }) => name === from.name) as NodePort;
    varyings.set(names.of(from.namespace, from.name), port);
  }
  const definitionFiles = await loadDefinitionFiles(live, read);
  const assembly = {
    file,
    pass,
    parameters,
    world: worldParameters(),
    nodes,
    sources,
    definitionFiles,
    names,
    varyings,
  };
  const stages = new Map(
    (['vertex', 'fragment'] as const).map((stage) => [shaders[stage], writeStage(stage, assembly)]),
  );

  return {
    files: new Map([...stages].map(([path, { lines }]) => [path, `${lines.join('\n')}\n`])),
    explain(error: unknown): unknown {
      if (!(error instanceof ShaderError)) return error;
      const origin = stages.get(error.file)?.origins[error.line - 1];
      if (!origin) return error;
      const quoted = (origin.sourceLine ?? error.sourceLine).trim();
      return new ShaderNodeError(origin, `${names.restore(error.reason)}\n${quoted}`, error);
    },
  };
}
