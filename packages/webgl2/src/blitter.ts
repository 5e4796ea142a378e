import type { Attachment, ImportedTarget, SamplerDescriptor } from '@engine/core/driver';
import { COVER_VERTEX, copyFragment, downsampleFragment, presentFragment } from './blit-shaders.js';
import type { Device } from './device.js';
import { GlProgram } from './program.js';
import type { RenderState } from './render-state.js';
import { GlSampler } from './sampler.js';
import { GlTexture, levelSize } from './texture.js';

interface Blit {
  readonly native: WebGLProgram | null;
  uniforms?: readonly (WebGLUniformLocation | null)[];
}

/** The driver's own draws. */
export class Blitter {
  private readonly blits = new Map<string, Blit>();
  private readonly nearest: GlSampler;
  private linear: GlSampler | undefined;

  constructor(
    private readonly device: Device,
    private readonly state: RenderState,
    private readonly alpha: boolean,
  ) {
    this.nearest = this.createSampler('nearest');
  }

  present(texture: GlTexture): void {
    const { gl } = this.device;
    const { width, height } = texture.descriptor;
    // A browser that is short of memory gives fewer pixels than the canvas asks for, and stretches them over it.
    const shownWidth = Math.min(width, gl.drawingBufferWidth);
    const shownHeight = Math.min(height, gl.drawingBufferHeight);
    this.prepareToShow(texture, this.alpha, shownWidth < width || shownHeight < height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    this.state.cover(shownWidth, shownHeight);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  presentTo(texture: GlTexture, { native, alpha, areas }: ImportedTarget): void {
    const { gl } = this.device;
    this.prepareToShow(texture, alpha, true);
    gl.bindFramebuffer(gl.FRAMEBUFFER, native as WebGLFramebuffer | null);
    areas.forEach(({ x, y, width, height }, column) => {
      // The whole picture is laid out so that this column falls on the area, and the rest is cut off.
      this.state.setViewport(x - column * width, y, areas.length * width, height, 0, 1);
      this.state.setScissor(x, y, width, height);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    });
  }

  /**
   * GL's own generator leaves the filter to the vendor, so it could not match WebGPU. Each level goes by way of a
   * scratch texture, because Chromium on some phones refuses a draw that samples any level of its own target.
   */
  generateMipmaps(texture: GlTexture): void {
    const { gl } = this.device;
    const { dimension, format, width, height, layers, levels } = texture.descriptor;
    if (levels === 1) return;
    const half = { width: levelSize(width, 1), height: levelSize(height, 1) };
    const scratch =
      texture.scratch ?? new GlTexture(this.device, { ...half, dimension: '2d', format, layers: 1, levels: 1 });
    const downsample = this.blits.get(dimension) ?? this.link(dimension, downsampleFragment(dimension));
    const [toScratch, toLevel] = [gl.createFramebuffer(), gl.createFramebuffer()];
    gl.bindFramebuffer(gl.FRAMEBUFFER, toScratch);
    scratch.attach(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, 0, 0);
    for (let level = 1; level < levels; level++) {
      this.state.cover(levelSize(width, level), levelSize(height, level));
      for (let layer = 0; layer < (dimension === '3d' ? levelSize(layers, level) : layers); layer++) {
        gl.bindFramebuffer(gl.FRAMEBUFFER, toScratch);
        this.draw(downsample, { texture, level: level - 1, layer });
        gl.bindFramebuffer(gl.FRAMEBUFFER, toLevel);
        texture.attach(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, level, layer);
        this.copy(0, { texture: scratch, level: 0, layer: 0 });
      }
    }
    gl.deleteFramebuffer(toScratch);
    gl.deleteFramebuffer(toLevel);
    // Most textures are filled once. One that is filled twice, such as a video's, will be again.
    if (texture.wasMipmapped) texture.scratch = scratch;
    else scratch.delete();
    texture.wasMipmapped = true;
  }

  /** Sets every sample of a colour attachment of the bound target to its texel in `source`. It overwrites depth too. */
  copy(location: number, source: Attachment): void {
    const { dimension } = (source.texture as GlTexture).descriptor;
    const key = `${dimension} to ${location}`;
    this.draw(this.blits.get(key) ?? this.link(key, copyFragment(dimension, location)), source);
  }

  private draw(blit: Blit, { texture, level, layer }: Attachment): void {
    const { gl } = this.device;
    const { native } = blit;
    if (!native) return;
    const { dimension, width, height, layers } = (texture as GlTexture).descriptor;
    this.prepare(blit, texture as GlTexture);
    blit.uniforms ??= ['level', 'size'].map((name) => gl.getUniformLocation(native, name));
    const depth = dimension === '3d' ? levelSize(layers, level) : 1;
    gl.uniform1i(blit.uniforms[0], level);
    gl.uniform3i(blit.uniforms[1], levelSize(width, level), levelSize(height, level), depth);
    gl.drawArrays(gl.TRIANGLES, 3 * layer, 3);
  }

  /** A program whose one triangle covers the viewport. */
  createProgram(fragment: string): GlProgram {
    return this.device.add(new GlProgram(this.device, [COVER_VERTEX, fragment]));
  }

  private link(key: string, fragment: string): Blit {
    const blit = { native: this.createProgram(fragment).native };
    this.blits.set(key, blit);
    return blit;
  }

  private prepareToShow(texture: GlTexture, alpha: boolean, scaled: boolean): void {
    const { srgb } = texture.info;
    const key = `show ${srgb} ${alpha} ${scaled}`;
    const blit = this.blits.get(key) ?? this.link(key, presentFragment(srgb, alpha, scaled));
    if (scaled) this.linear ??= this.createSampler('linear');
    this.prepare(blit, texture, scaled ? this.linear : this.nearest);
  }

  private prepare({ native }: Blit, source: GlTexture, sampler = this.nearest): void {
    const { device } = this;
    this.state.applyPlain();
    device.useProgram(native);
    device.bindVertexArray(null);
    device.bindTexture(0, source.target, source.native);
    device.bindSampler(0, sampler.native);
  }

  private createSampler(filter: SamplerDescriptor['minFilter']): GlSampler {
    const wrap = ['clamp-to-edge', 'clamp-to-edge', 'clamp-to-edge'] as const;
    const descriptor = { wrap, magFilter: filter, minFilter: filter, mipFilter: 'nearest', anisotropy: 1 } as const;
    return this.device.add(new GlSampler(this.device, descriptor));
  }
}
