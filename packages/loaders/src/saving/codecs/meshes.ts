import {
  Arrow,
  BoundingVolume,
  Box,
  BufferUsage,
  Cone,
  Cylinder,
  Grid,
  IndexBuffer,
  InputRate,
  Line,
  MappableBuffer,
  Mesh,
  type MeshMode,
  Quad,
  ShaderStorageBufferObject,
  Sphere,
  Struct,
  type StructDefinition,
  type StructLayout,
  Torus,
  UniformBufferObject,
  type UpdateHint,
  VertexBuffer,
  WireBox,
} from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, readJson } from '../codec.js';
import type { Output } from '../output.js';
import { readBytes } from './values.js';

function writeContents(buffer: MappableBuffer, output: Output): void {
  output.writeBytes('bytes', buffer.read());
  output.write('updates', buffer.updateHint.updates);
  output.write('nativeHint', buffer.updateHint.nativeHint);
}

function readHint(input: Input): { updateHint: UpdateHint } {
  const updates = input.readString('updates') as UpdateHint['updates'];
  return {
    updateHint: input.has('nativeHint') ? { updates, nativeHint: input.readNumber('nativeHint') } : { updates },
  };
}

const mappableBuffer: Codec<MappableBuffer> = {
  type: MappableBuffer,
  samples: () => [new MappableBuffer(4, { usage: BufferUsage.Vertex })],
  write(buffer, output) {
    writeContents(buffer, output);
    output.write('usage', buffer.usage);
  },
  create: (input) =>
    new MappableBuffer(readBytes(input, 'bytes'), { usage: input.readNumber('usage'), ...readHint(input) }),
};

const blockBuffer = (type: typeof UniformBufferObject): Codec<MappableBuffer> => ({
  type,
  samples: () => [new type(16)],
  write: writeContents,
  create: (input) => new type(readBytes(input, 'bytes'), readHint(input)),
});

const indexBuffer: Codec<IndexBuffer> = {
  type: IndexBuffer,
  samples: () => [new IndexBuffer([0])],
  write(indices, output) {
    writeContents(indices.buffer, output);
    output.write('bytesPerIndex', indices.bytesPerIndex);
  },
  create(input) {
    const size = input.readNumber('bytesPerIndex');
    const type = [Uint8Array, Uint16Array, Uint32Array].find((each) => each.BYTES_PER_ELEMENT === size);
    if (!type) return input.refuse('bytesPerIndex', '1, 2 or 4');
    return new IndexBuffer(new type(readBytes(input, 'bytes', size).buffer), readHint(input));
  },
};

const vertexBuffer: Codec<VertexBuffer> = {
  type: VertexBuffer,
  samples: () => [new VertexBuffer(InputRate.Vertex, Struct.define({ position: 'vec3' }), 1)],
  write(buffer, output) {
    const { definition, name, defaults } = buffer.layout.struct;
    const lists = Object.entries(defaults).map(([key, value]) => [
      key,
      ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : value,
    ]);
    output.writeJson('fields', definition);
    output.writeJson('defaults', Object.fromEntries(lists));
    output.write('structName', name);
    output.write('layout', buffer.layout.layout);
    for (const field of ['rate', 'buffer', 'offset', 'stride', 'instanceSpan'] as const)
      output.write(field, buffer[field]);
  },
  create(input) {
    const name = input.has('structName') ? input.readString('structName') : undefined;
    const struct = Struct.define(readJson<StructDefinition>(input, 'fields'), {
      name,
      defaults: readJson(input, 'defaults'),
    });
    const layout = struct.bind(input.readString('layout') as StructLayout);
    return new VertexBuffer(input.readString('rate') as InputRate, layout, input.require('buffer', MappableBuffer), {
      offset: input.readNumber('offset'),
      stride: input.readNumber('stride'),
      instanceSpan: input.readNumber('instanceSpan'),
    });
  },
};

