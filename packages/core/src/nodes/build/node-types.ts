import type { NodeEntry, PortTable } from '../../stock/nodes/node-table.js';
import { FOLDER } from '../../stock/nodes/paths.js';
import { CLASSIC_NODES, FUNCTION_FILES } from '../../stock/nodes/tables.js';

/** GLSL types by port name. `genType` stands for the float, vec2, vec3 or vec4 of a node that is overloaded for all. */
export type PortTypes = Readonly<Record<string, string>>;

/** Tells the builder where a definition is, and the type checker what its ports are. Write one `as const`. */
export interface NodeType<Inputs extends PortTypes = PortTypes, Outputs extends PortTypes = PortTypes> {
  readonly name: string;
  readonly path: string;
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  /** An output that is mapped to the Global of the same name whenever the node is added. */
  readonly global?: string;
}

// The casts below spell their types out, so that the declarations hold the ports and nothing else of the tables.
type NodeTypeOf<Entry> = Entry extends {
  readonly inputs: infer Inputs extends PortTable;
  readonly outputs: infer Outputs extends PortTable;
}
  ? NodeType<
      { [Port in keyof Inputs as string extends Port ? never : Port]: Inputs[Port][0] },
      { [Port in keyof Outputs as string extends Port ? never : Port]: Outputs[Port][0] }
    >
  : never;
type Tables = (typeof FUNCTION_FILES)[number]['nodes'];
type NamesIn<Table> = Table extends unknown ? keyof Table : never;
type EntryOf<Table, Name> = Table extends unknown ? (Name extends keyof Table ? Table[Name] : never) : never;

function nodeType(name: string, file: string, { inputs, outputs, global }: NodeEntry): NodeType {
  const types = (ports: PortTable): PortTypes =>
    Object.fromEntries(Object.entries(ports).map(([port, [type]]) => [port, type]));
  return { name, path: `${FOLDER}/${file}`, inputs: types(inputs), outputs: types(outputs), global };
}

/** The function nodes that ship with the engine. */
export const stockNodes = Object.fromEntries(
  FUNCTION_FILES.flatMap(({ file, nodes }) =>
    Object.entries<NodeEntry>(nodes).map(([name, entry]) => [name, nodeType(name, file, entry)]),
  ),
) as { readonly [Name in NamesIn<Tables>]: NodeTypeOf<EntryOf<Tables, Name>> };

/** jME's stock `.j3sn` nodes. */
export const classicNodes = Object.fromEntries(
  Object.entries(CLASSIC_NODES).map(([key, entry]) => [
    key,
    nodeType(('name' in entry && entry.name) || key, `${entry.file}.j3sn`, entry),
  ]),
) as { readonly [Name in keyof typeof CLASSIC_NODES]: NodeTypeOf<(typeof CLASSIC_NODES)[Name]> };
