import type { Capture } from '../screenshot/capture.js';
import { DEFAULT_TOLERANCE, isBlank } from '../screenshot/picture.js';

/** What is wrong with a picture, whatever the reference is. */
export function faultsOf({ errors, picture, tolerance = {} }: Capture): string[] {
  const { levels = 0, pixels = 0, reason = '' } = tolerance;
  const faults = [...new Set(errors)];
  if (isBlank(picture, tolerance)) faults.push('The picture is blank.');
  if (!(levels <= DEFAULT_TOLERANCE.levels && pixels <= DEFAULT_TOLERANCE.pixels) && !reason.trim()) {
    faults.push('The tolerance is looser than the default: say why in its "reason".');
  }
  return faults;
}
