import type { Attachment } from '@engine/core/driver';
import { COVER_VERTEX, copyFragment, downsampleFragment, presentFragment } from './blit-shaders.js';
import type { Device } from './device.js';
import { GlProgram } from './program.js';
import type { RenderState } from './render-state.js';
import { GlSampler } from './sampler.js';
import { type GlTexture, levelSize } from './texture.js';

/** The driver's own draws. */
export class Blitter {
  private readonly programs = new Map<string, GlProgram>();
  private readonly sampler: GlSampler;

  constructor(
    private readonly device: Device,
    private readonly state: RenderState,
    private readonly alpha: boolean,
  ) {
    const wrap = ['clamp-to-edge', 'clamp-to-edge', 'clamp-to-edge'] as const;
    this.sampler = device.add(
      new GlSampler(device, { wrap, magFilter: 'nearest', minFilter: 'nearest', mipFilter: 'none', anisotropy: 1 }),
    );
  }

  present(texture: GlTexture): void {
    const { gl } = this.device;
    const { format, width, height } = texture.descriptor;
    const program = this.programs.get(format) ?? this.link(format, presentFragment(texture.info.srgb, this.alpha));
    this.prepare(program, texture);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    this.state.cover(width, height);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** GL's own generator leaves the filter to the vendor, so it could not match WebGPU. */
  generateMipmaps(texture: GlTexture): void {
    const { gl } = this.device;
    const { dimension, width, height, layers, levels } = texture.descriptor;
    this.prepare(this.programs.get(dimension) ?? this.link(dimension, downsampleFragment(dimension)), texture);
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    for (let level = 1; level < levels; level++) {
      // With only the level above readable, drawing to this one is no feedback loop.
      this.exposeLevels(texture, level - 1, level - 1);
      this.state.cover(levelSize(width, level), levelSize(height, level));
      for (let layer = 0; layer < (dimension === '3d' ? levelSize(layers, level) : layers); layer++) {
        texture.attach(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, level, layer);
        gl.drawArrays(gl.TRIANGLES, 3 * layer, 3);
      }
    }
    this.exposeLevels(texture, 0, levels - 1);
    gl.deleteFramebuffer(framebuffer);
  }

  /** Sets every sample of a colour attachment of the bound target to its texel in `source`. It overwrites depth too. */
  restoreSamples(location: number, source: Attachment): void {
    const { gl } = this.device;
    const texture = source.texture as GlTexture;
    const { dimension, levels } = texture.descriptor;
    const key = `${dimension} to ${location}`;
    this.prepare(this.programs.get(key) ?? this.link(key, copyFragment(dimension, location)), texture);
    if (levels > 1) this.exposeLevels(texture, source.level, source.level);
    gl.drawArrays(gl.TRIANGLES, 3 * source.layer, 3);
    if (levels > 1) this.exposeLevels(texture, 0, levels - 1);
  }

  private link(key: string, fragment: string): GlProgram {
    const program = this.device.add(new GlProgram(this.device, [COVER_VERTEX, fragment]));
    this.programs.set(key, program);
    return program;
  }

  private prepare(program: GlProgram, source: GlTexture): void {
    const { device } = this;
    this.state.applyPlain();
    device.useProgram(program.native);
    device.bindVertexArray(null);
    device.bindTexture(0, source.target, source.native);
    device.bindSampler(0, this.sampler.native);
  }

  private exposeLevels({ target, native }: GlTexture, first: number, last: number): void {
    const { gl } = this.device;
    this.device.editTexture(target, native);
    gl.texParameteri(target, gl.TEXTURE_BASE_LEVEL, first);
    gl.texParameteri(target, gl.TEXTURE_MAX_LEVEL, last);
  }
}
