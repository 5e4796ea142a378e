import { type Isolation, isolate } from '@engine/shader/nodes';
import { FOLDER } from '../../../stock/nodes/folder.js';
import type { CheckedNode } from '../check/check-technique.js';
import { allOf, macroOf } from '../check/conditions.js';
import type { Scope } from '../check/sources.js';
import { isSampler, swizzled, type ValueType, widthOf } from '../check/types.js';
import { type NodePort, RESULT } from '../definition.js';
import { fail } from '../errors.js';
import { dotted } from '../files/write-graph.js';
import { type InputMapping, type NodeStage, sourceNodeOf } from '../graph.js';
import { Code, type Identifiers, type Origin } from './code.js';
import { declaration, Externals, sizeParameter } from './externals.js';
import type { NodeSource } from './node-sources.js';
import { isStockOutput, layerMacrosOf, type Pass } from './passes.js';
import { conditionsOf, mappingsOf } from './plan.js';

/** What the two stages share. */
export interface Assembly extends Pick<Scope, 'parameters' | 'world'> {
  readonly file: string;
  readonly pass: Pass | undefined;
  /** The live ones, in order. */
  readonly nodes: ReadonlyMap<string, CheckedNode>;
  readonly sources: ReadonlyMap<string, NodeSource>;
  /** The lines of the `.j3sn` files, by path. */
  readonly definitionFiles: ReadonlyMap<string, readonly string[]>;
  readonly names: Identifiers;
  /** The outputs of vertex nodes that fragment nodes read, by identifier. */
  readonly varyings: ReadonlyMap<string, NodePort>;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function writeStage(stage: NodeStage, assembly: Assembly): Code {
  return new StageWriter(stage, assembly).finish();
}

/** A `.j3sn` node becomes a function over variables of its own. A function node is called with its ports. */
class StageWriter {
  readonly #stage: NodeStage;
  readonly #assembly: Assembly;
  readonly #externals: Externals;
  readonly #globals = new Set<string>();
  readonly #files = new Map<string, Isolation>();
  readonly #head = new Code();
  readonly #body = new Code();
  readonly #main = new Code();

  constructor(stage: NodeStage, assembly: Assembly) {
    this.#stage = stage;
    this.#assembly = assembly;
    this.#externals = new Externals(assembly);
    const nodes = [...assembly.nodes.values()].filter(({ node }) => node.stage === stage);
    for (const macro of layerMacrosOf(nodes)) this.#head.declare(`#define ${macro}`);
    const functionNodes = nodes.filter(({ definition }) => definition.kind === 'function');
    for (const path of new Set(functionNodes.map(({ definition }) => definition.sourcePath))) {
      this.#includeFile(
        path,
        functionNodes.filter(({ definition }) => definition.sourcePath === path),
      );
    }
    for (const node of nodes) {
      this.#main.add('');
      this.#main.add(`  // ${node.node.name}`);
      if (node.definition.kind === 'function') this.#callFunction(node);
      else this.#runMain(node);
    }
  }

