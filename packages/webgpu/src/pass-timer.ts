import type { Device } from './device.js';

const MAX_PASSES = 128;
/** Two timestamps of 64 bits. */
const PASS_BYTES = 16;

/** Times the passes of a frame, and none while it waits for the answers. It is fetched when a time is first asked for. */
export class PassTimer {
  private readonly querySet: GPUQuerySet;
  private readonly resolved: GPUBuffer;
  private readonly readback: GPUBuffer;
  private readonly listeners: ((milliseconds: number) => void)[] = [];
  private waiting = false;

  constructor(private readonly device: Device) {
    const { gpu } = device;
    const size = MAX_PASSES * PASS_BYTES;
    this.querySet = gpu.createQuerySet({ type: 'timestamp', count: 2 * MAX_PASSES });
    this.resolved = gpu.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
    this.readback = gpu.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  }

  begin(listener: (milliseconds: number) => void): GPURenderPassTimestampWrites | undefined {
    if (this.waiting || this.listeners.length === MAX_PASSES) return undefined;
    const first = 2 * this.listeners.push(listener) - 2;
    return { querySet: this.querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  endFrame(): void {
    const { device, listeners, readback } = this;
    if (this.waiting || listeners.length === 0) return;
    this.waiting = true;
    const commands = device.commands();
    commands.resolveQuerySet(this.querySet, 0, 2 * listeners.length, this.resolved, 0);
    commands.copyBufferToBuffer(this.resolved, 0, readback, 0, PASS_BYTES * listeners.length);
    device.flush();
    // It fails only with the device.
    readback.mapAsync(GPUMapMode.READ).then(
      () => this.deliver(),
      () => {},
    );
  }

  private deliver(): void {
    if (this.device.closed) return;
    const stamps = new BigInt64Array(this.readback.getMappedRange().slice(0));
    this.readback.unmap();
    this.waiting = false;
    for (const [i, listener] of this.listeners.splice(0).entries()) {
      const nanoseconds = Number(stamps[2 * i + 1] - stamps[2 * i]);
      // A GPU may reset its clock.
      if (nanoseconds >= 0) listener(nanoseconds / 1e6);
    }
  }
}
