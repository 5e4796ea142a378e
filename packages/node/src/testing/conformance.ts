import type { ConformanceCase, ConformanceResult } from '@engine/testing/conformance';
import { webgpu } from '@engine/webgpu';
import { type AdapterChoice, connect } from '../adapter/dawn.js';
import { createCanvas, loseDevice, readCanvas } from '../canvas.js';

/** Runs one of `conformanceCases()` on the WebGPU driver over Dawn, and rejects with what it got wrong. */
export async function runConformanceCase(one: ConformanceCase, adapter?: AdapterChoice): Promise<ConformanceResult> {
  return one.run(webgpu({ gpu: (await connect(adapter)).gpu }), { createCanvas, readCanvas, loseDevice });
}
