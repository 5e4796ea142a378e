import type { Canvas } from '@engine/core/driver';
import { type ConformanceResult, conformanceCases } from '@engine/testing/conformance';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';

export const factories = { webgl2, webgpu };
export type Backend = keyof typeof factories;

export interface Outcome extends Partial<ConformanceResult> {
  readonly name: string;
  readonly failure?: string;
}

/** A canvas gives its one context to whoever asks, and a WebGPU context knows its device. */
export function loseDevice(canvas: Canvas): void {
  const offscreen = canvas as OffscreenCanvas;
  offscreen.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  offscreen.getContext('webgpu')?.getConfiguration()?.device.destroy();
}

export async function runTopic(backend: Backend, topic: string): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const { name, run } of conformanceCases().filter((one) => one.topic === topic)) {
    const result = await run(factories[backend](), { loseDevice }).catch((error) => ({
      failure: `${error}\n${error.stack}`,
    }));
    outcomes.push({ name, ...result });
  }
  return outcomes;
}
