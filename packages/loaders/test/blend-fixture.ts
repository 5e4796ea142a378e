// Writes small .blend files: a description of structs, and blocks of them that point at each other.

const STRUCTS = {
  Link: 'Link *next',
  ListBase: 'void *first; void *last',
  ID: 'void *next; char name[24]',
  FileGlobal: 'Scene *curscene',
  Scene: 'ID id; ListBase base; int lay; Collection *master_collection',
  Base: 'Base *next; int lay; Object *object',
  Collection: 'ID id; ListBase gobject; ListBase children; float dupli_ofs[3]; uchar flag',
  CollectionObject: 'void *next; Object *ob',
  ModifierData: 'void *next; char name[32]',
  MirrorModifierData: 'ModifierData modifier',
  Object: `ID id; short type; Object *parent; void *data; ListBase modifiers; float loc[3]; float rot[3]; float size[3];
    float parentinv[4][4]; short transflag; short restrictflag; Collection *dup_group`,
  CustomDataLayer: 'int type; char name[16]; void *data',
  CustomData: 'CustomDataLayer *layers; int totlayer',
  AttributeArray: 'void *data',
  AttributeSingle: 'void *data',
  Attribute: 'char *name; short data_type; int8_t domain; void *data',
  AttributeStorage: 'Attribute *dna_attributes; int dna_attributes_num',
  MVert: 'float co[3]; short no[3]',
  MFace: 'int v1; int v2; int v3; int v4; char mat_nr; char flag',
  MTFace: 'float uv[4][2]; Image *tpage',
  MPoly: 'int loopstart; int totloop; short mat_nr; char flag',
  MLoop: 'int v; int e',
  MLoopUV: 'float uv[2]; int flag',
  Mesh: `ID id; Material **mat; short totcol; int totvert; int totface; int totpoly; int totloop; MVert *mvert; MFace *mface;
    MTFace *mtface; MPoly *mpoly; MLoop *mloop; int *poly_offset_indices; CustomData vdata; CustomData pdata;
    CustomData ldata; AttributeStorage attribute_storage`,
  PackedFile: 'int size; void *data',
  Image: 'ID id; char name[64]; PackedFile *packedfile',
  Tex: 'ID id; short type; Image *ima',
  MTex: 'short mapto; Tex *tex',
  bNodeSocketValueRGBA: 'float value[4]',
  bNodeSocket: 'void *next; char name[16]; void *default_value',
  bNode: 'void *next; char idname[32]; char name[16]; ID *id; ListBase inputs',
  bNodeLink: 'void *next; bNode *fromnode; bNodeSocket *tosock',
  bNodeTree: 'ListBase nodes; ListBase links',
  Material: 'ID id; float r; float g; float b; char use_nodes; bNodeTree *nodetree; MTex *mtex[2]',
};
const NUMBERS = { char: 'Uint8', uchar: 'Uint8', int8_t: 'Int8', short: 'Int16', int: 'Int32', float: 'Float32' };
const CODES = {
  FileGlobal: 'GLOB',
  Scene: 'SC',
  Object: 'OB',
  Mesh: 'ME',
  Material: 'MA',
  Image: 'IM',
  Tex: 'TE',
  Collection: 'GR',
};

const fieldsOf = (type) =>
  STRUCTS[type].split(/;\s*/).map((text) => {
    const [, fieldType, declaration, name] = /(\w+) (\**(\w+).*)/.exec(text);
    const length = [...declaration.matchAll(/\[(\d+)\]/g)].reduce((product, [, side]) => product * side, 1);
    return {
      type: declaration.startsWith('*') ? 'pointer' : fieldType,
      declared: fieldType,
      declaration,
      name,
      length,
    };
  });

/** A block of structs, of numbers, or of pointers. */
export const block = (type, ...items) => ({ blockOf: type, items });
export const item = (type, name, members) => block(type, { id: { name: (CODES[type] ?? 'XX') + name }, ...members });

export function list(...blocks) {
  for (const [i, { items }] of blocks.entries()) (items[0].modifier ?? items[0]).next = blocks[i + 1];
  return { first: blocks[0], last: blocks.at(-1) };
}

export function writeBlend(scene, { version, pointerSize = 8, littleEndian = true }) {
  const addresses = new Map();
  const number = (kind, value) => {
    const bytes = Buffer.from(globalThis[`${kind}Array`].of(value).buffer);
    return littleEndian ? bytes : bytes.reverse();
  };
  const address = (value) => (pointerSize === 8 ? number('BigInt64', BigInt(value)) : number('Int32', value));
  const encode = (type, value, found = []) => {
    if (type in NUMBERS) return number(NUMBERS[type], value ?? 0);
    if (type === 'pointer') {
      if (value && !addresses.has(value)) found.push(value) && addresses.set(value, 16 + addresses.size * 16);
      return address(addresses.get(value) ?? 0);
    }
    const parts = fieldsOf(type).flatMap(({ type, name, length }) => {
      const given = value?.[name];
      const values = typeof given === 'string' ? Buffer.from(given) : [given].flat();
      return Array.from({ length }, (_, i) => encode(type, values[i], found));
    });
    return Buffer.concat(parts);
  };
  const frame = (code, at, struct, count, bytes) => {
    const [int, long] = [(value) => number('Int32', value), (value) => number('BigInt64', BigInt(value))];
    const head =
      version >= 500
        ? [int(struct), address(at), long(bytes.length), long(count)]
        : [int(bytes.length), address(at), int(struct), int(count)];
    return [Buffer.from(code.padEnd(4, '\0')), ...head, bytes];
  };

  const parts = [];
  const items = [block('FileGlobal', { curscene: scene })];
  for (const owner of items) {
    const own = [owner];
    for (const next of own) {
      const found = [];
      const bytes = Buffer.concat(next.items.map((value) => encode(next.blockOf, value, found)));
      const struct = Math.max(Object.keys(STRUCTS).indexOf(next.blockOf), 0);
      parts.push(...frame(CODES[next.blockOf] ?? 'DATA', addresses.get(next) ?? 8, struct, next.items.length, bytes));
      for (const other of found) (other.blockOf in CODES ? items : own).push(other);
    }
  }

  const structs = Object.keys(STRUCTS);
  const types = [...Object.keys(NUMBERS), 'void', ...structs];
  const names = [...new Set(structs.flatMap(fieldsOf).map((field) => field.declaration))];
  const shorts = (values) => values.map((value) => number('Int16', value));
  const section = (name, ...contents) => {
    const bytes = Buffer.concat([Buffer.from(name), ...contents]);
    return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  };
  const words = (all) => [number('Int32', all.length), Buffer.from(`${all.join('\0')}\0`)];
  const layouts = structs.flatMap((type) => [
    types.indexOf(type),
    fieldsOf(type).length,
    ...fieldsOf(type).flatMap((field) => [types.indexOf(field.declared), names.indexOf(field.declaration)]),
  ]);
  const dna = Buffer.concat([
    section('SDNANAME', ...words(names)),
    section('TYPE', ...words(types)),
    section('TLEN', ...shorts(types.map((type) => (type === 'void' ? 0 : encode(type).length)))),
    section('STRC', number('Int32', structs.length), ...shorts(layouts)),
  ]);
  const header =
    version >= 500 ? `17-01v0${version}` : `${pointerSize === 8 ? '-' : '_'}${littleEndian ? 'v' : 'V'}${version}`;
  return Buffer.concat([
    Buffer.from(`BLENDER${header}`),
    ...parts,
    ...frame('DNA1', 1, 0, 1, dna),
    Buffer.from('ENDB'),
  ]);
}
