import { AssetManager } from '../assets/asset-manager.js';
import { toLinearColor } from '../base/color.js';
import { InvalidArgumentError } from '../base/errors.js';
import type { MaterialDef, ParameterTypes } from '../data/material/material-def.js';
import type { ParameterType, TextureType } from '../data/material/parameter-types.js';
import { checkRenderState, type RenderState } from '../data/material/render-state.js';
import type { CameraStruct, GeometryStruct, TimerStruct } from '../data/material/world-structs.js';
import { usualAttributeType, widthOf } from '../material-files/nodes/check/types.js';
import type {
  GraphParameter,
  InputMapping,
  KeptStatement,
  NodeGraph,
  ShaderNode,
} from '../material-files/nodes/graph.js';
import { NodeLibrary } from '../material-files/nodes/node-library.js';
import { arrangeGraph } from './arrange-graph.js';
import { loadGraph } from './export.js';
import { type NodeType, type PortTypes, stockNodes } from './node-types.js';
import { type Literal, SourcedWire, type Wire, writeLiteral } from './wire.js';

interface GlslOfParameter {
  Boolean: 'bool';
  Int: 'int';
  Float: 'float';
  Vector2: 'vec2';
  Vector3: 'vec3';
  Vector4: 'vec4';
  Color: 'vec4';
  Matrix3: 'mat3';
  Matrix4: 'mat4';
  Texture2D: 'sampler2D';
  Texture3D: 'sampler3D';
  TextureArray: 'sampler2DArray';
  TextureCubeMap: 'samplerCube';
}
type GlslOf<Type> = Type extends keyof GlslOfParameter
  ? GlslOfParameter[Type]
  : Type extends `${infer Element extends keyof GlslOfParameter}Array`
    ? `${GlslOfParameter[Element]}[]`
    : never;
type WorldFields = (typeof CameraStruct)['definition'] &
  (typeof TimerStruct)['definition'] &
  (typeof GeometryStruct)['definition'];
type WorldTypes = { [Field in keyof WorldFields as Capitalize<Field>]: WorldFields[Field] };
type AttributeTypes = {
  inPosition: 'vec3';
  inNormal: 'vec3';
  inTangent: 'vec4';
  inColor: 'vec4';
  inTexCoord: 'vec2';
  inTexCoord2: 'vec2';
};

interface Tuples {
  vec2: readonly [number, number];
  vec3: readonly [number, number, number];
  vec4: readonly [number, number, number, number];
}
/** A float fills a vector, and a vec4 loses its alpha to a vec3. */
type Accepted<Port> = Port extends 'genType'
  ? 'float' | keyof Tuples
  : Port extends keyof Tuples
    ? Port | 'float' | (Port extends 'vec3' ? 'vec4' : never)
    : Port extends `${infer Element}[${string}]`
      ? `${Element}[]` | Port
      : Port extends `${infer Sampler}Shadow`
        ? Sampler
        : Port;
type LiteralFor<Port> = Port extends 'genType'
  ? number | Tuples[keyof Tuples]
  : Port extends keyof Tuples
    ? number | Tuples[Port]
    : Port extends 'float' | 'int'
      ? number
      : Port extends 'bool'
        ? boolean
        : never;
/** Of several wires, the last whose condition holds counts. */
export type NodeInput<Port> = Wire<Accepted<Port>> | readonly Wire<Accepted<Port>>[] | LiteralFor<Port>;

type TypeOf<Given> = Given extends Wire<infer Type> | readonly Wire<infer Type>[]
  ? Type
  : { [Type in keyof Tuples]: Given extends Tuples[Type] ? Type : never }[keyof Tuples];
type Narrowest<Types> = 'vec2' extends Types
  ? 'vec2'
  : 'vec3' extends Types
    ? 'vec3'
    : 'vec4' extends Types
      ? 'vec4'
      : 'float';
type Generic<Inputs, Given> = Narrowest<
  { [Port in keyof Given & keyof Inputs]: Inputs[Port] extends 'genType' ? TypeOf<Given[Port]> : never }[keyof Given &
    keyof Inputs]
>;
type Wires<Inputs, Outputs, Given> = {
  readonly [Port in keyof Outputs]: Wire<Outputs[Port] extends 'genType' ? Generic<Inputs, Given> : Outputs[Port]>;
};

