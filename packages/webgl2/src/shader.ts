import type { ShaderHandle } from '@engine/core/driver';
import type { Program, ProgramResource } from '@engine/shader';
import type { GlslOutput } from '@engine/shader/glsl';
import type { Device } from './device.js';
import { GlProgram } from './program.js';

interface Slot {
  readonly group: number;
  readonly kind: ProgramResource['kind'];
  readonly name: string;
  /** The binding point of a uniform block, or else a texture unit. */
  index: number;
}

export class GlShader extends GlProgram implements ShaderHandle {
  readonly kind = 'shader';
  /** One for each of the program's resources. */
  readonly slots: readonly Slot[];
  /** A bit for each colour location that is written. */
  readonly outputs: number;
  readonly reversedDepth: boolean;
  readonly clips: boolean;
  private preparation: Promise<void> | undefined;

  constructor(device: Device, program: Program, { vertex, fragment, names }: GlslOutput) {
    super(device, [vertex, fragment]);
    this.reversedDepth = !!program.reversedDepth;
    this.clips = !!program.clips;
    this.outputs = program.outputs.reduce((bits, { location }) => bits | (1 << location), 0);
    this.slots = program.resources.map(({ group, kind }, index) => ({ group, kind, name: names[index], index: 0 }));
    // Group 0 is numbered first, so that what shaders share tends to stay bound between them.
    let blocks = 0;
    let units = 0;
    for (const slot of [...this.slots].sort((a, b) => a.group - b.group)) {
      slot.index = slot.kind === 'uniform' ? blocks++ : units++;
    }
  }

  ready(): Promise<void> {
    this.preparation ??= this.linked().then(() => this.assignSlots());
    return this.preparation;
  }

  private assignSlots(): void {
    const { device, native } = this;
    if (this.deleted || !native) return;
    const { gl } = device;
    const previous = device.useProgram(native);
    for (const { kind, name, index } of this.slots) {
      if (kind !== 'uniform') {
        gl.uniform1i(gl.getUniformLocation(native, name), index);
        continue;
      }
      // A block that the browser's compiler found no use for has no index.
      const block = gl.getUniformBlockIndex(native, name);
      if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(native, block, index);
    }
    device.useProgram(previous);
  }
}
