import { gzipSync } from 'node:zlib';

const SETTERS = {
  char: 'Int8',
  uchar: 'Uint8',
  short: 'Int16',
  ushort: 'Uint16',
  int: 'Int32',
  uint: 'Uint32',
  float: 'Float32',
  double: 'Float64',
};

export function bytesOf(type, values, littleEndian = true) {
  const size = Number(/\d+/.exec(SETTERS[type])) / 8;
  const view = new DataView(new ArrayBuffer(size * values.length));
  for (const [i, value] of values.entries()) view[`set${SETTERS[type]}`](i * size, value, littleEndian);
  return Buffer.from(view.buffer);
}

/** Each element is `[properties, rows]`. Properties are such as `float x y z, list uchar int vertex_indices`. */
export function ply(format, elements, comments = []) {
  const header = ['ply', `format ${format} 1.0`, ...comments.map((comment) => `comment ${comment}`)];
  const rows = Object.entries(elements).flatMap(([name, [declarations, rows]]) => {
    const properties = declarations.split(', ').flatMap((group) => {
      const words = group.split(' ');
      const types = words.splice(0, words[0] === 'list' ? 3 : 1);
      return words.map((word) => [...types, word]);
    });
    header.push(`element ${name} ${rows.length}`, ...properties.map((words) => `property ${words.join(' ')}`));
    return rows.map((row) =>
      properties.flatMap(([type, countType, itemType], i) =>
        type === 'list' ? [[countType, row[i].length], ...row[i].map((item) => [itemType, item])] : [[type, row[i]]],
      ),
    );
  });
  const start = `${header.join('\n')}\nend_header\n`;
  if (format === 'ascii') return start + rows.map((row) => `${row.map(([, value]) => value).join(' ')}\n`).join('');
  const body = rows.flat().map(([type, value]) => bytesOf(type, [value], format === 'binary_little_endian'));
  return Buffer.concat([Buffer.from(start), ...body]);
}

export function binaryStl(triangles, { title = '', count = triangles.length, extras = [] } = {}) {
  const facets = triangles.flatMap((corners, i) => [
    bytesOf('float', [0, 0, 0, ...corners]),
    bytesOf('ushort', [extras[i] ?? 0]),
  ]);
  return Buffer.concat([Buffer.from(title.padEnd(80), 'latin1'), bytesOf('uint', [count]), ...facets]);
}

export function textStl(triangles, name = 'part') {
  const facets = triangles.map((corners) => {
    const vertices = corners.flatMap((_, i) => (i % 3 ? [] : `      vertex ${corners.slice(i, i + 3).join(' ')}\n`));
    return `  facet normal 0 0 0\n    outer loop\n${vertices.join('')}    endloop\n  endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

/** A Zstandard frame of one block that is stored as it is. */
const stored = (bytes) =>
  Buffer.concat([
    bytesOf('uint', [0xfd2fb528]),
    Buffer.of(0xa0),
    bytesOf('uint', [bytes.length]),
    bytesOf('uint', [1 + 8 * bytes.length]).subarray(0, 3),
    bytes,
  ]);

/** `streams` are the bytes of each attribute, and `extensions` the words of those records. */
export function spz(version, count, streams, { degree = 0, flags = 0, extensions = [], packed = true } = {}) {
  const parts = streams.filter(({ length }) => length > 0).map((stream) => Buffer.from(stream));
  const records = bytesOf('uint', extensions);
  const start = Buffer.concat([
    Buffer.from('NGSP'),
    bytesOf('uint', [version, count]),
    Buffer.of(degree, 12, flags | (records.length > 0 ? 2 : 0), version < 4 ? 0 : parts.length),
  ]);
  if (version < 4) return (packed ? gzipSync : Buffer.from)(Buffer.concat([start, ...parts, records]));
  const frames = parts.map(stored);
  const contents = bytesOf(
    'uint',
    parts.flatMap((part, i) => [frames[i].length, 0, part.length, 0]),
  );
  return Buffer.concat([start, bytesOf('uint', [32 + records.length, 0, 0, 0]), records, contents, ...frames]);
}
