// Writes files as jME does, from the description of the container and without the package's own writer.

class JmeObject {
  constructor(
    readonly name,
    readonly fields,
    readonly version,
  ) {}
}

/** A class without a package of its own is one of jME's. Numbers are floats unless they are wrapped in `int`. */
export const jme = (name, fields = {}, version = 0) =>
  new JmeObject(name.startsWith('my.') ? name : `com.jme3.${name}`, fields, version);
export const typed = (code, value) => ({ code, value });
export const int = (value) => typed(10, value);

const named =
  (type, keys) =>
  (...values) =>
    jme(
      `math.${type}`,
      Object.fromEntries(
        values.map((value, i) => [keys[i], value]).filter(([key, value]) => value !== Number(key === 'w')),
      ),
    );
export const [vector, quaternion, color] = [
  named('Vector3f', 'xyz'),
  named('Quaternion', 'xyzw'),
  named('ColorRGBA', 'rgba'),
];

const word = (value) => Buffer.from(Int32Array.of(value).buffer).reverse();
const text = (value) => [word(Buffer.byteLength(value)), Buffer.from(value)];

function compressed(value) {
  const bytes = word(value);
  const low = bytes.subarray(value === 0 ? 4 : bytes.findIndex(Boolean));
  return value === -1 ? Buffer.of(0xff) : Buffer.of(low.length, ...low);
}

function codeOf(value) {
  if (value instanceof Map) return typeof [...value.keys()][0] === 'number' ? 107 : 106;
  if (ArrayBuffer.isView(value))
    return { Float32Array: 120, Int32Array: 121, Uint8Array: 122, Int16Array: 123 }[value.constructor.name];
  if (Array.isArray(value)) return ArrayBuffer.isView(value[0]) ? 111 : 100;
  return { number: 20, boolean: 60, string: 70, object: 90 }[typeof value];
}

function encode(code, value, idOf) {
  const each = (element, items) => [compressed(items.length), ...items.flatMap((item) => encode(element, item, idOf))];
  if (code === 0 || code === 60) return [Buffer.of(Number(value))];
  if (code === 10 || code === 40) return [compressed(value)];
  if (code === 20 || code === 30)
    return [Buffer.from((code === 20 ? Float32Array : Float64Array).of(value).buffer).reverse()];
  if (code === 50) return [word(value).subarray(2)];
  if (code === 70) return [compressed(Buffer.byteLength(value)), Buffer.from(value)];
  if (code === 90) return [compressed(value ? idOf(value) : -1)];
  if (code >= 120) return [compressed(value.length), Buffer.from(value.buffer, value.byteOffset, value.byteLength)];
  if (code !== 106 && code !== 107) return each({ 100: 90, 111: 122 }[code] ?? code - 1, value);
  return [compressed(value.size), ...each(code === 106 ? 70 : 10, [...value.keys()]), ...each(90, [...value.values()])];
}

export function jmeFile(root, version = 2) {
  const ids = new Map([[root, 1]]);
  const idOf = (object) => ids.get(object) ?? ids.set(object, ids.size + 1).get(object);
  const classes = new Map();
  const offsets = new Map();
  const [locations, bodies] = [[], []];
  let end = 0;
  for (const [object, id] of ids) {
    const type = classes.get(object.name) ?? { alias: classes.size + 1, version: object.version, fields: new Map() };
    classes.set(object.name, type);
    const parts = Object.entries(object.fields).flatMap(([name, given]) => {
      const { code, value } = given?.code === undefined ? typed(codeOf(given), given) : given;
      if (!type.fields.has(name)) type.fields.set(name, [type.fields.size, code]);
      return [Buffer.of(type.fields.get(name)[0]), ...encode(code, value, idOf)];
    });
    const body = Buffer.concat([Buffer.of(type.alias), word(Buffer.concat(parts).length), ...parts]);
    // Equal bodies are stored once.
    const key = body.toString('latin1');
    if (!offsets.has(key)) {
      offsets.set(key, end);
      end += body.length;
      bodies.push(body);
    }
    locations.push(word(id), word(offsets.get(key)));
  }
  const table = [...classes].flatMap(([name, type]) => [
    Buffer.of(type.alias),
    ...(version > 0 ? [Buffer.of(1), word(type.version)] : []),
    ...text(name),
    word(type.fields.size),
    ...[...type.fields].flatMap(([field, codes]) => [Buffer.from(codes), ...text(field)]),
  ]);
  const header = version > 0 ? [Buffer.from('JME3'), word(version)] : [];
  return Buffer.concat([
    ...header,
    word(classes.size),
    ...table,
    word(ids.size),
    ...locations,
    word(1),
    word(1),
    ...bodies,
  ]);
}

export const spatial = (type, name, fields = {}) =>
  jme(type, { name, lights: jme('light.LightList', { lights: [] }), controlsList: [], ...fields });
export const node = (name, children = [], fields = {}) => spatial('scene.Node', name, { children, ...fields });
export const byName = (entries) => new Map(Object.entries(entries));

export function buffer(type, components, data, fields = {}) {
  const format = { Uint8Array: 'UnsignedByte', Int16Array: 'UnsignedShort', Int32Array: 'UnsignedInt' }[
    data.constructor.name
  ];
  const values = format ? { format, [`data${format}`]: data } : { dataFloat: Float32Array.from(data) };
  return jme('scene.VertexBuffer', { buffer_type: type, components: int(components), ...values, ...fields });
}

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

export function mesh(buffers = [], fields = {}, type = 'scene.Mesh') {
  const all = [buffer('Position', 3, TRIANGLE), ...buffers];
  return jme(type, { modelBound: jme('bounding.BoundingBox'), buffers: new Map(all.entries()), ...fields });
}

export const geometry = (name, fields = {}) => spatial('scene.Geometry', name, { mesh: mesh(), ...fields });

export function material(def, values = {}, fields = {}, version = 2) {
  const parameters = Object.entries(values).map(([name, [varType, value]]) => {
    const field = { Float: 'value_float', Boolean: 'value_bool' }[varType] ?? 'value_savable';
    return [name, jme('material.MatParam', { name, varType, ...(value && { [field]: value }) })];
  });
  return jme('material.Material', { material_def: def, parameters: new Map(parameters), ...fields }, version);
}
