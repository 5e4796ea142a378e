/** How long after its first symptoms a browser may announce a loss. Firefox takes a few tenths of a second. */
const LOSS_NOTICE_MS = 1000;

/**
 * A device and its one open command encoder. WebGPU runs queue writes before commands that are submitted later, so
 * this class is what keeps the contract's promise that calls take effect in order.
 */
export class Device {
  private encoder: GPUCommandEncoder | undefined;
  private readonly retired: (GPUBuffer | GPUTexture)[] = [];
  private readonly submission: GPUCommandBuffer[] = [];
  /** Counts resizes, after which a bind group must check its buffers. */
  bufferEpoch = 0;
  closed = false;
  /** Ends the compute pass that dispatches have left open for the next one to join. */
  endDispatches: (() => void) | undefined;

  constructor(readonly gpu: GPUDevice) {}

  commands(): GPUCommandEncoder {
    this.endDispatches?.();
    this.encoder ??= this.gpu.createCommandEncoder();
    return this.encoder;
  }

  /** The queue, with all that was recorded so far submitted to it. */
  flush(): GPUQueue {
    const { queue } = this.gpu;
    this.endDispatches?.();
    if (this.encoder) {
      this.submission[0] = this.encoder.finish();
      this.encoder = undefined;
      queue.submit(this.submission);
      while (this.retired.length > 0) this.retired.pop()?.destroy();
    }
    return queue;
  }

  /** Destroying what recorded commands use would void them all, so it waits until they are submitted. */
  retire(resource: GPUBuffer | GPUTexture): void {
    if (this.encoder) this.retired.push(resource);
    else resource.destroy();
  }

  /** After a failure that a device loss could explain, waits until `closed` tells whether there was one. */
  async awaitVerdict(): Promise<void> {
    await Promise.race([this.gpu.lost, new Promise((resolve) => setTimeout(resolve, LOSS_NOTICE_MS))]);
  }

  /** Maps a buffer for reading, after all that was recorded so far. */
  async map(buffer: GPUBuffer): Promise<Uint8Array> {
    this.flush();
    await buffer.mapAsync(GPUMapMode.READ).catch(async (error: Error) => {
      // Core must know of a loss to read again. Nothing else aborts a mapping, but Firefox gives another error.
      await (error.name === 'AbortError' ? this.gpu.lost : this.awaitVerdict());
      throw error;
    });
    this.assertWorking();
    return new Uint8Array(buffer.getMappedRange());
  }

  assertWorking(): void {
    if (this.closed) throw new Error('The WebGPU device was lost or disposed.');
  }
}
