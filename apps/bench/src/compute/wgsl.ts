// WebGPU with no engine: the same algorithms as ours, with sizes as constants and every bind group made beforehand.
import { type Contender, type Entrant, GRAVITY, LIFE, SCRAMBLERS, STEP } from './tasks.js';

const IDS = '@builtin(local_invocation_index) lane: u32, @builtin(workgroup_id) group: vec3u';
const bind = (index: number, name: string, access = 'read', type = 'u32'): string =>
  `@group(0) @binding(${index}) var<storage, ${access}> ${name}: array<${type}>;`;

const PARTICLES = /* wgsl */ `${bind(0, 'positions', 'read_write', 'vec4f')} ${bind(1, 'velocities', 'read_write', 'vec4f')}
  @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
    var position = positions[id.x];
    var velocity = velocities[id.x];
    if (position.w >= velocity.w) {
      position = vec4f();
      velocity = vec4f(vec3f(id.x * vec3u(${SCRAMBLERS})) / 4294967296.0, ${LIFE});
    }
    positions[id.x] = position + vec4f(velocity.xyz - vec3f(0, ${(GRAVITY * STEP) / 2}, 0), 1) * ${STEP};
    velocities[id.x] = velocity - vec4f(0, ${GRAVITY * STEP}, 0, 0);
  }`;

const totals = (count: number): string => /* wgsl */ `${bind(0, 'values')} ${bind(1, 'totals', 'read_write')}
  var<workgroup> partial: array<u32, 64>;
  @compute @workgroup_size(64) fn main(${IDS}) {
    var sum = 0u;
    let end = min(group.x * 1024 + 1024, ${count});
    for (var i = group.x * 1024 + lane; i < end; i += 64) { sum += values[i]; }
    partial[lane] = sum;
    workgroupBarrier();
    if (lane != 0) { return; }
    for (var other = 1; other < 64; other++) { sum += partial[other]; }
    totals[group.x] = sum;
  }`;

const sums = (
  count: number,
): string => /* wgsl */ `${bind(0, 'values')} ${bind(1, 'sums', 'read_write')} ${bind(2, 'offsets')}
  var<workgroup> partial: array<u32, 64>;
  @compute @workgroup_size(64) fn main(${IDS}) {
    let start = group.x * 1024 + lane * 16;
    let end = min(start + 16, ${count});
    var sum = 0u;
    for (var i = start; i < end; i++) { sum += values[i]; }
    partial[lane] = sum;
    workgroupBarrier();
    sum = ${count > 1024 ? 'offsets[group.x]' : '0u'};
    for (var other = 0u; other < lane; other++) { sum += partial[other]; }
    for (var i = start; i < end; i++) { sums[i] = sum; sum += values[i]; }
  }`;

const digits = (shift: number): string => /* wgsl */ `${bind(0, 'keys')}
  var<workgroup> table: array<u32, 16 * 65>;
  fn cell(key: u32, lane: u32) -> u32 { return ((key >> ${shift}) & 15) * 65 + lane; }`;

const countDigits = (tiles: number): string => /* wgsl */ `${bind(1, 'counts', 'read_write')}
  @compute @workgroup_size(64) fn main(${IDS}) {
    for (var i = 0u; i < 32; i++) { table[cell(keys[group.x * 2048 + i * 64 + lane], lane)]++; }
    workgroupBarrier();
    if (lane >= 16) { return; }
    var total = 0u;
    for (var other = 0u; other < 64; other++) { total += table[lane * 65 + other]; }
    counts[lane * ${tiles} + group.x] = total;
  }`;

const scatter = (tiles: number): string => /* wgsl */ `${bind(1, 'next', 'read_write')} ${bind(2, 'starts')}
  @compute @workgroup_size(64) fn main(${IDS}) {
    let start = group.x * 2048 + lane * 32;
    for (var i = 0u; i < 32; i++) { table[cell(keys[start + i], lane)]++; }
    workgroupBarrier();
    if (lane < 16) {
      var place = starts[lane * ${tiles} + group.x];
      for (var other = 0u; other < 64; other++) {
        let count = table[lane * 65 + other];
        table[lane * 65 + other] = place;
        place += count;
      }
    }
    workgroupBarrier();
    for (var i = 0u; i < 32; i++) {
      let key = keys[start + i];
      let at = cell(key, lane);
      let place = table[at];
      table[at] = place + 1;
      next[place] = key;
    }
  }`;

type Step = (pass: GPUComputePassEncoder) => void;

export async function createWgsl(): Promise<Entrant> {
  const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
  if (!device) throw new Error('There is no WebGPU adapter.');
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const storage = (size: number): GPUBuffer => device.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST });

  const step = (code: string, buffers: GPUBuffer[], groups: number): Step => {
    const pipeline = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(groups);
    };
  };

  const scan = (values: GPUBuffer, result: GPUBuffer): Step[] => {
    const count = values.size / 4;
    const blocks = Math.ceil(count / 1024);
    if (blocks === 1) return [step(sums(count), [values, result], 1)];
    const [ofBlocks, offsets] = [storage(4 * blocks), storage(4 * blocks)];
    return [
      step(totals(count), [values, ofBlocks], blocks),
      ...scan(ofBlocks, offsets),
      step(sums(count), [values, result, offsets], blocks),
    ];
  };

  const contender = (steps: Step[], result: GPUBuffer): Contender => ({
    run() {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (const each of steps) each(pass);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
    finish: () => device.queue.onSubmittedWorkDone(),
    async read() {
      const copy = device.createBuffer({ size: result.size, usage: MAP_READ | COPY_DST });
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(result, 0, copy, 0, result.size);
      device.queue.submit([encoder.finish()]);
      await copy.mapAsync(GPUMapMode.READ);
      return copy.getMappedRange();
    },
  });

  return {
    particles({ length }) {
      const buffers = [storage(16 * length), storage(16 * length)];
      return contender([step(PARTICLES, buffers, length / 128)], buffers[0]);
    },
    scan(input) {
      const [values, result] = [storage(input.byteLength), storage(input.byteLength)];
      device.queue.writeBuffer(values, 0, input);
      return contender(scan(values, result), result);
    },
    sort(input) {
      const tiles = input.length / 2048;
      const keys = [storage(input.byteLength), storage(input.byteLength)];
      const [counts, starts] = [storage(64 * tiles), storage(64 * tiles)];
      const findStarts = scan(counts, starts);
      const steps = Array.from({ length: 8 }, (_, pass) => [
        step(digits(4 * pass) + countDigits(tiles), [keys[pass % 2], counts], tiles),
        ...findStarts,
        step(digits(4 * pass) + scatter(tiles), [keys[pass % 2], keys[1 - (pass % 2)], starts], tiles),
      ]);
      return { ...contender(steps.flat(), keys[0]), reset: () => device.queue.writeBuffer(keys[0], 0, input) };
    },
  };
}
