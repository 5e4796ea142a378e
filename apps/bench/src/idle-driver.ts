import type { Driver, DriverFactory } from '@engine/core/driver';
import { headless } from '@engine/testing';

/** A driver that does nothing, so that time and memory are the core's alone. */
export function idleDriver(): DriverFactory {
  return {
    backend: 'idle',
    async create(canvas, events): Promise<Driver> {
      const model = await headless().create(canvas, events);
      const calls = Object.getOwnPropertyNames(Object.getPrototypeOf(model)).map((name) => [
        name,
        name.startsWith('create') ? (): object => ({}) : (): number => 0,
      ]);
      return {
        ...Object.fromEntries(calls),
        capabilities: model.capabilities,
        createPipeline: async (): Promise<object> => ({}),
      };
    },
  };
}
