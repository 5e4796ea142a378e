import type { Premultiplying } from '../../data/material/premultiplied.js';
import type { BindGroupHandle } from '../../driver/descriptors.js';
import { ENGINE_BLOCKS } from '../../gpu/compiler/host-options.js';
import type { Device } from '../../gpu/device.js';
import type { ResidentTarget } from '../../gpu/resources/resident-target.js';
import type { Shader } from '../../gpu/shading/shader.js';
import type { Forcing } from '../../gpu/shading/shading-cache.js';
import type { Variant } from '../../gpu/shading/variant.js';
import type { CameraUniforms } from '../../gpu/tables/camera-uniforms.js';
import type { OwnBlocks } from '../../gpu/tables/own-blocks.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import type { BucketElement } from '../comparators.js';
import type { DrawBucket } from '../draw-bucket.js';
import type { Batch } from './batch.js';
import type { PassContext } from './batch-binding.js';
import { BatchIndex } from './batch-index.js';
import { BucketQueue } from './bucket-queue.js';
import { Picture } from './picture.js';
import { RecordStream } from './record-stream.js';

/** One pass's draws, retained between frames: while nothing moves, nothing is culled, sorted or uploaded. */
export class DrawList implements PassContext {
  readonly device: Device;
  readonly premultiplying: Premultiplying | undefined;
  /** Those of the buckets that have batches. */
  queues: readonly BucketQueue[] = [];
  /** The world textures that its shaders sample, such as `Wind` for `g_Wind`. Replaced when its batches change. */
  sampled: readonly string[] = [];
  #allQueues: readonly BucketQueue[] = [];
  readonly #index: BatchIndex;
  readonly #stream: RecordStream;
  readonly #camera: CameraUniforms;
  readonly #picture: Picture;
  readonly #engineBindings = new WeakMap<Shader, BindGroupHandle>();
  readonly #ownBlocks: OwnBlocks | undefined;
  /** The target of the update under way. */
  #target: ResidentTarget | undefined;
  /** The camera that it was last culled and sorted for. */
  #culler: Camera | undefined;
  #cullerVersion = -1;
  #usesLights = false;
  #usesTimer = false;
  /** The most records that a frame can need. */
  #records = 0;
  #seenBatchChanges = -1;
  /** A sum of counters that only grow. */
  #seenChanges = -1;

  constructor(device: Device, forcing: Forcing, ownBlocks?: OwnBlocks) {
    this.device = device;
    this.#index = new BatchIndex(device, forcing, this.#isSettled);
    this.premultiplying = forcing.premultiplying;
    this.#ownBlocks = ownBlocks;
    this.#camera = device.createCameraUniforms(forcing.origin);
    this.#picture = new Picture(device);
    this.#stream = new RecordStream(device.instances);
  }

  /** An entry for each geometry that it takes, in view or not. */
  get items(): BatchIndex['items'] {
    return this.#index.items;
  }

  get isEmpty(): boolean {
    for (let i = 0; i < this.queues.length; i++) if (this.queues[i].runCount > 0) return false;
    return true;
  }

  /** Whether any of what is visible can be drawn. Call `prepare` first. */
  get canDraw(): boolean {
    for (let at = 0; at < this.queues.length; at++) {
      const { runs, runCount } = this.queues[at];
      for (let i = 0; i < runCount; i++) if (runs[i].batch.binding.isReady) return true;
    }
    return false;
  }

  /** Whether some geometry that it has drawn is left out for now, as it waits for a shader. */
  get lacksGeometry(): boolean {
    return this.#index.batches.handovers.missing > 0;
  }

  /** A number that is the same only while drawing the list would give the same picture. Call `prepare` first. */
  pictureVersion(): number {
    return this.#picture.version(this.queues, this.#camera.changedAt);
  }

