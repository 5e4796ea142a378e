import { zlibSync } from 'fflate';

/** A record is `[name, values, ...children]`. A typed array is an FBX array, and a bigint a 64-bit number. */
export const TICKS = 46_186_158_000;

export const properties = (values) => [
  'Properties70',
  [],
  ...Object.entries(values).map(([name, value]) => ['P', [name, '', '', '', ...[value].flat()]]),
];
export const object = (kind, id, name, subtype, ...children) => [
  kind,
  [BigInt(id), `${kind}::${name}`, subtype],
  ...children,
];
export const doubles = (name, ...values) => [name, [new Float64Array(values)]];
export const integers = (name, ...values) => [name, [new Int32Array(values)]];

/** Each link is `[child, parent]` or `[child, parent, property]`. */
export const file = (objects, links, settings = { UnitScaleFactor: 100 }) => [
  ['FBXHeaderExtension', [], ['FBXVersion', [7400]]],
  ['GlobalSettings', [], properties(settings)],
  ['Objects', [], ...objects],
  [
    'Connections',
    [],
    ...links.map(([a, b, ...name]) => ['C', [name.length ? 'OP' : 'OO', BigInt(a), BigInt(b), ...name]]),
  ],
];

export function toAscii(records) {
  const lines = records.map(([name, values, ...children]) => {
    if (ArrayBuffer.isView(values[0])) return `${name}: *${values[0].length} {\na: ${values[0].join()}\n}`;
    const list = values.map((value) => (typeof value === 'string' ? `"${value}"` : value)).join(', ');
    return `${name}: ${list}${children.length > 0 ? ` {\n${toAscii(children)}\n}` : ''}`;
  });
  return lines.join('\n');
}

export function toBinary(records, version = 7400) {
  const bytesOf = (array) => Buffer.from(array.buffer);
  const sizes = (...values) => bytesOf(version >= 7500 ? BigUint64Array.from(values, BigInt) : new Uint32Array(values));
  const words = (...values) => bytesOf(new Uint32Array(values));
  const end = Buffer.concat([sizes(0, 0, 0), Buffer.of(0)]);
  const encode = (value) => {
    if (typeof value === 'number') return [Buffer.from('D'), bytesOf(Float64Array.of(value))];
    if (typeof value === 'bigint') return [Buffer.from('L'), bytesOf(BigInt64Array.of(value))];
    if (typeof value === 'string') {
      const text = Buffer.from(value.split('::').reverse().join('\0\x01'));
      return [Buffer.from('S'), words(text.length), text];
    }
    const packed = value.length > 4;
    const data = packed ? zlibSync(bytesOf(value)) : bytesOf(value);
    return [Buffer.from(value instanceof Int32Array ? 'i' : 'd'), words(value.length, +packed, data.length), data];
  };
  const write = (list, start) => {
    let written = Buffer.alloc(0);
    for (const [name, values, ...children] of list) {
      const data = Buffer.concat(values.flatMap(encode));
      const inner = start + written.length + end.length + name.length + data.length;
      const body = children.length > 0 ? write(children, inner) : Buffer.alloc(0);
      const head = [sizes(inner + body.length, values.length, data.length), Buffer.of(name.length), Buffer.from(name)];
      written = Buffer.concat([written, ...head, data, body]);
    }
    return Buffer.concat([written, end]);
  };
  return Buffer.concat([Buffer.from('Kaydara FBX Binary  \0\x1a\0'), words(version), write(records, 27)]);
}
