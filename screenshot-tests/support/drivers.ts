import type { DriverFactory } from '@engine/core/driver';
import type { Backend } from '@engine/testing/playwright';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';

/** For page modules. */
export function driverFor(backend: Backend): DriverFactory {
  return { webgl2, webgpu }[backend]();
}
