import {
  type BoundStruct,
  Engine,
  type FieldType,
  Geometry,
  Material,
  MaterialDef,
  Quad,
  ShaderStorageBufferObject,
  Struct,
  StructLayout,
  UniformBufferObject,
} from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { Dice } from '../../packages/core/test/support/dice.js';
import { driverFor } from '../support/drivers.js';
import { type Leaf, leavesOf, randomStruct, shapeOf } from './random-structs.js';

/** Byte offsets by `seed path`: ours, and the browser's. */
type Offsets = [ours: Record<string, number>, theirs: Record<string, number>];

/** Asks the browser's GLSL compiler where the members of our own declarations lie. */
export function std140Offsets(structCount: number): Offsets {
  const gl = document.createElement('canvas').getContext('webgl2') as WebGL2RenderingContext;
  const [ours, theirs]: Offsets = [{}, {}];
  for (let seed = 0; seed < structCount; seed++) {
    const layout = randomStruct(new Dice(seed)).bind(StructLayout.std140);
    const [first] = leavesOf(layout.struct);
    const program = gl.createProgram();
    for (const [stage, source] of [
      [gl.VERTEX_SHADER, `${layout.toGlsl('Data')}void main() { gl_Position = vec4(float(${first.path})); }`],
      [gl.FRAGMENT_SHADER, 'void main() {}'],
    ] as const) {
      const shader = gl.createShader(stage) as WebGLShader;
      gl.shaderSource(shader, `#version 300 es\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    ours[`${seed} size`] = layout.size;
    // A device may leave out the padding that std140 puts at the end of a struct.
    theirs[`${seed} size`] =
      16 * Math.ceil(gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_DATA_SIZE) / 16);
    for (const { path } of leavesOf(layout.struct)) {
      const [, array, element = 0] = /^(.*)\[(\d+)\]$/.exec(path) ?? [];
      const indices = gl.getUniformIndices(program, [array ? `${array}[0]` : path]) as number[];
      const ask = (what: number): number => gl.getActiveUniforms(program, indices, what)[0];
      ours[`${seed} ${path}`] = layout.offsetOf(path);
      theirs[`${seed} ${path}`] = ask(gl.UNIFORM_OFFSET) + Number(element) * ask(gl.UNIFORM_ARRAY_STRIDE);
    }
  }
  return [ours, theirs];
}

/** WebGL has no std430, but it is WGSL's own layout: a native shader reads a buffer whose words hold their offsets. */
export async function std430Offsets(structCount: number): Promise<Offsets> {
  const [ours, theirs]: Offsets = [{}, {}];
  const all = Struct.define(
    Object.fromEntries(Array.from({ length: structCount }, (_, seed) => [`s${seed}`, randomStruct(new Dice(seed))])),
  );
  const layout = all.bind(StructLayout.std430);
  const leaves = leavesOf(all);
  const declarations: string[] = [];
  const root = wgslType(all, declarations);
  const reads = leaves.map(({ path, type }, i) => {
    const { columns, rows } = shapeOf(type);
    return `found[${i}] = data.${path}${columns > 1 ? '[0]' : ''}${rows > 1 ? '[0]' : ''};`;
  });
  const code = `${declarations.join('\n')}
    @group(0) @binding(0) var<storage> data: ${root};
    @group(0) @binding(1) var<storage, read_write> found: array<f32>;
    @compute @workgroup_size(1) fn main() { ${reads.join('\n')} }`;
  const found = await compute(
    code,
    new Float32Array(layout.size / 4).map((_, word) => word * 4),
    leaves.length,
  );
  for (const [i, { path }] of leaves.entries()) {
    ours[path] = layout.offsetOf(path);
    theirs[path] = found[i];
  }
  return [ours, theirs];
}

/** All components are four bytes, so floats stand in for the other kinds. */
function wgslType(type: FieldType, declarations: string[]): string {
  if (typeof type === 'string') {
    const { columns, rows } = shapeOf(type as Leaf['type']);
    return columns > 1 ? `mat${columns}x${rows}f` : rows > 1 ? `vec${rows}f` : 'f32';
  }
  if (!(type instanceof Struct)) return `array<${wgslType(type.element, declarations)}, ${type.length}>`;
  const members = Object.entries(type.definition).map(([name, field]) => `${name}: ${wgslType(field, declarations)}`);
  const name = `S${declarations.length}`;
  declarations.push(`struct ${name} { ${members} }`);
  return name;
}

async function compute(code: string, input: Float32Array<ArrayBuffer>, outputs: number): Promise<Float32Array> {
  const device = await ((await navigator.gpu.requestAdapter()) as GPUAdapter).requestDevice();
  const { STORAGE, COPY_DST, COPY_SRC, MAP_READ } = GPUBufferUsage;
  const source = device.createBuffer({ size: input.byteLength, usage: STORAGE | COPY_DST });
  const target = device.createBuffer({ size: outputs * 4, usage: STORAGE | COPY_SRC });
  const readable = device.createBuffer({ size: outputs * 4, usage: MAP_READ | COPY_DST });
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const entries = [source, target].map((buffer, binding) => ({ binding, resource: { buffer } }));
  device.queue.writeBuffer(source, 0, input);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(target, 0, readable, 0, outputs * 4);
  device.queue.submit([encoder.finish()]);
  await readable.mapAsync(GPUMapMode.READ);
  return new Float32Array(readable.getMappedRange());
}

export type BlockKind = 'uniform' | 'std140 storage' | 'std430 storage';

export interface ValueReport {
  readonly name: string;
  readonly leafCount: number;
  /** The leaves that the shader read otherwise than they were first written. */
  readonly wrongAtFirst: string[];
  readonly edited: string;
  readonly wrongAfterEdit: string[];
}

const WIDTH = 512;
const OPEN_LENGTH = 3;

/** Writes every leaf of random structs. Pixel n is white if the shader finds leaf n equal to a literal. */
export async function readInShader(backend: Backend, kinds: BlockKind[], structCount: number): Promise<ValueReport[]> {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: 1 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  const reports: ValueReport[] = [];
  for (const [k, kind] of kinds.entries()) {
    for (let seed = k * structCount; seed < (k + 1) * structCount; seed++) {
      reports.push({ name: `${kind} ${seed}`, ...(await readOneStruct(engine, kind, new Dice(seed))) });
    }
  }
  engine.dispose();
  return reports;
}

async function readOneStruct(engine: Engine, kind: BlockKind, dice: Dice): Promise<Omit<ValueReport, 'name'>> {
  const uniform = kind === 'uniform';
  const { definition } = randomStruct(dice, 2, 8);
  const struct = Struct.define(uniform ? definition : { ...definition, rest: Struct.array(randomStruct(dice, 1)) });
  const layout = struct.bind(kind === 'std430 storage' ? StructLayout.std430 : StructLayout.std140);
  const buffer = uniform
    ? new UniformBufferObject(layout)
    : new ShaderStorageBufferObject(layout, { count: OPEN_LENGTH });
  const leaves = leavesOf(struct, OPEN_LENGTH);
  const values = leaves.map((leaf) => randomValue(leaf, dice));
  const mapping = buffer.mapStructs(layout);
  for (const [i, leaf] of leaves.entries()) write(mapping.get(), leaf, values[i]);

  const material = new Material(comparingDefinition(layout, uniform, leaves, values));
  material.set('Data', buffer);
  const geometry = new Geometry('screen', new Quad(1, 1), material);
  engine.rootNode.attachChild(geometry);
  const findWrong = async (): Promise<string[]> => {
    await engine.ready();
    engine.renderFrame(0);
    const { data } = await engine.readPixels();
    return leaves.filter((_, i) => data[i * 4] !== 255).map((leaf) => leaf.path);
  };

  const wrongAtFirst = await findWrong();
  const edited = dice.below(leaves.length);
  const last = values[edited].pop();
  write(mapping.get(), leaves[edited], [...values[edited], typeof last === 'boolean' ? !last : Number(last) + 1]);
  const wrongAfterEdit = await findWrong();
  geometry.removeFromParent();
  return { leafCount: leaves.length, wrongAtFirst, edited: leaves[edited].path, wrongAfterEdit };
}

type Value = (number | boolean)[];

function randomValue({ type }: Leaf, dice: Dice): Value {
  const { columns, rows } = shapeOf(type);
  return Array.from({ length: columns * rows }, () => {
    if (type.startsWith('b')) return dice.below(2) === 1;
    if (type.startsWith('u')) return dice.below(2 ** 32 - 1);
    return type.startsWith('i') ? dice.below(2 ** 31) - 2 ** 30 : (dice.below(2 ** 16) - 2 ** 15) / 64;
  });
}

interface AnyField {
  at(index: number): AnyField;
  set(value: unknown): void;
}

function write(fields: object, { path }: Leaf, value: Value): void {
  let field = fields as AnyField;
  for (const step of path.match(/\w+/g) ?? [])
    field = /^\d/.test(step) ? field.at(Number(step)) : Reflect.get(field, step);
  field.set(value.length === 1 ? value[0] : value);
}

function comparingDefinition(layout: BoundStruct, uniform: boolean, leaves: Leaf[], values: Value[]): MaterialDef {
  const comparisons = leaves.map(({ path, type }, i) => {
    const literals = values[i].map((value) => `${value}${type.startsWith('u') ? 'u' : ''}`);
    return `if (n == ${i}) same = ${path} == ${type}(${literals});`;
  });
  return MaterialDef.define({
    name: 'Compare',
    parameters: { Data: uniform ? 'UniformBufferObject' : 'ShaderStorageBufferObject' },
    vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition.xy * 2.0 - 1.0, 0.0, 1.0); }',
    fragment: `${layout.toGlsl('m_Data')}
      out vec4 color;
      void main() {
        int n = int(gl_FragCoord.x);
        bool same = false;
        ${comparisons.join('\n')}
        color = vec4(vec3(same), 1.0);
      }`,
  });
}
