import { FOLDER } from '../stock/nodes/folder.js';
import type { ClassicEntry, NodeEntry, PortTable } from '../stock/nodes/node-table.js';
import { CLASSIC_NODES, FUNCTION_FILES } from '../stock/nodes/tables.js';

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
type Located = readonly [key: string, name: string, file: string, entry: NodeEntry];

/** Its result is inferred, so that the declarations spell out the ports and hold nothing else of the tables. */
function typesOf<Table>(nodes: readonly Located[]): {
  readonly [Name in NamesIn<Table> & string]: NodeTypeOf<EntryOf<Table, Name>>;
} {
  const ports = (table: PortTable): PortTypes =>
    Object.fromEntries(Object.entries(table).map(([port, [type]]) => [port, type]));
  const types = nodes.map(([key, name, file, { inputs, outputs, global }]) => [
    key,
    { name, path: `${FOLDER}/${file}`, inputs: ports(inputs), outputs: ports(outputs), global },
  ]);
  return Object.fromEntries(types);
}

/** The function nodes that ship with the engine. */
export const stockNodes = typesOf<Tables>(
  FUNCTION_FILES.flatMap(({ file, nodes }) =>
    Object.entries<NodeEntry>(nodes).map(([name, entry]): Located => [name, name, file, entry]),
  ),
);

/** jME's stock `.j3sn` nodes. */
export const classicNodes = typesOf<typeof CLASSIC_NODES>(
  Object.entries<ClassicEntry>(CLASSIC_NODES).map(([key, entry]) => [
    key,
    entry.name ?? key,
    `${entry.file}.j3sn`,
    entry,
  ]),
);
