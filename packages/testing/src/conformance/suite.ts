import type { DriverFactory } from '@engine/core/driver';
import { blendingCases } from './cases/blending.js';
import { bufferCases } from './cases/buffers.js';
import { depthStencilCases } from './cases/depth-stencil.js';
import { discardCases } from './cases/discarding.js';
import { drawCases } from './cases/draws.js';
import { formatCases } from './cases/formats.js';
import { imageCases } from './cases/images.js';
import { kernelCases } from './cases/kernels.js';
import { lifeCycleCases } from './cases/life-cycle.js';
import { mipmapCases } from './cases/mipmaps.js';
import { multisamplingCases } from './cases/multisampling.js';
import { orientationCases } from './cases/orientation.js';
import { targetCases } from './cases/targets.js';
import { textureCases } from './cases/textures.js';
import { type CaseBodies, type DriverHooks, Rig } from './rig.js';

/** What a conformance case that passed reports. */
export interface ConformanceResult {
  /** Results that the specifications leave open, but on which two drivers on one GPU should agree. */
  readonly evidence: Readonly<Record<string, readonly number[]>>;
  /** What could not be tried, for want of a capability or a hook. */
  readonly skipped: readonly string[];
}

/** One test of the contract that every driver must meet. */
export interface ConformanceCase {
  readonly topic: string;
  readonly name: string;
  /** Makes a driver on a new canvas, and rejects with what it got wrong. Runs in a page or a worker, or elsewhere with hooks. */
  run(factory: DriverFactory, hooks?: DriverHooks): Promise<ConformanceResult>;
}

/** Every case of the driver conformance suite. */
export function conformanceCases(): ConformanceCase[] {
  const topics: Record<string, CaseBodies> = {
    buffers: bufferCases,
    formats: formatCases,
    textures: textureCases,
    images: imageCases,
    mipmaps: mipmapCases,
    orientation: orientationCases,
    draws: drawCases,
    'depth and stencil': depthStencilCases,
    blending: blendingCases,
    targets: targetCases,
    multisampling: multisamplingCases,
    discarding: discardCases,
    kernels: kernelCases,
    'life cycle': lifeCycleCases,
  };
  return Object.entries(topics).flatMap(([topic, bodies]) =>
    Object.entries(bodies).map(([name, body]) => ({
      topic,
      name,
      async run(factory: DriverFactory, hooks: DriverHooks = {}): Promise<ConformanceResult> {
        if (bodies === imageCases && typeof OffscreenCanvas === 'undefined') {
          return { evidence: {}, skipped: ["a browser's canvases, bitmaps and video frames"] };
        }
        const rig = await Rig.create(factory, hooks);
        try {
          await body(rig);
          await Promise.all(rig.laterChecks);
        } catch (error) {
          // What the driver reported usually explains a wrong value.
          if (rig.errors.length === 0) throw error;
          rig.errors.push(String(error));
        } finally {
          rig.driver.dispose();
        }
        if (rig.errors.length > 0) throw new Error(rig.errors.join('\n'));
        return { evidence: rig.evidence, skipped: rig.skipped };
      },
    })),
  );
}