/** An order in which adding them gives each attribute to the buffer that has it now. */
function inOrderOfAdding(mesh: Mesh): VertexBuffer[] {
  const ordered = new Set<VertexBuffer>();
  const add = (buffer: VertexBuffer): void => {
    const used = buffer.attributes.filter((attribute) => mesh.getAttribute(attribute.name) === attribute);
    for (const other of mesh.vertexBuffers) {
      if (other !== buffer && !ordered.has(other) && used.some(({ name }) => other.getAttribute(name))) add(other);
    }
    ordered.add(buffer);
  };
  mesh.vertexBuffers.forEach(add);
  return [...ordered];
}

/** They add nothing to a mesh but a constructor. */
const SHAPES = Object.entries({ Box, Cone, Cylinder, Arrow, Grid, Line, WireBox, Quad, Sphere, Torus });

/** Throws unless the parts fit together. */
function assemble(mesh: Mesh, buffers: VertexBuffer[], names: string[], levels: IndexBuffer[]): Mesh {
  for (const buffer of buffers) mesh.addVertexBuffer(buffer);
  for (const { name } of mesh.attributes) if (!names.includes(name)) mesh.clearBuffer(name);
  return mesh.setLodLevels(levels);
}

const mesh: Codec<Mesh> = {
  type: Mesh,
  samples: () => [
    new Mesh(),
    new Box(1, 1, 1),
    new Cone(3, 1, 1),
    new Cylinder(2, 3, 1, 1),
    new Arrow([1, 0, 0]),
    new Grid(2, 2, 1),
    new Line([0, 0, 0], [1, 0, 0]),
    new WireBox(),
    new Quad(1, 1),
    new Sphere(3, 3, 1),
    new Torus(3, 3, 1, 2),
  ],
  write(mesh, output) {
    if (mesh.disposed) throw new Error('The mesh was disposed.');
    const buffers = inOrderOfAdding(mesh);
    const names = mesh.attributes.map(({ name }) => name);
    const levels = Array.from({ length: mesh.lodLevelCount }, (_, level) => mesh.getLodLevel(level) ?? []).flat();
    // A mesh that is halfway through a change of size must fail now, not when its file is opened.
    assemble(new Mesh(mesh.mode), buffers, names, levels);
    output.write('mode', mesh.mode);
    output.write('shape', SHAPES.find(([, Shape]) => mesh.constructor === Shape)?.[0]);
    output.writeList('vertexBuffers', buffers);
    output.writeList('attributes', names);
    output.writeList('lodLevels', levels);
    if (mesh.lodErrors.length > 0) output.writeNumbers('lodErrors', mesh.lodErrors);
    if (mesh.hasFixedBound) output.write('bound', mesh.bound);
    if (mesh.hasFixedInstanceCount) output.write('instanceCount', mesh.instanceCount);
    if (mesh.indirect) output.warn('the buffer of its indirect draw is left out.');
  },
  create(input) {
    const buffers = input.readList<VertexBuffer>('vertexBuffers', VertexBuffer);
    const Shape = SHAPES.find(([name]) => name === input.raw('shape'))?.[1] ?? Mesh;
    const empty = Reflect.construct(Mesh, [input.readString('mode') as MeshMode], Shape);
    const mesh = assemble(empty, buffers, input.readStrings('attributes'), input.readList('lodLevels', IndexBuffer));
    mesh.lodErrors = input.readNumbers('lodErrors', []);
    mesh.bound = input.readSavable('bound', BoundingVolume);
    if (input.has('instanceCount')) mesh.instanceCount = input.readNumber('instanceCount');
    return mesh;
  },
};

export const meshCodecs: Codecs = {
  'engine.MappableBuffer': mappableBuffer,
  'engine.UniformBufferObject': blockBuffer(UniformBufferObject),
  'engine.ShaderStorageBufferObject': blockBuffer(ShaderStorageBufferObject),
  'engine.IndexBuffer': indexBuffer,
  'engine.VertexBuffer': vertexBuffer,
  'engine.Mesh': mesh,
};
