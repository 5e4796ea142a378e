import { BufferUsage, MappableBuffer, Struct, StructLayout } from '@engine/core';
import { mat4, vec3, vec4 } from 'gl-matrix';
import { race } from '../race.js';

// Several struct types are in use at once, as in a real program, so no call inside the engine sees only one of them.
const COUNT = 10_000;
const PASSES = 20;

const Light = Struct.define({ position: 'vec3', radius: 'float', color: 'vec4' });
const Scene = Struct.define({ ambient: 'vec4', lights: Struct.array(Light, COUNT) });
const Instance = Struct.define({ world: 'mat4', id: 'uint', cell: 'ivec2' });
const Vertex = Struct.define({ position: 'vec3', normal: 'vec3', texCoord: 'vec2' });

const lightLayout = Light.bind(StructLayout.std140);
const sceneLayout = Scene.bind(StructLayout.std140);
const instanceLayout = Instance.bind(StructLayout.std430);
const vertexLayout = Vertex.bind(StructLayout.packed);

const buffer = (bytes: number): MappableBuffer => new MappableBuffer(bytes, { usage: BufferUsage.Storage });
const lights = buffer(lightLayout.sizeFor(COUNT));
const scene = buffer(sceneLayout.size);
const instances = buffer(instanceLayout.sizeFor(COUNT));
const vertices = buffer(vertexLayout.sizeFor(COUNT));
const rawFloats = new Float32Array(instances.size / 4);
const rawInts = new Int32Array(rawFloats.buffer);

// Values come both as plain arrays and as gl-matrix's typed arrays.
const values = {
  position: vec3.fromValues(1, 2, 3),
  normal: [0.6, 0.8, 0],
  color: vec4.fromValues(0.1, 0.2, 0.3, 1),
  texCoord: [0.25, 0.75],
  cell: [3, 4],
  world: mat4.create(),
};

function rawLights(floats: Float32Array): void {
  const { position, color } = values;
  for (let i = 0, at = 0; i < COUNT; i++, at += 8) {
    position[0] = i;
    floats[at] = position[0];
    floats[at + 1] = position[1];
    floats[at + 2] = position[2];
    floats[at + 3] = i * 0.5;
    floats[at + 4] = color[0];
    floats[at + 5] = color[1];
    floats[at + 6] = color[2];
    floats[at + 7] = color[3];
  }
}

function structLights(): void {
  const { position, color } = values;
  using mapping = lights.mapStructs(lightLayout);
  const light = mapping.get();
  for (let i = 0; i < COUNT; i++) {
    position[0] = i;
    mapping.sample(i);
    light.position.set(position);
    light.radius.set(i * 0.5);
    light.color.set(color);
  }
}

function structLightArray(): void {
  const { position, color } = values;
  using mapping = scene.mapStructs(sceneLayout);
  const array = mapping.get().lights;
  for (let i = 0; i < COUNT; i++) {
    position[0] = i;
    const light = array.at(i);
    light.position.set(position);
    light.radius.set(i * 0.5);
    light.color.set(color);
  }
}

function rawInstances(floats: Float32Array, ints: Int32Array): void {
  const { world, cell } = values;
  for (let i = 0, at = 0; i < COUNT; i++, at += 20) {
    world[12] = i;
    floats.set(world, at);
    ints[at + 16] = i;
    ints[at + 18] = cell[0];
    ints[at + 19] = cell[1];
  }
}

function structInstances(): void {
  const { world, cell } = values;
  using mapping = instances.mapStructs(instanceLayout);
  const instance = mapping.get();
  for (let i = 0; i < COUNT; i++) {
    world[12] = i;
    instance.world.set(world);
    instance.id.set(i);
    instance.cell.set(cell);
    mapping.increment();
  }
}

function rawVertices(floats: Float32Array): void {
  const { position, normal, texCoord } = values;
  for (let i = 0, at = 0; i < COUNT; i++, at += 8) {
    position[0] = i;
    floats[at] = position[0];
    floats[at + 1] = position[1];
    floats[at + 2] = position[2];
    floats[at + 3] = normal[0];
    floats[at + 4] = normal[1];
    floats[at + 5] = normal[2];
    floats[at + 6] = texCoord[0];
    floats[at + 7] = texCoord[1];
  }
}

function structVertices(): void {
  const { position, normal, texCoord } = values;
  using mapping = vertices.mapStructs(vertexLayout);
  const vertex = mapping.get();
  for (const i of mapping) {
    position[0] = i;
    vertex.position.set(position);
    vertex.normal.set(normal);
    vertex.texCoord.set(texCoord);
  }
}

const repeated = (fill: (floats: Float32Array, ints: Int32Array) => void) => (): void => {
  for (let pass = 0; pass < PASSES; pass++) fill(rawFloats, rawInts);
};

for (const fill of [structLights, structLightArray, structInstances, structVertices]) repeated(fill)();

const size = (COUNT * PASSES).toLocaleString('en');
await race(`${size} lights`, {
  'typed array': repeated(rawLights),
  'sample(i)': repeated(structLights),
  'at(i)': repeated(structLightArray),
});
await race(`${size} instances`, { 'typed array': repeated(rawInstances), 'increment()': repeated(structInstances) });
await race(`${size} vertices`, { 'typed array': repeated(rawVertices), iteration: repeated(structVertices) });
