import type { TextureRegion } from '@engine/core/driver';
import type { Device, GlName } from './device.js';
import { arrayOf, isFloatColor } from './formats.js';
import { packTexels } from './texel-packing.js';
import type { GlTexture } from './texture.js';

/** Copies to a buffer now and fetches that once a fence has passed, so the page never waits for the GPU. */
export async function readTexture(device: Device, texture: GlTexture, region: TextureRegion): Promise<Uint8Array> {
  device.assertWorking();
  const { gl } = device;
  const [channels, type] = readableAs(texture);
  const rgba = new (arrayOf(gl[type]))(region.width * region.height * 4);

  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  texture.attach(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, region.level, region.layer);
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, rgba.byteLength, gl.STREAM_READ);
  gl.readPixels(region.x, region.y, region.width, region.height, gl[channels], gl[type], 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  gl.deleteFramebuffer(framebuffer);
  await device.fetchBuffer(buffer, rgba);
  return packTexels(rgba, texture);
}

/** The one way to read each kind of format that GL guarantees. It always has four channels. */
function readableAs({ descriptor, info }: GlTexture): [channels: GlName, type: GlName] {
  if (info.scalar === 'uint') return ['RGBA_INTEGER', 'UNSIGNED_INT'];
  if (info.scalar === 'int') return ['RGBA_INTEGER', 'INT'];
  return isFloatColor(descriptor.format) ? ['RGBA', 'FLOAT'] : ['RGBA', 'UNSIGNED_BYTE'];
}
