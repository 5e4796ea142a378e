// three.js has a sort, for WebGPU only, and no prefix sum. The one here is our algorithm for WebGPU, written in its TSL.
import { BitonicSort } from 'three/addons/gpgpu/BitonicSort.js';
import {
  attributeArray,
  Fn,
  If,
  instancedArray,
  instanceIndex,
  invocationLocalIndex,
  Loop,
  uint,
  uvec3,
  vec3,
  vec4,
  vertexIndex,
  workgroupArray,
  workgroupBarrier,
  workgroupId,
} from 'three/tsl';
import { type ComputeNode, type Node, type StorageBufferNode, WebGPURenderer } from 'three/webgpu';
import { type Contender, type Create, type Entrant, GRAVITY, LIFE, SCRAMBLERS, STEP } from './tasks.js';

type Words = StorageBufferNode<'uint'>;
type Word = Node<'uint'>;

function repeat(start: Word, end: Word, body: (i: Word) => unknown): void {
  Loop({ start, end, type: 'uint' }, ({ i }) => {
    body(i);
  });
}

/** `count` is a power of two, so no block is partly filled unless it is the only one. */
function scanInGroups(values: Words, sums: Words, count: number): ComputeNode[] {
  const [blocks, each] = [Math.ceil(count / 1024), Math.min(count, 16)];
  const lanes = Math.min(count / each, 64);
  const [totals, offsets] = [instancedArray(blocks, 'uint'), instancedArray(blocks, 'uint')];
  const kernel = (indexOf: (i: Word) => Word, rest: (sum: Word, partial: (lane: Word) => Word) => void): ComputeNode =>
    Fn(() => {
      const partial = workgroupArray('uint', lanes) as unknown as Words;
      const sum = uint(0).toVar();
      repeat(uint(0), uint(each), (i) => sum.addAssign(values.element(indexOf(i))));
      partial.element(invocationLocalIndex).assign(sum);
      workgroupBarrier();
      rest(sum, (lane) => partial.element(lane));
    })().compute([blocks] as unknown as number, [lanes]);
  const own = (i: Word): Word => workgroupId.x.mul(1024).add(invocationLocalIndex.mul(each)).add(i);
  const write = kernel(own, (sum, partial) => {
    sum.assign(blocks > 1 ? offsets.element(workgroupId.x) : uint(0));
    repeat(uint(0), invocationLocalIndex, (lane) => sum.addAssign(partial(lane)));
    repeat(uint(0), uint(each), (i) => [sums.element(own(i)).assign(sum), sum.addAssign(values.element(own(i)))]);
  });
  if (blocks === 1) return [write];
  const fold = kernel(
    (i) => workgroupId.x.mul(1024).add(i.mul(64)).add(invocationLocalIndex),
    (sum, partial) => {
      If(invocationLocalIndex.equal(0), () => {
        repeat(uint(1), uint(64), (lane) => sum.addAssign(partial(lane)));
        totals.element(workgroupId.x).assign(sum);
      });
    },
  );
  return [fold, ...scanInGroups(totals, offsets, blocks), write];
}

async function finishWebGL(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
  gl.flush();
  while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await new Promise((resolve) => setTimeout(resolve));
  gl.deleteSync(fence);
}

export async function createThree(forceWebGL: boolean): Promise<Entrant & { sortWith(workgroupSize: number): Create }> {
  const renderer = await new WebGPURenderer({ forceWebGL }).init();
  const { device, gl } = renderer.backend as { device?: GPUDevice; gl?: WebGL2RenderingContext };
  if (!forceWebGL && !device) throw new Error('three.js fell back to WebGL2.');
  const contender = (run: () => unknown, result: Pick<Words, 'value'>): Contender => ({
    run,
    finish: () => device?.queue.onSubmittedWorkDone() ?? finishWebGL(gl as WebGL2RenderingContext),
    read: () => renderer.getArrayBufferAsync(result.value),
  });
  // On WebGL2 its usual `instancedArray` draws an instance for each element, and is far slower than one vertex for each.
  const [array, index] = forceWebGL ? [attributeArray, vertexIndex] : [instancedArray, instanceIndex];
  return {
    particles({ length }) {
      const [positions, velocities] = [array(length, 'vec4'), array(length, 'vec4')];
      const step = Fn(() => {
        const position = positions.element(index).toVar();
        const velocity = velocities.element(index).toVar();
        If(position.w.greaterThanEqual(velocity.w), () => {
          position.assign(vec4(0));
          const scrambled = uvec3(...(SCRAMBLERS.map((each) => index.mul(uint(each))) as [Word, Word, Word]));
          velocity.assign(vec4(vec3(scrambled).div(2 ** 32), LIFE));
        });
        const flight = vec4(velocity.xyz.sub(vec3(0, (GRAVITY * STEP) / 2, 0)), 1).mul(STEP);
        positions.element(index).assign(position.add(flight));
        velocities.element(index).assign(velocity.sub(vec4(0, GRAVITY * STEP, 0, 0)));
      })().compute(length, [128]);
      return contender(() => renderer.compute(step), positions);
    },
    scan: forceWebGL
      ? undefined
      : (input) => {
          const sums = instancedArray(input.length, 'uint');
          const steps = scanInGroups(instancedArray(input.slice(), 'uint'), sums, input.length);
          return contender(() => renderer.compute(steps), sums);
        },
    // A bitonic sort does the same work whatever the keys, so they need no reset.
    sortWith: (workgroupSize) => (input) => {
      const keys = instancedArray(input.slice(), 'uint');
      const sort = new BitonicSort(renderer, keys, { workgroupSize });
      return contender(() => sort.compute(renderer), keys);
    },
  };
}
