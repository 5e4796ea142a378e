import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import scenes from 'virtual:scenes';
import { AdapterNotFoundError, findAdapter } from '@engine/node';
import { drawScene, runConformanceCase } from '@engine/node/testing';
import { comparisonFrom, decodePng } from '@engine/testing/compare';
import { conformanceCases } from '@engine/testing/conformance';
import { comparePictures, type Picture } from '@engine/testing/screenshot';
import { BENCHMARKS, type Timing } from './benchmark.js';

export const bundle = join(import.meta.dirname, '../..');

export interface Result {
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly note?: string;
  readonly adapter?: { readonly name: string; readonly software: boolean };
  /** The share of a scene's pixels that the strict comparison would count as different. */
  readonly differing?: number;
  /** Of a scene that failed: the reference, what was drawn, and the difference. */
  readonly pictures?: readonly Picture[];
  readonly timing?: Timing;
}

export interface Step {
  readonly part: 'adapter' | 'conformance' | 'scenes' | 'benchmark';
  readonly name: string;
  run(): Promise<Result>;
}

export const comparisonName = process.env.ENGINE_COMPARE || 'portable';

async function describeAdapter(): Promise<Result> {
  const adapter = await findAdapter();
  const whyNoGpu = await findAdapter('gpu').then(
    () => undefined,
    (error) => (error instanceof AdapterNotFoundError ? error.message : String(error)),
  );
  return { status: 'passed', adapter, note: whyNoGpu };
}

async function checkScene(name: string): Promise<Result> {
  const { default: scene } = await scenes[name]();
  if (scene.needsBrowser) return { status: 'skipped', note: `It needs ${scene.needsBrowser}.` };
  const { picture, errors } = await drawScene(scene, { root: bundle });
  const reference = decodePng(readFileSync(join(bundle, 'references', `${name}.png`)));
  const verdict = comparisonFrom({ ENGINE_COMPARE: comparisonName }).compare(reference, picture, scene.tolerance);
  const differing = comparePictures(reference, picture).pixels;
  const note = [...new Set(errors), verdict.fault ?? []].flat().join('\n');
  if (!note) return { status: 'passed', differing };
  return { status: 'failed', note, differing, pictures: [reference, picture, verdict.picture] };
}

export const steps: readonly Step[] = [
  { part: 'adapter', name: 'search', run: describeAdapter },
  ...conformanceCases().map(
    (one): Step => ({
      part: 'conformance',
      name: `${one.topic}: ${one.name}`,
      async run() {
        const { skipped } = await runConformanceCase(one);
        return skipped.length > 0
          ? { status: 'skipped', note: `Not tried: ${skipped.join('; ')}.` }
          : { status: 'passed' };
      },
    }),
  ),
  ...Object.keys(scenes).map((name): Step => ({ part: 'scenes', name, run: () => checkScene(name) })),
  ...Object.entries(BENCHMARKS).map(
    ([name, measure]): Step => ({
      part: 'benchmark',
      name,
      run: async () => ({ status: 'passed', timing: await measure() }),
    }),
  ),
];
