import type { ParameterType } from '../../../data/material/parameter-types.js';
import type { NodePort, NodeSignature, ShaderNodeDefinition } from '../definition.js';
import { fail, type NodePlace, ShaderNodeError, suggest } from '../errors.js';
import { DEFINITIONS_BLOCK, readDefinitionsBlock } from '../files/read-definitions.js';
import { dotted, spellSource } from '../files/write-graph.js';
import {
  type GraphTechnique,
  type InputMapping,
  NAMESPACES,
  type OutputMapping,
  type ShaderNode,
  sourceNodeOf,
} from '../graph.js';
import type { NodeLibrary } from '../node-library.js';
import { checkCondition } from './conditions.js';
import { type Scope, typeOfSource } from './sources.js';
import { fits, isSampler, spellType, swizzled, type ValueType, vectorOf, widthOf, worldParameters } from './types.js';

/** A shader node with its definition, and the overload that it uses. */
export interface CheckedNode {
  readonly node: ShaderNode;
  readonly definition: ShaderNodeDefinition;
  /** The overload that its mappings fit. */
  readonly signature: NodeSignature;
}

/** What `checkGraph` found for one technique: its nodes, and every error. */
export interface CheckedTechnique {
  /** By name, in order. Those whose definition is unknown are missing. */
  readonly nodes: ReadonlyMap<string, CheckedNode>;
  readonly problems: readonly ShaderNodeError[];
}

export interface TechniqueContext {
  readonly file: string;
  readonly parameters: ReadonlyMap<string, { readonly type: ParameterType }>;
  readonly library: NodeLibrary;
  /** May change a node's mappings to suit an overload, which it then returns. */
  adapt?(node: ShaderNode, definition: ShaderNodeDefinition, scope: Scope): NodeSignature;
}

const GLOBAL: ValueType = { type: 'vec4' };

/** Finds every fault that can be found without compiling, and goes on past each. */
export function checkTechnique(technique: GraphTechnique, context: TechniqueContext): CheckedTechnique {
  return new TechniqueChecker(technique, context);
}

class TechniqueChecker implements CheckedTechnique {
  readonly nodes = new Map<string, CheckedNode>();
  readonly problems: ShaderNodeError[] = [];
  readonly #context: TechniqueContext;
  readonly #scope: Scope;
  readonly #embedded: ShaderNodeDefinition[] = [];
  /** What each uniform and attribute has been read as, for it is declared once. */
  readonly #declared = new Map<string, string>();
  #vertexGlobal: string | undefined;

