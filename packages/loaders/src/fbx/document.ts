import { type AssetInfo, AssetLoadError } from '@engine/core';
import { startsWith } from '../shared/binary-reader.js';
import { groupBy } from '../shared/group-by.js';
import { Allowance } from '../shared/limits.js';
import { quote } from '../shared/text.js';
import { Warnings } from '../shared/warnings.js';
import { parseAscii } from './parse-ascii.js';
import { BINARY_MARK, parseBinary } from './parse-binary.js';
import { FbxRecord, type Value } from './record.js';

export type Triple = [number, number, number];
/** The values follow a property's name and type in its record, from `start` on. */
type Properties = ReadonlyMap<string, { readonly record: FbxRecord; readonly start: number }>;

export interface Link {
  readonly object: FbxObject;
  /** The property of the parent that the child feeds, if any. */
  readonly property: string | undefined;
}

function propertiesOf(record: FbxRecord | undefined): Properties {
  const modern = record?.child('Properties70');
  const { children } = modern ?? record?.child('Properties60') ?? { children: [] };
  return new Map(children.map((each) => [String(each.values[0]), { record: each, start: modern ? 4 : 3 }]));
}

/** A model, geometry, material, deformer or the like, with its connections. */
export class FbxObject {
  readonly record: FbxRecord;
  readonly name: string;
  /** Such as `Mesh`, `LimbNode` or `Cluster`. */
  readonly subtype: string;
  readonly children: Link[] = [];
  readonly parents: Link[] = [];
  readonly #own: Properties;
  readonly #template: Properties | undefined;
  #byKind: Map<string, FbxObject[]> | undefined;

  constructor(record: FbxRecord, template?: Properties) {
    const [name = '', subtype = ''] = record.values.filter((value) => typeof value === 'string');
    this.record = record;
    this.name = name.replace(/^.*?::/, '');
    this.subtype = subtype;
    this.#own = propertiesOf(record);
    this.#template = template;
  }

  /** Call it once all connections are made. */
  childrenOf(kind: string, subtype?: string): readonly FbxObject[] {
    this.#byKind ??= groupBy(
      this.children.map(({ object }) => object),
      ({ record }) => record.name,
    );
    const children = this.#byKind.get(kind) ?? [];
    return subtype === undefined ? children : children.filter((child) => child.subtype === subtype);
  }

  has(property: string): boolean {
    return this.#own.has(property);
  }

  number(property: string, fallback: number, index = 0): number {
    const stated = this.#own.get(property) ?? this.#template?.get(property);
    if (!stated) return fallback;
    const value = stated.record.values[stated.start + index];
    if (typeof value === 'number' && Number.isFinite(Math.fround(value))) return value;
    stated.record.warn(`${property} has ${quote(value ?? '')} for a number, which is read as ${fallback}.`);
    return fallback;
  }

  /** A whole number from 0 to below `count`. */
  choice(property: string, count: number, fallback: number): number {
    const value = this.number(property, fallback);
    if (Number.isInteger(value) && value >= 0 && value < count) return value;
    this.warn(`${property} ${value} is not supported, and is read as ${fallback}.`, property);
    return fallback;
  }

  /** At a property's line if it has one, or else at its own. */
  warn(message: string, property = ''): void {
    (this.#own.get(property)?.record ?? this.record).warn(message);
  }

  vector(property: string, fallback = 0): Triple {
    return [0, 1, 2].map((axis) => this.number(property, fallback, axis)) as Triple;
  }
}

/** The objects of a file, connected. */
export class FbxDocument {
  readonly file: AssetInfo;
  readonly allowance: Allowance;
  readonly top: FbxRecord;
  readonly root = new FbxObject(new FbxRecord('Model'));
  readonly settings: FbxObject;
  /** By number, or in version 6 by `Class::Name`. */
  readonly objects = new Map<Value, FbxObject>();

  private constructor(file: AssetInfo, allowance: Allowance, top: FbxRecord) {
    this.file = file;
    this.allowance = allowance;
    this.top = top;
    const version = top.child('FBXHeaderExtension')?.numbers('FBXVersion')[0] ?? 7000;
    if (version < 6000) this.fail(`FBX ${version} is too old. Export it again as version 7.`);
    const objects =
      top.child('Objects') ?? this.fail('It has no objects: it is truncated, older than FBX 6, or no FBX file.');
    this.settings = new FbxObject(top.child('GlobalSettings') ?? objects.child('GlobalSettings') ?? new FbxRecord(''));

    const types = top.child('Definitions')?.all('ObjectType') ?? [];
    const templates = new Map(types.map((type) => [type.values[0], propertiesOf(type.child('PropertyTemplate'))]));
    for (const record of objects.children) {
      const [id] = record.values;
      if (typeof id === 'number' && this.objects.has(id))
        record.warn('two objects have one id, and the first is lost.');
      this.objects.set(id, new FbxObject(record, templates.get(record.name)));
    }

    const connections = top.child('Connections') ?? this.fail('The file is truncated: it has no connections.');
    for (const connection of connections.children) {
      const [type, from, to, property] = connection.values;
      // These start at a property, as constraints do.
      if (type === 'PO' || type === 'PP') continue;
      const child = this.objects.get(from);
      const parent = to === 0 || to === 'Model::Scene' ? this.root : this.objects.get(to);
      if (!child || !parent || (type !== 'OO' && type !== 'OP')) {
        connection.warn('a connection is ignored, for its kind is unknown or it names an object that the file lacks.');
        continue;
      }
      const name = type === 'OP' ? String(property) : undefined;
      parent.children.push({ object: child, property: name });
      child.parents.push({ object: parent, property: name });
    }
  }

  static async read(file: AssetInfo): Promise<FbxDocument> {
    const { bytes, path } = file;
    const allowance = new Allowance(path, bytes.length);
    const warnings = new Warnings(file);
    const top = startsWith(bytes, BINARY_MARK)
      ? await parseBinary(bytes, path, allowance, warnings)
      : parseAscii(file.text(), path, warnings);
    return new FbxDocument(file, allowance, top);
  }

  all(kind: string): FbxObject[] {
    return [...this.objects.values()].filter(({ record }) => record.name === kind);
  }

  fail(reason: string): never {
    throw new AssetLoadError(this.file.path, reason);
  }

  /** A list of numbers from an object's record, all finite. */
  floats(owner: FbxObject, record: FbxRecord, name: string): Float32Array {
    const values = Float32Array.from(record.numbers(name));
    if (values.every(Number.isFinite)) return values;
    return (record.listOf(name) as FbxRecord).fail(`The ${name} of "${owner.name}" are not all numbers.`);
  }
}
