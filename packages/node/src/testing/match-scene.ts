import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { EngineError, InvalidArgumentError } from '@engine/core';
import { comparisonFrom, decodePng, encodePng, faultsOf } from '@engine/testing/compare';
import type { DefinedScene, ScreenshotScene } from '@engine/testing/screenshot';
import { findAdapter } from '../adapter/dawn.js';
import { writeWhole } from '../files/write-whole.js';
import { type DrawOptions, drawScene } from './draw-scene.js';

/** A screenshot test failed. The message lists its faults. */
export class ScreenshotError extends EngineError {
  override name = 'ScreenshotError';
}

/**
 * Within a Vitest test, draws a scene on WebGPU and rejects unless it matches a reference PNG. `vitest -u` accepts the
 * picture instead. The reference's path is relative to `root`, and a failure leaves its pictures in `test-results/` there.
 */
export async function matchScene(
  given: DefinedScene | ScreenshotScene,
  referencePath: string,
  options: DrawOptions = {},
): Promise<void> {
  const scene = typeof given === 'function' ? given.scene : given;
  if (typeof scene?.setup !== 'function' || !/\.png$/i.test(referencePath)) {
    throw new InvalidArgumentError("matchScene takes a scene module's default export, then the path of a PNG.");
  }
  const comparison = comparisonFrom(process.env);
  // The strict comparison holds only on the rasteriser that made the reference.
  const usual = comparison.name === 'strict' && !process.env.ENGINE_ADAPTER ? 'software' : undefined;
  const { root = '.', adapter = usual } = options;
  const capture = await drawScene(scene, { root, adapter });
  const path = resolve(root, referencePath);
  const reference = existsSync(path) ? decodePng(await readFile(path)) : undefined;
  const verdict = reference && comparison.compare(reference, capture.picture, scene.tolerance);
  const faults = faultsOf(capture);

  if (!verdict || verdict.fault) {
    const { name } = await findAdapter(adapter);
    if (!(await isUpdating())) {
      faults.push(
        verdict
          ? `Against the reference, on ${name}: ${verdict.fault}`
          : `There is no reference ${path}. Look at the picture, then accept it with vitest -u.`,
      );
    } else if (!/swiftshader/i.test(name)) faults.push(`References are made by SwiftShader only, and this is ${name}.`);
    else if (faults.length === 0) await writeWhole(path, encodePng(capture.picture));
  }

  const { name } = parse(path);
  for (const [kind, picture] of Object.entries({ actual: capture.picture, diff: verdict?.picture })) {
    const file = join(resolve(root), 'test-results', `${name}-${kind}.png`);
    if (faults.length > 0 && picture) {
      await writeWhole(file, encodePng(picture));
      faults.push(`See ${file}`);
    } else await rm(file, { force: true });
  }
  if (faults.length > 0) throw new ScreenshotError(`The screenshot "${name}" failed.\n${faults.join('\n')}`);
}

async function isUpdating(): Promise<boolean> {
  if (!process.env.VITEST) return false;
  const { expect } = await import('vitest');
  // Only from Vitest 4.1 does this field have a public name.
  return Reflect.get(expect.getState().snapshotState, '_updateSnapshot') === 'all';
}
