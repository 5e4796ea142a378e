import type { Device } from '../device.js';

const warned = new WeakMap<Device, Set<string>>();

/** A fault shows in every variant of its shader, and with every mesh. `key` names the fault itself. */
export function warnOnce(device: Device, key: string, message: string): void {
  const keys = warned.get(device) ?? new Set();
  if (keys.has(key)) return;
  warned.set(device, keys.add(key));
  device.warn(message);
}
