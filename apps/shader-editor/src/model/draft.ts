import {
  arrangeGraph,
  type CheckedTechnique,
  checkGraph,
  type GraphParameter,
  type GraphTechnique,
  type InputMapping,
  type KeptStatement,
  type NodeGraph,
  type NodeLibrary,
  type ShaderNode,
  sourceNodeOf,
  writeLiteral,
} from '@engine/core/nodes';
import { type Board, boardOf, isAutomatic, type Link, nodeIds, type Point, parameterId, sourceOf } from './cards.js';
import { type Entry, globalOf } from './catalog.js';
import { layOut } from './layout.js';
import { typeOfParameter, type Value } from './values.js';

const NAME = /^[A-Za-z_]\w*$/;

/** A copy of a graph, with the edits that a user can make to one of its techniques. An edit that is refused throws. */
export class Draft {
  readonly graph: NodeGraph;
  readonly technique: GraphTechnique;
  readonly #library: NodeLibrary;

  constructor(graph: NodeGraph, technique: number, library: NodeLibrary) {
    this.graph = structuredClone(graph);
    this.technique = this.graph.techniques[technique];
    this.#library = library;
  }

  check(): CheckedTechnique {
    return checkGraph({ ...this.graph, techniques: [this.technique] }, this.#library)[0];
  }

  board(): Board {
    return boardOf(this.graph.parameters, this.technique, this.check(), []);
  }

  node(id: string): ShaderNode | undefined {
    return this.technique.nodes[nodeIds(this.technique).indexOf(id)];
  }

  parameter(id: string): GraphParameter | undefined {
    return this.graph.parameters.findLast(({ name }) => parameterId(name) === id);
  }

  /** The GLSL type of an output. */
  typeOf(
    { source, sourceHandle }: Pick<Link, 'source' | 'sourceHandle'>,
    checked: CheckedTechnique,
  ): string | undefined {
    const parameter = this.parameter(source);
    if (parameter) return typeOfParameter(parameter);
    return checked.nodes.get(source)?.signature.outputs.find(({ name }) => name === sourceHandle)?.type;
  }

  /** Returns the new card's id. */
  add(entry: Entry, position: Point): string {
    if ('parameter' in entry) return this.addParameter({ ...entry.parameter, position });
    const { definition, path } = entry;
    const name = freeName(definition.name.replace(/\W/g, ''), this.technique.nodes);
    this.technique.nodes.push({
      name,
      stage: definition.stage ?? 'fragment',
      definition: definition.name,
      path,
      inputs: [],
      outputs: [],
      position,
    });
    const global = globalOf(definition.name, path);
    if (global) this.show(name, global);
    return name;
  }

  addParameter(parameter: GraphParameter): string {
    const name = freeName(parameter.name, this.graph.parameters);
    this.graph.parameters.push({ ...parameter, name });
    return parameterId(name);
  }

  /** Makes an output the position or the colour, in place of the stock output that was. */
  show(id: string, port: string): void {
    const node = this.node(id);
    if (!node) return;
    const peers = this.technique.nodes.filter(({ stage }) => stage === node.stage);
    const global =
      peers.flatMap(({ outputs }) => outputs)[0]?.global ?? (node.stage === 'vertex' ? 'position' : 'color');
    for (const peer of peers) if (globalOf(peer.definition, peer.path)) peer.outputs = [];
    node.outputs = [{ global, port }];
  }

  connect({ source, sourceHandle, target, targetHandle }: Link): void {
    const parameter = this.parameter(source);
    const from = parameter
      ? { namespace: 'MatParam', name: parameter.name }
      : { namespace: source, name: sourceHandle };
    // Normals that were decoded as a colour would point askew.
    if (parameter?.type === 'Texture2D' && this.node(target)?.definition === 'NormalMap') parameter.linear = true;
    this.setSource(target, targetHandle, from);
  }

  /** Replaces what an input has, but for the mappings under a condition. */
  setSource(id: string, port: string, from: InputMapping['from']): void {
    this.#rewire(() => {
      const node = this.node(id);
      if (!node) return;
      // Mappings apply in order, so those under a condition must come after this one.
      const first = node.inputs.findIndex((other) => other.port === port);
      const others = node.inputs.filter((other) => other.port !== port || other.condition !== undefined);
      node.inputs = others.toSpliced(first < 0 ? others.length : first, 0, { port, from });
    });
  }

  setValue(id: string, port: string, value: Value): void {
    const { nodes } = this.check();
    const node = this.node(id);
    const type = nodes.get(id)?.signature.inputs.find(({ name }) => name === port)?.type;
    const from = { expression: writeLiteral(value, type) };
    const mapping = node?.inputs.find((each) => each.port === port);
    if (mapping) mapping.from = from;
    else node?.inputs.push({ port, from });
  }

  /** Without a value, a material has none until it sets one, and conditions on the parameter do not hold. */
  setDefault(id: string, value: Value | undefined): void {
    const parameter = this.parameter(id);
    if (parameter) parameter.value = value === undefined ? undefined : [value].flat().join(' ');
  }

  /** Without a source, clears the input altogether. */
  disconnect(links: readonly (Pick<Link, 'target' | 'targetHandle'> & Partial<Link>)[]): void {
    this.#rewire(() => {
      for (const { source, sourceHandle, target, targetHandle } of links) {
        const node = this.node(target);
        const isCut = (mapping: InputMapping): boolean => {
          const from = sourceOf(mapping);
          return (
            mapping.port === targetHandle &&
            (!source || (from?.source === source && from.sourceHandle === sourceHandle))
          );
        };
        if (node) node.inputs = node.inputs.filter((mapping) => !isCut(mapping));
      }
    });
  }

  remove(ids: readonly string[]): void {
    for (const { name, nodes } of this.graph.techniques.filter((other) => other !== this.technique)) {
      const read = nodes.flatMap(({ inputs }) => inputs).map((mapping) => sourceOf(mapping)?.source ?? '');
      const needed = read.map((id) => ids.includes(id) && this.parameter(id)).find(Boolean);
      if (needed) throw new Error(`The technique ${name} still reads ${needed.name}.`);
    }
    const gone = new Set(ids.map((id) => this.node(id) ?? this.parameter(id)));
    this.#rewire(() => {
      this.graph.parameters = this.graph.parameters.filter((parameter) => !gone.has(parameter));
      this.technique.nodes = this.technique.nodes.filter((node) => !gone.has(node));
      for (const node of this.technique.nodes) {
        node.inputs = node.inputs.filter((mapping) => !ids.includes(sourceOf(mapping)?.source ?? ''));
      }
    });
  }

  /** Copies cards with the wires that lead into them, and returns the copies' ids. */
  duplicate(ids: readonly string[]): string[] {
    const beside = ([x, y]: Point = [0, 0]): Point => [x + 40, y + 40];
    const copies = new Map<string, string>();
    for (const id of ids) {
      const [node, parameter] = [this.node(id), this.parameter(id)];
      if (parameter) copies.set(id, this.addParameter({ ...copyOf(parameter), position: beside(parameter.position) }));
      if (!node) continue;
      const name = freeName(node.name, this.technique.nodes);
      this.technique.nodes.push({ ...copyOf(node), name, outputs: [], position: beside(node.position) });
      copies.set(id, name);
    }
    this.#rewire(() => {
      for (const id of copies.values()) this.#redirect(this.node(id)?.inputs ?? [], copies);
    });
    return [...copies.values()];
  }

  /** Returns the card's new id. */
  rename(id: string, name: string): string {
    const parameter = this.parameter(id);
    const item = parameter ?? this.node(id);
    if (!item || item.name === name) return id;
    if (!NAME.test(name)) throw new Error('A name has only letters, digits and _, and does not start with a digit.');
    if (!parameter && isNamespace(name)) throw new Error(`${name} has a meaning of its own in a material's file.`);
    const siblings: readonly { name: string }[] = parameter ? this.graph.parameters : this.technique.nodes;
    if (siblings.some((other) => other.name === name)) throw new Error(`The name ${name} is taken.`);
    const renamed = parameter ? parameterId(name) : name;
    const nodes = (parameter ? this.graph.techniques : [this.technique]).flatMap((technique) => technique.nodes);
    this.#redirect(
      nodes.flatMap(({ inputs }) => inputs),
      new Map([[id, renamed]]),
    );
    if (parameter) this.#renameInText(nodes, parameter.name, name);
    item.name = name;
    return renamed;
  }

  move(id: string, [x, y]: Point): void {
    const item = this.node(id) ?? this.parameter(id);
    if (item) item.position = [Math.round(x), Math.round(y)];
  }

  /** With `onlyNew`, cards that have a position keep it, and the rest go below them. */
  tidy(onlyNew = false): void {
    const board = this.board();
    const placed = board.cards.flatMap(({ position }) => (onlyNew && position ? position[1] : []));
    const top = placed.length > 0 ? Math.max(...placed) + 360 : 0;
    const cards = board.cards.filter(({ position }) => !onlyNew || !position);
    const ids = new Set(cards.map(({ id }) => id));
    const links = board.links.filter(({ source, target }) => ids.has(source) && ids.has(target));
    for (const [id, [x, y]] of layOut({ cards, links })) this.move(id, [x, y + top]);
  }

  renderState(keyword: string): string | undefined {
    const block = this.technique.statements.find(({ text }) => text === 'RenderState');
    return block?.children.map(({ text }) => text.split(/\s+/)).find(([first]) => first === keyword)?.[1];
  }

  setRenderState(keyword: string, word: string | undefined): void {
    const { statements } = this.technique;
    const old = statements.find(({ text }) => text === 'RenderState');
    const block = old ?? { text: 'RenderState', children: [] };
    const isSetting = ({ text }: KeptStatement): boolean => text.split(/\s+/)[0] === keyword;
    const place = block.children.findIndex(isSetting);
    block.children = block.children.filter((child) => !isSetting(child));
    if (word) block.children.splice(place < 0 ? Infinity : place, 0, { text: `${keyword} ${word}`, children: [] });
    const all = old ? statements : [...statements, block];
    this.technique.statements = all.filter((statement) => statement !== block || block.children.length > 0);
  }

  #redirect(mappings: readonly InputMapping[], ids: ReadonlyMap<string, string>): void {
    for (const mapping of mappings) {
      const id = ids.get(sourceOf(mapping)?.source ?? '');
      const [namespace, name] = id?.split('.') ?? [];
      if (id) Object.assign(mapping.from, { namespace }, name && { name });
    }
  }

  /** Conditions, expressions and defines name parameters too. */
  #renameInText(nodes: readonly ShaderNode[], old: string, name: string): void {
    const swap = (text: string, prefix = ''): string =>
      text.replace(/\w+/g, (word) => (word === prefix + old ? prefix + name : word));
    for (const item of nodes.flatMap((node) => [node, ...node.inputs, ...node.outputs])) {
      if (item.condition) item.condition = swap(item.condition);
      if ('from' in item && 'expression' in item.from) item.from.expression = swap(item.from.expression, 'm_');
    }
    const blocks = this.graph.techniques.flatMap(({ statements }) =>
      statements.filter(({ text }) => text === 'Defines'),
    );
    for (const define of blocks.flatMap(({ children }) => children))
      define.text = define.text.replace(/:.*/, (rest) => swap(rest));
  }

  /** A change of wires may change types, so from there on, the swizzles that suited the old ones are made anew. */
  #rewire(change: () => void): void {
    const checked = this.check();
    const before = new Map(this.technique.nodes.map((node) => [node, JSON.stringify(node.inputs)]));
    change();
    const { nodes } = this.technique;
    const affected = new Set(nodes.filter((node) => before.get(node) !== JSON.stringify(node.inputs)));
    // A set's iterator also visits what is added meanwhile.
    for (const { name } of affected) {
      for (const node of nodes) if (node.inputs.some((mapping) => sourceNodeOf(mapping) === name)) affected.add(node);
    }
    // Without its definition, nothing would give a node its swizzles back.
    for (const mapping of [...affected].flatMap(({ name, inputs }) => (checked.nodes.has(name) ? inputs : []))) {
      const { from } = mapping;
      const source = sourceOf(mapping);
      if (source && 'namespace' in from && from.swizzle && isAutomatic(from.swizzle, this.typeOf(source, checked)))
        delete from.swizzle;
    }
    arrangeGraph({ ...this.graph, techniques: [this.technique] }, this.#library);
  }
}

/** A copy is on no line of the file yet. */
function copyOf<Item>(item: Item): Item {
  return JSON.parse(JSON.stringify(item, (key, value) => (key === 'line' ? undefined : value)));
}

/** Such as `Global` and `MatParam`: a mapping that names one does not read a node. */
function isNamespace(namespace: string): boolean {
  return sourceNodeOf({ port: '', from: { namespace, name: '' } }) === undefined;
}

function freeName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted;
  for (let count = 2; isNamespace(name) || taken.some((other) => other.name === name); count++)
    name = `${wanted.replace(/(?<=\D)\d$/, '$&_')}${count}`;
  return name;
}