  finish(): Code {
    const vertex = this.#stage === 'vertex';
    const globals = this.#globals.size > 0 ? [...this.#globals] : [this.#global(vertex ? 'position' : 'color')];
    const first = vertex
      ? `vec4(${this.#externals.attribute({ namespace: 'Attr', name: 'inPosition' }, { type: 'vec3' })}, 1.0)`
      : 'vec4(1.0)';
    const ports = new Code();
    for (const [name, port] of this.#assembly.varyings) {
      const qualifiers = `${/^[iu]/.test(port.type) ? 'flat ' : ''}${vertex ? 'out' : 'in'}`;
      ports.when(allOf(sizeParameter(port)), () => ports.add(`${qualifiers} ${declaration(port, name)};`));
    }
    const pass = vertex ? undefined : this.#assembly.pass;
    const targets = vertex || pass === 'GBuffer' ? 0 : pass === 'Glow' ? 1 : globals.length;
    for (const [i, name] of globals.entries())
      ports.add(`${i < targets ? `layout(location = ${i}) out ` : ''}vec4 ${name};`);
    if (pass === 'GBuffer') this.#head.declare('#import "Common/ShaderLib/GBufferWrite.glsllib"');
    if (pass === 'Glow') this.#keepOnlyGlow(globals[0]);

    const code = new Code();
    for (const part of [this.#head, this.#externals.write(), ports, this.#body]) code.append(part);
    code.add('');
    code.add('void main() {');
    for (const name of globals) code.add(`  ${name} = ${first};`);
    for (const [index, line] of this.#main.lines.entries()) code.add(line, this.#main.origins[index]);
    if (vertex) code.add(`  gl_Position = ${globals[0]};`);
    code.add('}');
    return code;
  }

  /** For the glow pass: keeps the stock output's glow, whatever other nodes did to the colour. */
  #keepOnlyGlow(color: string): void {
    this.#main.add(`  ${color}.rgb = vec3(0.0);`);
    for (const output of [...this.#assembly.nodes.values()].filter(isStockOutput)) {
      const glow = this.#variable(output, output.signature.outputs[0]);
      this.#main.when(allOf(...conditionsOf(output)), () => this.#main.add(`  ${color}.rgb = ${glow}.rgb;`));
    }
  }

  #includeFile(path: string, users: readonly CheckedNode[]): void {
    const source = this.#source(users[0]);
    const stem = /([^/.]*)[^/]*$/.exec(path)?.[1] ?? '';
    const code = new Code();
    code.add(`// ${path}`);
    // The functions are compiled even while their nodes are off because an array has no length.
    const lengths = new Map<string, string>();
    for (const [parameter, macro] of this.#sizeMacros(users)) {
      const length = this.#assembly.names.of(stem, macro, path);
      for (const line of [`#ifdef ${macro}`, `#define ${length} ${macro}`, '#else', `#define ${length} 1`, '#endif'])
        code.add(line);
      lengths.set(parameter, length);
    }
    const isolation = isolate(source.outline, {
      claim: (name) => this.#assembly.names.of(stem, name, path),
      imported: source.libraryFunctions,
      only: {
        items: users.map((user) => this.#functionOf(user).item),
        expressions: users.flatMap(({ signature }) => signature.inputs.flatMap((port) => port.default ?? [])),
      },
      variables: lengths,
    });
    this.#files.set(path, isolation);
    // An error in the file is attributed to the node that uses the last function starting above it.
    const owners = users.map((user) => ({ name: user.node.name, line: this.#functionOf(user).line }));
    owners.sort((a, b) => a.line - b.line);
    for (const line of isolation.body) {
      code.copy([line], (owners.findLast((owner) => owner.line <= line.from.line) ?? owners[0]).name);
    }
    this.#include(isolation, code, users[0]);
  }

  #callFunction(checked: CheckedNode): void {
    const { definition, signature } = checked;
    const { functions, rename } = this.#files.get(definition.sourcePath) as Isolation;
    const variables: NodePort[] = [];
    const values = this.#functionOf(checked).parameters.map(({ name, direction }) => {
      const port = [...signature.inputs, ...signature.outputs].find((each) => each.name === name) as NodePort;
      const mappings = mappingsOf(checked, port);
      if (this.#isAlias(checked, port)) return this.#alias(checked, port, this.#main);
      if (direction === 'in') {
        const [only] = mappings;
        // A user's default gets a line of its own, so that a fault in it can be told from one in the call.
        const trusted = definition.sourcePath.startsWith(FOLDER);
        if (!only && port.default && trusted) return this.#expression(rename(port.default), port);
        if (mappings.length === 1 && !only.swizzle && !this.#conditionOf(checked, only)) return this.#read(only, port);
      }
      variables.push(port);
      return this.#variable(checked, port);
    });
    const result = signature.outputs.find(
      (port) => port.name === RESULT && !variables.some(({ name }) => name === RESULT),
    );
    const condition = allOf(...conditionsOf(checked));
    const target = result && this.#variable(checked, result);
    const inline = target !== undefined && !condition && !this.#assembly.varyings.has(target);
    for (const port of [...variables, ...(result && !inline ? [result] : [])])
      this.#declare(checked, port, this.#main, '  ');
    this.#main.when(condition, () => {
      for (const port of variables) this.#assign(checked, port, port.default && rename(port.default));
      const call = `${functions.get(definition.name) ?? definition.name}(${values.join(', ')})`;
      const assignment = result ? `${inline ? `${result.type} ` : ''}${target} = ` : '';
      this.#main.add(`  ${assignment}${call};`, this.#origin(checked));
      this.#writeOutputs(checked);
    });
  }

  #runMain(checked: CheckedNode): void {
    const { node, signature } = checked;
    const source = this.#source(checked);
    const { inputs, outputs } = signature;
    const ports = [...inputs, ...outputs.filter(({ name }) => !inputs.some((input) => input.name === name))];
    const code = new Code();
    code.add(`// ${node.name}: ${checked.definition.sourcePath}`);
    const variables = this.#sizeMacros([checked]);
    const assigned: NodePort[] = [];
    for (const port of ports) {
      if (!this.#isAlias(checked, port)) {
        variables.set(port.name, this.#variable(checked, port));
        this.#declare(checked, port, code, '');
        assigned.push(port);
      } else if (mappingsOf(checked, port).length > 0) {
        variables.set(port.name, this.#alias(checked, port, code));
      }
    }
    const isolation = isolate(source.outline, {
      claim: (name) => this.#assembly.names.of(node.name, name, 'code'),
      imported: source.libraryFunctions,
      variables,
      conditions: new Map(inputs.map((port) => [port.name, this.#whenMapped(checked, port)])),
    });
    const condition = allOf(...conditionsOf(checked));
    code.when(condition, () => code.copy(isolation.body, node.name));
    this.#include(isolation, code, checked);
    this.#main.when(condition, () => {
      for (const port of assigned) this.#assign(checked, port, port.default && isolation.rename(port.default));
      const main = isolation.functions.get('main');
      if (main) this.#main.add(`  ${main}();`, this.#origin(checked));
      else if (isolation.body.length > 0)
        fail(this.#origin(checked), `${checked.definition.sourcePath} has no void main().`);
      this.#writeOutputs(checked);
    });
  }

  #include({ head }: Isolation, code: Code, { node }: CheckedNode): void {
    for (const { text, from } of head) this.#head.declare(text, { file: from.file, line: from.line, node: node.name });
    this.#body.append(code);
  }

  /** Samplers and array parameters are not copied: the port is the uniform. */
  #isAlias(checked: CheckedNode, port: NodePort): boolean {
    if (isSampler(port)) return true;
    if (port.size === undefined || checked.signature.outputs.some(({ name }) => name === port.name)) return false;
    const mappings = mappingsOf(checked, port);
    return mappings.length > 0 && mappings.every(({ from }) => 'namespace' in from && from.namespace === 'MatParam');
  }

  #alias(checked: CheckedNode, port: NodePort, code: Code): string {
    const [first, ...others] = mappingsOf(checked, port);
    if (others.length === 0) return this.#read(first, port);
    const macro = this.#variable(checked, port);
    code.add(`#define ${macro} ${this.#read(first, port)}`);
    for (const mapping of others) {
      code.when(this.#conditionOf(checked, mapping), () => {
        code.add(`#undef ${macro}`);
        code.add(`#define ${macro} ${this.#read(mapping, port)}`);
      });
    }
    return macro;
  }

  #declare(checked: CheckedNode, port: NodePort, code: Code, indent: string): void {
    const name = this.#variable(checked, port);
    if (this.#assembly.varyings.has(name)) return;
    code.when(allOf(sizeParameter(port)), () =>
      code.add(`${indent}${declaration(port, name)};`, this.#origin(checked)),
    );
  }

  #assign(checked: CheckedNode, port: NodePort, initial: string | undefined): void {
    const name = this.#variable(checked, port);
    const mappings = mappingsOf(checked, port);
    if (initial && mappings.every((mapping) => mapping.swizzle || this.#conditionOf(checked, mapping))) {
      this.#main.add(`  ${name} = ${this.#expression(initial, port)};`, this.#originOfDefault(checked, port));
    }
    for (const mapping of mappings) {
      const value = this.#read(mapping, swizzled(port, mapping.swizzle) as ValueType);
      const target = dotted(name, widthOf(port) === 1 ? undefined : mapping.swizzle);
      this.#main.when(this.#conditionOf(checked, mapping), () =>
        this.#main.add(`  ${target} = ${value};`, this.#origin(checked, mapping)),
      );
    }
  }

  #writeOutputs(checked: CheckedNode): void {
    for (const mapping of checked.node.outputs) {
      const port = checked.signature.outputs.find(({ name }) => name === mapping.port) as NodePort;
      const value = select(this.#variable(checked, port), port.type, mapping.swizzle);
      const target = dotted(this.#global(mapping.global), mapping.globalSwizzle);
      this.#main.when(allOf(mapping.condition), () =>
        this.#main.add(`  ${target} = ${value};`, this.#origin(checked, mapping)),
      );
    }
  }

  #read({ from }: InputMapping, wanted: ValueType): string {
    if ('expression' in from) return this.#expression(from.expression, wanted);
    const { namespace, name, swizzle } = from;
    if (namespace === 'Attr') return this.#externals.attribute(from, wanted);
    if (namespace === 'Global') return dotted(this.#global(name), swizzle);
    const uniform = this.#externals.uniform(from, wanted);
    if (uniform) return select(uniform.text, uniform.type, swizzle);
    const source = this.#assembly.nodes.get(namespace) as CheckedNode;
    const port = source.signature.outputs.find((each) => each.name === name) as NodePort;
    return select(this.#variable(source, port), port.type, swizzle);
  }

  /** A plain number fills every component. */
  #expression(text: string, wanted: ValueType): string {
    this.#externals.mention(text);
    return NUMBER.test(text) && (widthOf(wanted) > 1 || (wanted.type === 'float' && !/[.e]/i.test(text)))
      ? `${wanted.type}(${text})`
      : text;
  }

  /** A mapping from a node that does not run is skipped too. Conditions of the whole node are not repeated. */
  #conditionOf(checked: CheckedNode, mapping: InputMapping): string | undefined {
    const source = this.#assembly.nodes.get(sourceNodeOf(mapping) ?? '');
    const port = checked.signature.inputs.find(({ name }) => name === mapping.port) as NodePort;
    const all = [mapping.condition, sizeParameter(port), ...(source ? conditionsOf(source) : [])];
    const given = conditionsOf(checked);
    return allOf(...all.filter((condition) => condition !== undefined && !given.includes(condition)));
  }

  #whenMapped(checked: CheckedNode, port: NodePort): string {
    const conditions = mappingsOf(checked, port).map((mapping) => this.#conditionOf(checked, mapping) ?? '1');
    return conditions.join(' || ') || '0';
  }

  /** Code may name an array's length as its parameter is named. */
  #sizeMacros(nodes: readonly CheckedNode[]): Map<string, string> {
    const ports = nodes.flatMap(({ signature }) => [...signature.inputs, ...signature.outputs]);
    return new Map(ports.flatMap((port) => sizeParameter(port) ?? []).map((name) => [name, macroOf(name)]));
  }

