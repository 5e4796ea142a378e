import {
  type PassDescriptor,
  TrackedRectangle,
  type VertexInputDescriptor,
  type VertexInputHandle,
} from '@engine/core/driver';
import type { GpuBindGroup } from './bind-group.js';
import type { GpuBuffer } from './buffer.js';
import { Command, type CommandRun } from './command-run.js';
import type { GpuPipeline } from './pipeline.js';
import type { GpuTarget } from './target.js';

/** Short enough that one changed draw spoils little, long enough that binding everything anew costs little. */
const MAX_RUN_COMMANDS = 512;
const MAX_GROUPS = 4;
const MAX_SLOTS = 8;

export class GpuVertexInput implements VertexInputHandle {
  readonly kind = 'vertex-input';
  readonly buffers: readonly GpuBuffer[];
  readonly offsets: readonly number[];
  readonly indices: GpuBuffer | undefined;
  readonly indexBytes: number;

  constructor({ buffers, indices }: VertexInputDescriptor) {
    this.buffers = buffers.map(({ buffer }) => buffer as GpuBuffer);
    this.offsets = buffers.map(({ offset }) => offset);
    this.indices = indices?.buffer as GpuBuffer | undefined;
    this.indexBytes = indices?.format === 'uint16' ? 2 : 4;
  }
}

/** Turns the calls of a pass into runs of commands, and leaves out those that would bind what is already bound. */
export class PassEncoder {
  // What the caller has set. The `Driver` contract guarantees that each is set before it is used.
  pipeline!: GpuPipeline;
  readonly bindGroups: GpuBindGroup[] = Array.from({ length: MAX_GROUPS });
  private input!: GpuVertexInput;
  private offsets: readonly number[] = [];
  private readonly movedOffsets: number[] = Array.from({ length: MAX_SLOTS }, () => 0);

  // What the current run has bound.
  private boundPipeline: GpuPipeline | undefined;
  private readonly boundGroups: (GPUBindGroup | null)[] = Array.from({ length: MAX_GROUPS });
  private readonly boundBuffers: (GpuBuffer | null)[] = Array.from({ length: MAX_SLOTS });
  private readonly boundOffsets: number[] = Array.from({ length: MAX_SLOTS }, () => 0);
  private boundIndices: GpuBuffer | undefined;
  private boundIndexBytes = 0;

  private target!: GpuTarget;
  private pass!: GPURenderPassEncoder;
  private run: CommandRun | undefined;
  private frame = 0;

  // What the pass itself has.
  private readonly viewport = new TrackedRectangle();
  private readonly scissor = new TrackedRectangle();
  private minDepth = 0;
  private maxDepth = 1;
  private stencilReference = 0;

  begin(descriptor: PassDescriptor): void {
    this.target = descriptor.target as GpuTarget;
    this.pass = this.target.begin(descriptor);
    const { size } = this.target;
    this.viewport.update(0, 0, size[0], size[1]);
    this.scissor.update(0, 0, size[0], size[1]);
    this.minDepth = this.stencilReference = 0;
    this.maxDepth = 1;
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    const moved = this.viewport.update(x, y, width, height);
    if (!moved && minDepth === this.minDepth && maxDepth === this.maxDepth) return;
    this.minDepth = minDepth;
    this.maxDepth = maxDepth;
    this.flush().setViewport(x, y, width, height, minDepth, maxDepth);
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    if (this.scissor.update(x, y, width, height)) this.flush().setScissorRect(x, y, width, height);
  }

  setStencilReference(reference: number): void {
    if (reference !== this.stencilReference) this.flush().setStencilReference(reference);
    this.stencilReference = reference;
  }

  setVertexInput(input: GpuVertexInput): void {
    this.input = input;
    this.offsets = input.offsets;
  }

  setVertexBufferOffset(slot: number, offset: number): void {
    const { offsets, movedOffsets } = this;
    if (offsets !== movedOffsets)
      for (let index = 0; index < offsets.length; index++) movedOffsets[index] = offsets[index];
    movedOffsets[slot] = offset;
    this.offsets = movedOffsets;
  }

  draw(first: number, count: number, instances: number, firstInstance: number): void {
    // Browsers warn of empty draws.
    if (count === 0 || instances === 0) return;
    const run = this.bind();
    run.add(this.input.indices ? Command.drawIndexed : Command.draw, undefined, count, instances, first, firstInstance);
    if (run.length >= MAX_RUN_COMMANDS) this.flush();
  }

  drawIndirect(buffer: GpuBuffer, offset: number): void {
    this.bind().add(Command.drawIndirect, buffer.native, offset, this.input.indices ? 1 : 0, 0, 0);
  }

  end(): void {
    this.flush().end();
    this.target.resolve();
  }

  endFrame(): void {
    this.frame++;
  }

  /** The pass itself, with all draws so far sent to it: for the state that a bundle cannot hold. */
  private flush(): GPURenderPassEncoder {
    this.run?.execute(this.pass);
    this.run = undefined;
    return this.pass;
  }

  private bind(): CommandRun {
    const run = this.run ?? this.startRun();
    this.bindPipeline(run);
    this.bindVertices(run);
    return run;
  }

  private startRun(): CommandRun {
    this.boundPipeline = this.boundIndices = undefined;
    // V8 would allocate these anew to fill them with `undefined`.
    this.boundGroups.fill(null);
    this.boundBuffers.fill(null);
    this.run = this.target.runs.next(this.frame);
    return this.run;
  }

  private bindPipeline(run: CommandRun): void {
    const { pipeline, boundGroups } = this;
    if (pipeline !== this.boundPipeline) {
      this.boundPipeline = pipeline;
      run.add(Command.pipeline, pipeline.native, 0, 0, 0, 0);
    }
    const { fillers } = pipeline;
    for (let group = 0; group < fillers.length; group++) {
      const native = fillers[group] ?? this.bindGroups[group].current();
      if (native === boundGroups[group]) continue;
      boundGroups[group] = native;
      run.add(Command.bindGroup, native, group, 0, 0, 0);
    }
  }

  private bindVertices(run: CommandRun): void {
    const { offsets, boundBuffers, boundOffsets } = this;
    const { buffers, indices, indexBytes } = this.input;
    for (let slot = 0; slot < buffers.length; slot++) {
      if (buffers[slot] === boundBuffers[slot] && offsets[slot] === boundOffsets[slot]) continue;
      boundBuffers[slot] = buffers[slot];
      boundOffsets[slot] = offsets[slot];
      run.add(Command.vertexBuffer, buffers[slot].native, slot, offsets[slot], 0, 0);
    }
    if (indices && (indices !== this.boundIndices || indexBytes !== this.boundIndexBytes)) {
      this.boundIndices = indices;
      this.boundIndexBytes = indexBytes;
      run.add(Command.indexBuffer, indices.native, indexBytes, 0, 0, 0);
    }
  }
}
