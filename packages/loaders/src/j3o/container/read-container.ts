import { BinaryReader, startsWith } from '../../shared/binary-reader.js';
import { Allowance } from '../../shared/limits.js';
import { FormatVersionError } from '../errors.js';
import { FieldReader } from './field-reader.js';
import { aliasWidth, CONTAINER_VERSION, SIGNATURE } from './layout.js';
import { type StoredClass, StoredObject } from './stored-object.js';

export interface Container {
  readonly version: number;
  readonly root: StoredObject;
  /** All that the root leads to. Each comes after those that it refers to, unless they are in a cycle. */
  readonly objects: readonly StoredObject[];
  readonly allowance: Allowance;
}

interface ClassEntry extends StoredClass {
  readonly fields: Map<number, { readonly code: number; readonly name: string }>;
}

/** Many objects can name one body, so each is charged for it, and for this much besides. */
const OBJECT_BYTES = 256;

export function readContainer(bytes: Uint8Array, path: string): Container {
  const reader = new BinaryReader(bytes, path, false);
  const version = readVersion(reader);
  const classCount = reader.checkCount(reader.int32(), 9, 'classes');
  const readAlias = (): number => reader.take(aliasWidth(classCount)).reduce((alias, byte) => alias * 256 + byte, 0);
  const classes = new Map<number, ClassEntry>();
  for (let i = 0; i < classCount; i++) classes.set(readAlias(), readClass(reader, version));
  const locations = new Map<number, number>();
  for (let left = reader.checkCount(reader.int32(), 8, 'objects'); left > 0; left--) {
    locations.set(reader.int32(), reader.int32());
  }
  const rootId = reader.skip(4).int32();
  const start = reader.offset;

  const allowance = new Allowance(path, bytes.length);
  const found = new Map<number, StoredObject>();
  const bodies: [object: StoredObject, start: number, end: number][] = [];
  const find = (id: number): StoredObject => {
    const known = found.get(id);
    if (known) return known;
    const back = reader.offset;
    reader.seek(start + (locations.get(id) ?? reader.fail(`The file is corrupt: it lacks the object ${id}.`)));
    const type = classes.get(readAlias()) ?? reader.fail(`The file is corrupt: the object ${id} has no class.`);
    const length = reader.checkCount(reader.int32(), 1, 'bytes of an object');
    allowance.spend(OBJECT_BYTES + length, `An object of the class ${type.name}`);
    const object = new StoredObject(type);
    found.set(id, object);
    bodies.push([object, reader.offset, reader.offset + length]);
    reader.seek(back);
    return object;
  };

  const root = find(rootId);
  let current = root;
  const fieldReader = new FieldReader(reader, (id) => {
    const object = find(id);
    current.references.push(object);
    return object;
  });
  for (const [object, from, end] of bodies) {
    current = object;
    const { fields, name } = object.type as ClassEntry;
    for (reader.seek(from); reader.offset < end; ) {
      const field = fields.get(reader.uint8()) ?? reader.fail(`The file is corrupt: a ${name} has an unlisted field.`);
      object.fields.set(field.name, fieldReader.read(field.code));
    }
    if (reader.offset > end) reader.fail(`The file is corrupt: a ${name} runs past its end.`);
  }
  return { version, root, objects: postOrder(root), allowance };
}

function readVersion(reader: BinaryReader): number {
  if (startsWith(reader.bytes, SIGNATURE)) {
    const version = reader.skip(SIGNATURE.length).int32();
    if (version > CONTAINER_VERSION)
      throw new FormatVersionError(reader.path, 'The container', version, CONTAINER_VERSION);
    return version >= 0 ? version : reader.fail(`The file is corrupt: its version is ${version}.`);
  }
  // Version 0 has no signature, and starts with a small count.
  if (reader.remaining < 4 || !startsWith(reader.bytes, '\0\0')) reader.fail('This is not a .j3o or .j3f file.');
  return 0;
}

function readClass(reader: BinaryReader, version: number): ClassEntry {
  const versions = Array.from({ length: version > 0 ? reader.uint8() : 0 }, () => reader.int32());
  const name = reader.text(reader.int32());
  const fields: ClassEntry['fields'] = new Map();
  for (let left = reader.checkCount(reader.int32(), 6, 'fields'); left > 0; left--) {
    fields.set(reader.uint8(), { code: reader.uint8(), name: reader.text(reader.int32()) });
  }
  return { name, versions, fields };
}

/** Without recursion, since a chain of references can be as long as the file. */
function postOrder(root: StoredObject): StoredObject[] {
  const order: StoredObject[] = [];
  const seen = new Set([root]);
  const trail = [{ object: root, next: 0 }];
  for (let step = trail.at(-1); step; step = trail.at(-1)) {
    const object = step.object.references[step.next++];
    if (!object) {
      order.push(step.object);
      trail.pop();
    } else if (!seen.has(object)) {
      seen.add(object);
      trail.push({ object, next: 0 });
    }
  }
  return order;
}