/** The name, parameters and render state of the definition that a `GraphBuilder` makes. */
export interface GraphBuilderOptions<Types extends ParameterTypes> {
  readonly name: string;
  readonly parameters?: Types;
  /** A texture's default is its path, after any options: `Repeat Textures/Rock.png`. */
  readonly defaults?: NoInfer<{
    readonly [Name in keyof Types]?: Types[Name] extends TextureType
      ? string
      : Types[Name] extends 'Color'
        ? Literal | string
        : Literal;
  }>;
  /** The texture parameters that hold data rather than colour. */
  readonly linear?: readonly NoInfer<keyof Types & string>[];
  /** Only what a `.j3md` file can hold. */
  readonly renderState?: RenderState;
}

/** Options for `GraphBuilder.add`. */
export interface AddOptions {
  /** By default the definition's, with a number if that is taken. */
  readonly name?: string;
  readonly condition?: string;
}

/** Wires nodes into a material definition. Ports, their types and the parameters are checked by TypeScript. */
export class GraphBuilder<const Types extends ParameterTypes = Record<never, ParameterType>> {
  readonly #name: string;
  readonly #parameters: GraphParameter[];
  readonly #statements: KeptStatement[];
  readonly #nodes: ShaderNode[] = [];
  /** The first node of each name. */
  readonly #named = new Map<string, ShaderNode>();
  /** For each definition's name, the number below which all are taken. */
  readonly #counts = new Map<string, number>();