  #global(name: string): string {
    const identifier = this.#assembly.names.of('Global', name);
    this.#globals.add(identifier);
    return identifier;
  }

  #variable({ node }: CheckedNode, port: NodePort): string {
    return this.#assembly.names.of(node.name, port.name);
  }

  #source({ definition }: CheckedNode): NodeSource {
    return this.#assembly.sources.get(definition.sourcePath) as NodeSource;
  }

  #functionOf(checked: CheckedNode): NodeSource['functions'][number] {
    const { name, signatures, sourcePath } = checked.definition;
    const found = this.#source(checked).functions.filter((each) => each.name === name)[
      signatures.indexOf(checked.signature)
    ];
    const ports = [...checked.signature.inputs, ...checked.signature.outputs];
    if (found?.parameters.every((parameter) => ports.some((port) => port.name === parameter.name))) return found;
    return fail(this.#origin(checked), `Its ports in ${sourcePath} have changed. Load the material again.`);
  }

  #originOfDefault(checked: CheckedNode, port: NodePort): Origin {
    const { node, definition } = checked;
    const own = { node: node.name, port: port.name, sourceLine: `${port.type} ${port.name} = ${port.default}` };
    if (definition.kind === 'function') {
      return { ...own, file: definition.sourcePath, line: this.#functionOf(checked).pragmaLine };
    }
    const lines = this.#assembly.definitionFiles.get(node.path ?? '') ?? [];
    const start = lines.findIndex((line) => line.split(/[\s{]+/).includes(definition.name));
    const index = lines.findIndex(
      (line, at) => at >= start && line.includes(port.name) && line.includes(`${port.default}`),
    );
    return { ...this.#origin(checked), ...own, ...(index >= 0 && { file: node.path, line: index + 1 }) };
  }

  #origin({ node }: CheckedNode, mapping?: { line?: number; port: string }): Origin {
    return { file: this.#assembly.file, line: mapping?.line ?? node.line, node: node.name, port: mapping?.port };
  }
}

/** GLSL has no swizzle of a scalar. */
function select(value: string, type: string, swizzle: string | undefined): string {
  if (type !== 'float' || !swizzle) return dotted(value, swizzle);
  return swizzle.length === 1 ? value : `vec${swizzle.length}(${value})`;
}