  constructor(technique: GraphTechnique, context: TechniqueContext) {
    const { file, parameters } = context;
    this.#context = context;
    this.#scope = { technique, parameters, world: worldParameters(), earlier: this.nodes };
    for (const block of technique.statements.filter(({ text }) => DEFINITIONS_BLOCK.test(text))) {
      this.#attempt(() => {
        for (const definition of readDefinitionsBlock(block, file)) this.#embedded.push(definition);
      });
    }
    const names = new Set<string>();
    for (const node of technique.nodes) {
      const place = { file, line: node.line, node: node.name };
      this.#attempt(() => {
        if (names.has(node.name)) fail(place, 'Another node has this name. Names are unique across both stages.');
        names.add(node.name);
        this.#checkNode(node, place);
      });
    }
  }

  #attempt(check: () => unknown): void {
    try {
      check();
    } catch (error) {
      if (!(error instanceof ShaderNodeError)) throw error;
      this.problems.push(error);
    }
  }

  #checkNode(node: ShaderNode, place: NodePlace): void {
    if (!/^[A-Za-z_]\w*$/.test(node.name)) fail(place, 'A name has letters, digits and _, and starts with no digit.');
    if (NAMESPACES.includes(node.name)) fail(place, 'This is the name of a namespace. Choose another.');
    const placeOf = ({ line = node.line, port }: { line?: number; port: string }): NodePlace => ({
      file: place.file,
      line,
      node: node.name,
      port,
    });
    const definition = this.#findDefinition(node, place);
    const signature = this.#context.adapt?.(node, definition, this.#scope) ?? this.#chooseSignature(node, definition);
    if (definition.stage && definition.stage !== node.stage) {
      this.#attempt(() =>
        fail(place, `${definition.name} is a ${definition.stage} node, among the ${node.stage} nodes.`),
      );
    }
    this.#attempt(() => this.#checkCondition(node, place));
    for (const port of [...signature.inputs, ...signature.outputs]) {
      this.#attempt(() => this.#checkPort(node, definition, port, placeOf({ port: port.name })));
    }

    for (const input of node.inputs) this.#attempt(() => this.#checkInput(node, signature, input, placeOf(input)));
    for (const output of node.outputs) this.#attempt(() => this.#checkOutput(node, signature, output, placeOf(output)));
    this.nodes.set(node.name, { node, definition, signature });
  }

  #findDefinition({ definition: name, path }: ShaderNode, place: NodePlace): ShaderNodeDefinition {
    const embedded = this.#embedded.find((each) => each.name === name);
    if (embedded) return embedded;
    if (!path) fail(place, `The technique defines no "${name}". Name its file: Definition : ${name} : path.`);
    const all = this.#context.library.definitionsIn(path);
    if (all instanceof Error) fail(place, `Its definition cannot be loaded. ${all.message}`, all);
    const names = all.map((each) => each.name);
    return all[names.indexOf(name)] ?? fail(place, `${path} defines no node "${name}". ${suggest(name, names)}`);
  }

  /** The first overload with the fewest mappings that do not fit. */
  #chooseSignature(node: ShaderNode, { signatures }: ShaderNodeDefinition): NodeSignature {
    if (signatures.length === 1) return signatures[0];
    const misfits = signatures.map(({ inputs }) => {
      return node.inputs.filter((mapping) => {
        const port = inputs.find(({ name }) => name === mapping.port);
        const wanted = port && swizzled(port, mapping.swizzle);
        const given = typeOfSource(node, mapping, this.#scope);
        return !wanted || (typeof given === 'object' && !fits(given, wanted));
      }).length;
    });
    return signatures[misfits.indexOf(Math.min(...misfits))];
  }

  #checkCondition({ condition }: { condition?: string }, place: NodePlace): void {
    if (condition !== undefined) checkCondition(condition, this.#context.parameters, place);
  }

  #checkPort(node: ShaderNode, definition: ShaderNodeDefinition, port: NodePort, place: NodePlace): void {
    const { size } = port;
    if (size !== undefined && !/^[1-9]\d*$/.test(size) && this.#context.parameters.get(size)?.type !== 'Int') {
      fail(place, `Its length is ${size}, so the material needs the parameter: Int ${size}.`);
    }
    if (definition.kind === 'function' && isSampler(port) && !node.inputs.some((each) => each.port === port.name)) {
      fail(place, 'It needs a texture. Connect a texture parameter to it.');
    }
  }

  #checkInput(node: ShaderNode, { inputs }: NodeSignature, mapping: InputMapping, place: NodePlace): void {
    const port = findPort(inputs, mapping.port, 'input', place);
    const wanted = written(port, mapping.swizzle, place);
    const { from } = mapping;
    this.#checkCondition(mapping, place);
    if (isSampler(port) && !('namespace' in from && from.namespace === 'MatParam')) {
      fail(place, 'A sampler can only come from a texture parameter.');
    }
    const given = typeOfSource(node, mapping, this.#scope);
    if (typeof given === 'string') fail(place, given);
    if (given) checkTypes(spellSource(mapping), given, dotted(port.name, mapping.swizzle), wanted, place);
    if ('expression' in from) return;

    if (from.namespace === 'Global') this.#checkGlobal(node, from.name, place);
    else if (from.namespace === 'MatParam' && !from.swizzle) this.#declare(from.name, spellType(wanted), place);
    else if (from.namespace === 'Attr') {
      if (isSampler(wanted) || wanted.size || wanted.type.startsWith('b')) {
        fail(place, `An attribute cannot be a ${spellType(wanted)}.`);
      }
      this.#declare(`Attr.${from.name}`, widthOf(wanted) > 0 ? 'float or vector' : wanted.type, place);
    } else if (wanted.type.startsWith('b') && this.nodes.get(sourceNodeOf(mapping) ?? '')?.node.stage === 'vertex') {
      if (node.stage === 'fragment') fail(place, `A ${wanted.type} cannot pass from a vertex to a fragment node.`);
    }
  }

  #checkOutput(node: ShaderNode, { outputs }: NodeSignature, mapping: OutputMapping, place: NodePlace): void {
    const port = findPort(outputs, mapping.port, 'output', place);
    const given =
      swizzled(port, mapping.swizzle) ?? fail(place, `A ${spellType(port)} has no components "${mapping.swizzle}".`);
    const target = dotted('Global', mapping.global, mapping.globalSwizzle);
    checkTypes(dotted(port.name, mapping.swizzle), given, target, written(GLOBAL, mapping.globalSwizzle, place), place);
    this.#checkCondition(mapping, place);
    this.#checkGlobal(node, mapping.global, place);
  }

  #checkGlobal({ stage }: ShaderNode, name: string, place: NodePlace): void {
    if (stage === 'fragment') return;
    this.#vertexGlobal ??= name;
    if (name !== this.#vertexGlobal) {
      fail(
        place,
        `Vertex nodes share one Global, the position. It is called ${this.#vertexGlobal} above, not ${name}.`,
      );
    }
  }

  #declare(name: string, type: string, place: NodePlace): void {
    const earlier = this.#declared.get(name) ?? type;
    if (earlier !== type) fail(place, `${name} is read as a ${type} here, but as a ${earlier} by an earlier mapping.`);
    this.#declared.set(name, type);
  }
}

function findPort(ports: readonly NodePort[], name: string, kind: string, place: NodePlace): NodePort {
  const names = ports.map((port) => port.name);
  return ports[names.indexOf(name)] ?? fail(place, `The node has no such ${kind}. ${suggest(name, names)}`);
}

/** The type of the left side of a mapping. */
function written(target: ValueType, swizzle: string | undefined, place: NodePlace): ValueType {
  if (swizzle && new Set(swizzle).size < swizzle.length) fail(place, `"${swizzle}" writes a component twice.`);
  return swizzled(target, swizzle) ?? fail(place, `A ${spellType(target)} has no components "${swizzle}".`);
}

function checkTypes(source: string, given: ValueType, target: string, wanted: ValueType, place: NodePlace): void {
  if (fits(given, wanted)) return;
  const [has, needs] = [widthOf(given), widthOf(wanted)];
  const example = has === 1 ? 'x'.repeat(needs) : 'xyzw'.slice(0, needs);
  const remedy =
    needs > 0 && (has === 1 || has > needs) ? ` A swizzle such as .${example} makes a ${vectorOf(needs)}.` : '';
  fail(place, `Type mismatch: ${source} is a ${spellType(given)}, but ${target} is a ${spellType(wanted)}.${remedy}`);
}