  constructor({ name, parameters, defaults, linear, renderState }: GraphBuilderOptions<Types>) {
    if (typeof name !== 'string') throw new InvalidArgumentError('A GraphBuilder needs a name, for its errors.');
    const values: Readonly<Record<string, string | Literal | undefined>> = defaults ?? {};
    const unknown = [...Object.keys(values), ...(linear ?? [])].find((each) => !Object.hasOwn(parameters ?? {}, each));
    if (unknown) throw new InvalidArgumentError(`${name} has no parameter "${unknown}". Add it to parameters.`);
    this.#name = name;
    this.#parameters = Object.entries(parameters ?? {}).map(([parameter, type]) => ({
      name: parameter,
      type,
      ...(linear?.some((each) => each === parameter) && { linear: true }),
      ...(values[parameter] !== undefined && { value: writeDefault(type, values[parameter]) }),
    }));
    this.#statements = renderState ? [{ text: 'RenderState', children: writeRenderState(renderState, name) }] : [];
  }

  parameter<Name extends keyof Types & string>(name: Name): Wire<GlslOf<Types[Name]>> {
    return new SourcedWire(this, { namespace: 'MatParam', name });
  }

  world<Name extends keyof WorldTypes>(name: Name): Wire<WorldTypes[Name]> {
    return new SourcedWire(this, { namespace: 'WorldParam', name });
  }

  /** A vertex attribute. A node that reads one runs in the vertex stage. */
  attribute<Name extends keyof AttributeTypes>(name: Name): Wire<AttributeTypes[Name]>;
  attribute<const Type extends string>(name: string, type: Type): Wire<Type>;
  attribute(name: string, type = usualAttributeType(name) ?? ''): Wire {
    // The swizzle spells out the type, which would otherwise be that of the input.
    const swizzle = 'xyzw'.slice(0, widthOf({ type }));
    return new SourcedWire(this, { namespace: 'Attr', name, ...(swizzle && { swizzle }) });
  }

  /** A Global as the nodes added so far have left it. */
  global(name: string): Wire<'vec4'> {
    return new SourcedWire(this, { namespace: 'Global', name });
  }

  expression<const Type extends string>(_type: Type, glsl: string): Wire<Type> {
    return new SourcedWire(this, { expression: glsl });
  }

  /** Adds a node, and returns its outputs. Its stage follows from its definition, or else from what reads it. */
  add<
    Inputs extends PortTypes,
    Outputs extends PortTypes,
    const Given extends { readonly [Port in keyof Inputs]?: NodeInput<Inputs[Port]> } = Record<never, never>,
  >(
    type: NodeType<Inputs, Outputs>,
    inputs?: Given & Record<Exclude<keyof Given, keyof Inputs>, never>,
    options?: AddOptions,
  ): Wires<Inputs, Outputs, Given> {
    const node = this.#createNode(type, inputs ?? {}, options);
    this.#nodes.push(node);
    if (!this.#named.has(node.name)) this.#named.set(node.name, node);
    const wires = Object.keys(type.outputs).map((name) => [
      name,
      new SourcedWire(this, { namespace: node.name, name }),
    ]);
    return Object.fromEntries(wires);
  }

  /** Maps a node's output to a Global. `position` places the vertex; any other is a colour output. */
  setGlobal(name: string, wire: Wire<'vec4'>): this;
  setGlobal(name: string, wire: Wire, components: string): this;
  setGlobal(name: string, wire: Wire, components?: string): this {
    const { from, condition } = this.#own(wire);
    const node = 'namespace' in from && this.#named.get(from.namespace);
    if (!node || !('namespace' in from)) throw new InvalidArgumentError(`Global.${name} takes the output of a node.`);
    if (name === 'position') node.stage = 'vertex';
    node.outputs.push({
      global: name,
      ...(components && { globalSwizzle: components }),
      port: from.name,
      ...(from.swizzle && { swizzle: from.swizzle }),
      ...(condition !== undefined && { condition }),
    });
    return this;
  }

  /** The graph as data, for `writeGraph`. If no node places the vertex, a `VertexOutput` is added. */
  async toGraph(assets: AssetManager = new AssetManager()): Promise<NodeGraph> {
    const placed = this.#nodes.some(({ outputs }) => outputs.some(({ global }) => global === 'position'));
    const nodes = placed ? this.#nodes : [this.#createNode(stockNodes.VertexOutput, {}), ...this.#nodes];
    const technique = { name: 'Default', worldParameters: [], statements: this.#statements, nodes };
    const graph = structuredClone({ name: this.#name, parameters: this.#parameters, techniques: [technique] });
    const library = new NodeLibrary(assets);
    await library.load(graph);
    arrangeGraph(graph, library);
    return graph;
  }

  /** `assets` finds your own nodes and textures. Errors give lines of the text that `writeGraph` makes. */
  async build(assets: AssetManager = new AssetManager()): Promise<MaterialDef<Types>> {
    return (await loadGraph(await this.toGraph(assets), assets)) as MaterialDef<Types>;
  }

  #createNode(type: NodeType, given: object, { name, condition }: AddOptions = {}): ShaderNode {
    const inputs = Object.entries(given).flatMap(([port, input]): InputMapping[] => {
      if (input === undefined) return [];
      const wires = [input].flat();
      if (!wires.every((wire) => wire instanceof SourcedWire)) {
        return [{ port, from: { expression: writeLiteral(input, type.inputs[port]) } }];
      }
      return wires.map((wire) => ({
        port,
        from: { ...this.#own(wire).from },
        ...(wire.condition !== undefined && { condition: wire.condition }),
      }));
    });
    const outputs = type.global ? [{ global: type.global, port: type.global }] : [];
    const node: ShaderNode = {
      name: name ?? this.#freeName(type.name),
      stage: 'fragment',
      definition: type.name,
      path: type.path,
      inputs,
      outputs,
    };
    return condition === undefined ? node : { ...node, condition };
  }

  #freeName(stem: string): string {
    if (!this.#named.has(stem)) return stem;
    let count = this.#counts.get(stem) ?? 2;
    while (this.#named.has(`${stem}${count}`)) count++;
    this.#counts.set(stem, count);
    return `${stem}${count}`;
  }

  #own(wire: Wire<unknown>): SourcedWire<unknown> {
    if (wire instanceof SourcedWire && wire.owner === this) return wire;
    throw new InvalidArgumentError(`${this.#name} was given something that is not one of its own wires.`);
  }
}

function writeRenderState(state: RenderState, owner: string): KeptStatement[] {
  return Object.entries(checkRenderState(state, owner)).map(([key, value]) => {
    const words = typeof value === 'boolean' ? [value ? 'On' : 'Off'] : [value].flat();
    return { text: `${key[0].toUpperCase()}${key.slice(1)} ${words.join(' ')}`, children: [] };
  });
}

function writeDefault(type: string, value: string | Literal): string {
  return [type === 'Color' ? toLinearColor(value as string | readonly number[]) : value].flat().join(' ');
}
