import type { Device } from '../device.js';

const warned = new WeakMap<Device, Set<string>>();

/** Warns once for each `key`, since the same fault shows in every variant of a shader and with every mesh. */
export function warnOnce(device: Device, key: string, message: string): void {
  const keys = warned.get(device) ?? new Set();
  if (keys.has(key)) return;
  warned.set(device, keys.add(key));
  device.warn(message);
}
