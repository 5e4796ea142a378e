import type { Device } from './device.js';
import type { GlTexture } from './texture.js';

/** Sets a new depth texture to 1, for WebKit starts it at 0. It puts back all that it changes, since a pass may be open. */
export function clearToFarDepth({ gl }: Device, texture: GlTexture): void {
  const { DRAW_FRAMEBUFFER, SCISSOR_TEST } = gl;
  const { levels, layers } = texture.descriptor;
  const bound: WebGLFramebuffer | null = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING);
  const writable: boolean = gl.getParameter(gl.DEPTH_WRITEMASK);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(DRAW_FRAMEBUFFER, framebuffer);
  gl.depthMask(true);
  gl.disable(SCISSOR_TEST);
  const point = texture.info.stencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
  for (let image = 0; image < levels * layers; image++) {
    texture.attach(DRAW_FRAMEBUFFER, point, image % levels, Math.floor(image / levels));
    gl.clearBufferfv(gl.DEPTH, 0, [1]);
  }
  gl.enable(SCISSOR_TEST);
  gl.depthMask(writable);
  gl.bindFramebuffer(DRAW_FRAMEBUFFER, bound);
  gl.deleteFramebuffer(framebuffer);
}
