export const Command = {
  pipeline: 0,
  bindGroup: 1,
  vertexBuffer: 2,
  indexBuffer: 3,
  draw: 4,
  drawIndexed: 5,
  drawIndirect: 6,
} as const;

type Subject = GPURenderPipeline | GPUBindGroup | GPUBuffer | undefined;

/** A command and its four arguments. */
const COMMAND_WORDS = 5;
/** A bundle costs more than it saves on fewer commands than this. */
const MIN_BUNDLE_COMMANDS = 24;
/** Recording a bundle is wasted on commands that are about to change again. */
const REPEATS_BEFORE_BUNDLING = 2;
/** Bounds the memory of a target that is drawn to again and again without a `present`. */
const MAX_RUNS = 1024;

/**
 * A stretch of a pass's commands, written over the same stretch of the last frame. Every WebGPU call costs main-thread
 * time, so a run that keeps coming back unchanged is replayed as a render bundle, in one call.
 */
export class CommandRun {
  length = 0;
  private readonly subjects: Subject[] = [];
  private readonly words: number[] = [];
  private repeats = 0;
  private changed = false;
  private bundle: GPURenderBundle[] | undefined;

  constructor(
    private readonly gpu: GPUDevice,
    private readonly layout: GPURenderBundleEncoderDescriptor,
  ) {}

  add(command: number, subject: Subject, a: number, b: number, c: number, d: number): void {
    const { subjects, words } = this;
    const index = this.length++;
    const at = index * COMMAND_WORDS;
    const same =
      index < subjects.length &&
      subjects[index] === subject &&
      words[at] === command &&
      words[at + 1] === a &&
      words[at + 2] === b &&
      words[at + 3] === c &&
      words[at + 4] === d;
    if (same) return;
    this.changed = true;
    subjects[index] = subject;
    words[at] = command;
    words[at + 1] = a;
    words[at + 2] = b;
    words[at + 3] = c;
    words[at + 4] = d;
  }

  /** Sends the commands to the pass, whose bindings are unknown afterwards, and gets ready for the next frame's. */
  execute(pass: GPURenderPassEncoder): void {
    if (this.changed || this.length !== this.subjects.length) {
      this.subjects.length = this.length;
      this.bundle = undefined;
      this.repeats = 0;
    } else if (!this.bundle && this.length >= MIN_BUNDLE_COMMANDS && ++this.repeats >= REPEATS_BEFORE_BUNDLING) {
      const encoder = this.gpu.createRenderBundleEncoder(this.layout);
      this.encode(encoder);
      this.bundle = [encoder.finish()];
    }
    if (this.bundle) pass.executeBundles(this.bundle);
    else this.encode(pass);
    this.length = 0;
    this.changed = false;
  }

  private encode(encoder: GPURenderPassEncoder | GPURenderBundleEncoder): void {
    const { subjects, words } = this;
    for (let index = 0, at = 0; index < this.length; index++, at += COMMAND_WORDS) {
      const subject = subjects[index];
      const a = words[at + 1];
      const b = words[at + 2];
      switch (words[at]) {
        case Command.pipeline:
          encoder.setPipeline(subject as GPURenderPipeline);
          break;
        case Command.bindGroup:
          encoder.setBindGroup(a, subject as GPUBindGroup);
          break;
        case Command.vertexBuffer:
          encoder.setVertexBuffer(a, subject as GPUBuffer, b);
          break;
        case Command.indexBuffer:
          encoder.setIndexBuffer(subject as GPUBuffer, a === 2 ? 'uint16' : 'uint32');
          break;
        case Command.draw:
          encoder.draw(a, b, words[at + 3], words[at + 4]);
          break;
        case Command.drawIndirect:
          encoder[b ? 'drawIndexedIndirect' : 'drawIndirect'](subject as GPUBuffer, a);
          break;
        default:
          encoder.drawIndexed(a, b, words[at + 3], 0, words[at + 4]);
      }
    }
  }
}

/** One target's runs, handed out in the same order each frame. */
export class CommandRuns {
  private readonly runs: CommandRun[] = [];
  private frame = -1;
  private used = 0;

  constructor(
    private readonly gpu: GPUDevice,
    private readonly layout: GPURenderBundleEncoderDescriptor,
  ) {}

  next(frame: number): CommandRun {
    if (frame !== this.frame || this.used === MAX_RUNS) {
      // Runs that the last frame did not reach would keep dead objects alive.
      if (this.runs.length > this.used) this.runs.length = this.used;
      this.frame = frame;
      this.used = 0;
    }
    if (this.used === this.runs.length) this.runs.push(new CommandRun(this.gpu, this.layout));
    return this.runs[this.used++];
  }
}
