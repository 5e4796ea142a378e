// Compiled, never run. An expected error that does not occur is itself an error.
import { mat4, vec3 } from 'gl-matrix';
import { MappableBuffer } from '../../../src/data/buffer/mappable-buffer.js';
import { BufferUsage, UpdateHint } from '../../../src/data/buffer/usage.js';
import { InputRate, VertexBuffer } from '../../../src/data/mesh/vertex-buffer.js';
import { Struct, StructLayout } from '../../../src/data/struct/index.js';

const Light = Struct.define({ color: 'vec4', direction: 'vec3', on: 'bool' }, { defaults: { on: true } });
const Scene = Struct.define({
  time: 'float',
  view: 'mat4',
  skew: 'mat2x3',
  mask: 'bvec2',
  sun: Light,
  lights: Struct.array(Light, 32),
  weights: Struct.array('float'),
});
const buffer = new MappableBuffer(16, {
  usage: BufferUsage.Uniform | BufferUsage.Storage | BufferUsage.native(4),
  updateHint: UpdateHint.native(0x88ea),
});
const scene = buffer.mapStructs(Scene.bind(StructLayout.std430)).get();
const vertex = new VertexBuffer(InputRate.Vertex, Struct.define({ color: 'unorm8x4', id: 'uint16' }), 3).map().get();

scene.time.set(scene.weights.at(2).get() + 1);
scene.view.set(mat4.create());
scene.view.set(mat4.invert(scene.view.alias(), scene.view.get()) ?? undefined);
scene.skew.set([1, 2, 3, 4, 5, 6]);
scene.mask.set([true, scene.sun.on.get()]);
scene.lights.at(3).color.set([1, 0, 0, 1]);
scene.sun.color.set([1, 2, 3, 4].map((x) => x / 4));
scene.sun.direction.set(new Float32Array(3));
scene.sun.direction.get(vec3.create()) satisfies vec3;
scene.sun.direction.get() satisfies [number, number, number];
vec3.set(scene.sun.direction.alias(), 0, 1, 0);
scene.sun.direction.set();
vertex.color.set([1, 1, 1, 1]);
vertex.id.set(7);

// @ts-expect-error A wrong name.
scene.tiem.set(1);
// @ts-expect-error A wrong name in an element.
scene.lights.at(0).colour.set([1, 1, 1, 1]);
// @ts-expect-error Too few components.
scene.sun.color.set([1, 0, 0]);
// @ts-expect-error Too many components.
scene.sun.direction.set([1, 0, 0, 0]);
// @ts-expect-error Too few for a matrix.
scene.skew.set([1, 2, 3, 4]);
// @ts-expect-error A vec3 for a vec4.
scene.sun.color.set(scene.sun.direction.get());
// @ts-expect-error Too few for a compact type.
vertex.color.set([1, 1]);
// @ts-expect-error A vector for a scalar.
scene.time.set([1]);
// @ts-expect-error A scalar for a vector.
scene.sun.color.set(1);
// @ts-expect-error A number for a boolean.
scene.sun.on.set(1);
// @ts-expect-error Strings for numbers.
scene.sun.direction.set(['a', 'b', 'c']);
// @ts-expect-error An array used as its element.
scene.lights.color;
// @ts-expect-error A struct used as an array.
scene.sun.at(0);
// @ts-expect-error Assigning in place of setting.
scene.time = scene.weights.at(0);
// @ts-expect-error An unknown type.
Struct.define({ a: 'vec5' });
// @ts-expect-error An array of arrays.
Struct.array(Struct.array('float', 2), 2);
// @ts-expect-error A default for no field.
Struct.define({ a: 'float' }, { defaults: { b: 1 } });
// @ts-expect-error A default of another shape.
Struct.define({ a: 'vec2' }, { defaults: { a: 1 } });
// @ts-expect-error A struct without a layout.
buffer.mapStructs(Light);
// @ts-expect-error A hint for a usage.
new MappableBuffer(4, { usage: UpdateHint.Static });
// @ts-expect-error A usage for a hint.
new MappableBuffer(4, { usage: BufferUsage.Index, updateHint: BufferUsage.Index });
