import { Change, type Subscription, Watcher } from '../../base/changes.js';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { LargeCameraStruct } from '../../data/material/large-camera-struct.js';
import { TimerStruct } from '../../data/material/world-structs.js';
import type { Device } from '../device.js';
import type { CameraUniforms } from './camera-uniforms.js';
import { DoubledTable } from './doubled-table.js';
import type { OwnBlocks } from './own-blocks.js';
import { CELL, type Row } from './row-table.js';

export const PAST_BLOCKS = {
  camera: 'g_EnginePastCamera',
  timer: 'g_EnginePastTimer',
  /** What to add to an instance's record to reach its object's and its material's past, and how the jitter has changed. */
  offsets: 'g_EnginePastOffsets',
} as const;

/** Gives one draw list's shaders the camera, time, objects and materials of its last draw, beside the present ones. */
export class PastFrame implements OwnBlocks {
  readonly buffers: Readonly<Record<string, MappableBuffer>>;
  readonly #device: Device;
  readonly #objectCells: number;
  readonly #camera = new PastBlock(LargeCameraStruct.bind('std140').size);
  readonly #timer = new PastBlock(TimerStruct.bind('std140').size);
  readonly #offsets = new PastBlock(2 * CELL);
  #shift: readonly number[] | undefined;
  readonly #objects = new DoubledTable();
  readonly #materials = new DoubledTable();
  readonly #subscriptions: readonly Subscription[];
  readonly #newcomers = new Watcher<'object' | 'row'>(Change.Attached, (kind, _, about) => {
    if (kind === 'row') this.#materials.forget(about as Row);
    else this.#objects.forget({ address: (about as number) * this.#objectCells, length: this.#objectCells });
  });

  constructor(device: Device) {
    this.#device = device;
    this.#objectCells = device.objects.rowBytes / CELL;
    this.#subscriptions = [
      this.#newcomers.follow([device.objects], 'object'),
      this.#newcomers.follow([device.materials], 'row'),
    ];
    this.buffers = {
      [PAST_BLOCKS.camera]: this.#camera.buffer,
      [PAST_BLOCKS.timer]: this.#timer.buffer,
      [PAST_BLOCKS.offsets]: this.#offsets.buffer,
      g_EngineObjects: this.#objects.buffer,
      g_EngineMaterials: this.#materials.buffer,
    };
  }

  update({ buffer: camera, shift }: CameraUniforms, rehearsing: boolean): void {
    if (rehearsing) return;
    const { buffers, timer, objects, materials } = this.#device;
    timer.update();
    this.#camera.advance(camera);
    this.#timer.advance(timer.buffer);
    this.#objects.advance(objects.buffer);
    this.#materials.advance(materials.buffer);
    const offsets = Int32Array.of(this.#objects.pastAt / this.#objectCells, this.#materials.pastAt, 0, 0, 0, 0, 0, 0);
    const [x, y] = this.#shift ?? shift;
    new Float32Array(offsets.buffer).set([shift[0] - x, shift[1] - y], 4);
    this.#shift = [...shift];
    this.#offsets.show(offsets);
    for (const buffer of Object.values(this.buffers)) {
      buffers.sync(buffer, buffer.usage === BufferUsage.Uniform ? 'uniform' : 'storage');
    }
  }

  dispose(): void {
    for (const buffer of Object.values(this.buffers)) buffer.dispose();
    for (const subscription of this.#subscriptions) subscription.cancel();
  }
}

/** A uniform block that runs one step behind another. */
class PastBlock {
  readonly buffer: MappableBuffer;
  #last: Int32Array | undefined;

  constructor(size: number) {
    this.buffer = new MappableBuffer(size, { usage: BufferUsage.Uniform });
  }

  advance({ memory: { ints } }: MappableBuffer): void {
    this.#last ??= ints.slice();
    this.show(this.#last);
    this.#last.set(ints);
  }

  show(values: Int32Array): void {
    const { ints } = this.buffer.memory;
    if (values.some((value, i) => value !== ints[i])) this.buffer.write(values);
  }
}
