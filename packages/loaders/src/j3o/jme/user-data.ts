import type { Readers } from '../importer.js';
import type { Input } from '../input.js';
import { noteReferences } from '../note-references.js';

/** By type: the field that holds a lone value, and what its absence means. Lists and maps have none. */
const TYPES: readonly (readonly [field: string, fallback: unknown] | 'list' | 'map')[] = [
  ['intVal', 0],
  ['floatVal', 0],
  ['boolVal', false],
  ['strVal', null],
  ['longVal', 0],
  ['savableVal', null],
  'list',
  'map',
  'list',
  ['doubleVal', 0],
  ['shortVal', 0],
  ['byteVal', 0],
];

/** Where a value's parts are, whichever type it has. */
interface Fields {
  readonly type: string;
  readonly value?: string;
  readonly list: string;
  readonly keys: string;
  readonly values: string;
}

function readValue(input: Input, fields: Fields): unknown {
  const type = TYPES[input.readNumber(fields.type, 0)] ?? input.refuse(fields.type, 'a type of user data');
  if (type === 'list') return readItems(input, fields.list);
  if (type !== 'map') return noteReferences(input, [input.read(fields.value ?? type[0]) ?? type[1]])[0];
  const values = readItems(input, fields.values);
  return new Map(readItems(input, fields.keys).map((key, i) => [key, values[i]]));
}

/** Each item is two fields of the same object, named after the list and the item's place. */
function readItems(input: Input, list: string): unknown[] {
  const length = input.readNumber(`${list}size`, 0);
  input.importer.container.allowance.spend(256 * length, 'A list of user data');
  return Array.from({ length }, (_, i) => {
    const value = `${list}v${i}`;
    return readValue(input, {
      type: `${list}t${i}`,
      value,
      list: value,
      keys: `${list}v(keys)${i}`,
      values: `${list}v(vals)${i}`,
    });
  });
}

export const userDataReaders: Readers = {
  'com.jme3.scene.UserData': {
    create(input) {
      const prefix = input.has('uniqueId') ? `${input.readString('uniqueId')}:` : '';
      return readValue(input, { type: 'type', list: `${prefix}0`, keys: `${prefix}0`, values: `${prefix}1` });
    },
  },
};