  /**
   * Batches, updates bounds, culls, sorts, and cuts into runs. `x` and `y` are the corner of the viewport, in pixels.
   */
  update(
    scenes: readonly Spatial[],
    buckets: readonly DrawBucket[],
    camera: Camera,
    x: number,
    y: number,
    shift: readonly number[] | undefined,
    target: ResidentTarget,
  ): void {
    const index = this.#index;
    this.#target = target;
    index.update(scenes);
    const adopted = this.#adoptBatches(buckets);
    if (index.batches.byKey.size === 0 && !adopted) return;
    this.#camera.update(camera, x, y, shift);
    const culler = camera.culledAs ?? camera;
    const cameraTouched = culler !== this.#culler || culler.version !== this.#cullerVersion;
    this.#culler = culler;
    this.#cullerVersion = culler.version;
    let stale = index.updateBounds();
    if (this.#usesLights) this.device.lights.update();
    const changes = index.batches.memberChanges + this.device.lights.countChanges;
    if (adopted || changes !== this.#seenChanges) {
      stale = true;
      this.#seenChanges = changes;
      this.#records = 0;
      for (const queue of this.queues) {
        for (const batch of queue.batches) this.#records += batch.items.length * batch.passes;
      }
    }
    for (let i = 0; i < this.queues.length; i++) if (this.queues[i].followComparator()) stale = true;
    if (!stale && !cameraTouched) return;
    const { writes, next } = this.#stream;
    this.#stream.rewind(this.#records);
    for (const queue of this.queues) {
      try {
        queue.build(culler, this.#stream);
      } catch (error) {
        this.device.report(error);
      }
    }
    // A camera's move often leaves the same members in view.
    if (stale || writes !== this.#stream.writes || next !== this.#stream.next) this.#picture.noteRebuild();
  }

  /** Uploads what the visible batches need or, with `all`, what any could need, as far as the allowance goes. */
  prepare(target: ResidentTarget, all: boolean, rehearsing: boolean): void {
    if (this.queues.length === 0) return;
    this.#ownBlocks?.update(this.#camera, rehearsing);
    for (let at = 0; at < this.queues.length; at++) {
      const { batches, runs, runCount } = this.queues[at];
      for (let i = 0; i < (all ? batches.length : runCount); i++) {
        if (all && !this.device.allowance.allowsMore()) return;
        (all ? batches[i] : runs[i].batch).binding.prepare(this, target);
      }
    }
    if (this.isEmpty && !all) return;
    const { buffers, timer, objects, materials, lights, instances } = this.device;
    if (this.#usesTimer) {
      timer.update();
      buffers.sync(timer.buffer, 'uniform');
    }
    buffers.sync(this.#camera.buffer, 'uniform');
    buffers.sync(objects.buffer, 'storage');
    buffers.sync(materials.buffer, 'storage');
    if (this.#usesLights) buffers.sync(lights.rows.buffer, 'storage');
    buffers.sync(instances.buffer, 'vertex');
  }

  /** The first reason why some geometry cannot be drawn. */
  firstError(): unknown {
    const buckets = this.#allQueues.map((queue) => queue.bucket.name);
    for (const { surface, batch, bucket } of this.#index.items.values()) {
      const error = surface.error ?? batch?.binding.error;
      if (error && buckets.includes(bucket)) return error;
    }
    return undefined;
  }

  /** The visible elements of a bucket. Call `update` first. */
  gather(bucket: string, camera: Camera): BucketElement[] {
    const queue = this.queues.find((each) => each.bucket.name === bucket);
    if (!queue) return [];
    queue.sort(camera);
    return [...queue.sorted];
  }

  engineBindings(shader: Shader): BindGroupHandle | undefined {
    const blocks = shader.program.resources.filter((resource) => resource.group === 0);
    if (blocks.length > 0 && !this.#engineBindings.has(shader)) {
      const { driver, buffers, timer, objects, materials, lights } = this.device;
      const sources = { camera: this.#camera, timer, objects, materials, lights: lights.rows };
      const bindings = blocks.map(({ name, kind }) => {
        const buffer =
          this.#ownBlocks?.buffers[name] ?? sources[ENGINE_BLOCKS[name as keyof typeof ENGINE_BLOCKS]].buffer;
        return buffers.sync(buffer, kind === 'uniform' ? 'uniform' : 'storage');
      });
      this.#engineBindings.set(shader, driver.createBindGroup(shader.handle, 0, bindings));
    }
    return this.#engineBindings.get(shader);
  }

  dispose(): void {
    this.#index.watch([]);
    this.#stream.free();
    this.#camera.buffer.dispose();
    this.#ownBlocks?.dispose();
  }

  readonly #isSettled = ({ binding }: Batch): boolean => {
    binding.prepare(this, this.#target as ResidentTarget);
    return !binding.isWaiting;
  };

  /** Returns whether the queues or their batches changed. */
  #adoptBatches(buckets: readonly DrawBucket[]): boolean {
    let same = buckets.length === this.#allQueues.length;
    for (let i = 0; same && i < buckets.length; i++) same = buckets[i] === this.#allQueues[i].bucket;
    if (same && this.#seenBatchChanges === this.#index.batches.batchChanges) return false;
    if (!same)
      this.#allQueues = buckets.map(
        (bucket) => new BucketQueue(bucket, this.#index, (error) => this.device.report(error)),
      );
    this.#seenBatchChanges = this.#index.batches.batchChanges;
    for (const queue of this.#allQueues) queue.adopt(this.#index.batches.byKey.values());
    this.queues = this.#allQueues.filter(({ batches }) => batches.length > 0);
    const used = new Set<Variant>();
    for (const { batches } of this.queues) for (const { recipe } of batches) used.add(recipe.state.variant);
    const variants = [...used];
    this.#usesLights = variants.some((variant) => variant.usesLights);
    this.sampled = [...new Set(variants.flatMap((variant) => variant.worldTextures))];
    this.#usesTimer = variants.some((variant) => variant.usesTimer);
    return true;
  }
}
