import type { Program } from '@engine/shader';
import type { Device } from '../device.js';
import { warnOnce } from '../warnings/warn-once.js';

/** Warns on every device, since the author's own is unlikely to be the one that refuses the shader. */
export function warnOfPortability(device: Device, { crowded }: Program): void {
  if (!crowded) return;
  const { bytes, limit, largest, position } = crowded;
  const place = `${position.file}:${position.line}`;
  warnOnce(
    device,
    `crowded ${place}`,
    `${place}: ${largest} and the variables beside it take ${bytes} bytes, and Safari's WebGPU refuses more than ` +
      `${limit}. Make it smaller or const, or move it to a uniform, a buffer or a texture.`,
  );
}
