import { readFileSync } from 'node:fs';
import { comparisonFrom, decodePng, encodePng } from '@engine/testing/compare';
import type { Capture } from '@engine/testing/screenshot';
import type { TestInfo } from '@playwright/test';

/** Why a capture does not match its reference, if it does not. The report then shows both. */
export async function faultOf(name: string, capture: Capture, comparison: string, info: TestInfo) {
  const expected = decodePng(readFileSync(info.snapshotPath(`${name}.png`)));
  const { picture: actual, tolerance } = capture;
  const { fault, picture: diff } = comparisonFrom({ ENGINE_COMPARE: comparison }).compare(expected, actual, tolerance);
  for (const [kind, picture] of Object.entries(fault ? { expected, actual, diff } : {})) {
    await info.attach(`${name}-${kind}.png`, { body: encodePng(picture), contentType: 'image/png' });
  }
  return fault;
}
