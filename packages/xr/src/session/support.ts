import { EngineError } from '@engine/core';

/** The kind of session: virtual or augmented reality. */
export type XRMode = 'immersive-vr' | 'immersive-ar';

/**
 * - `insecure`: the page came over plain HTTP.
 * - `unsupported`: the browser has no WebXR.
 * - `no-device`: it has, but nothing is connected that can show this mode.
 * - `refused`: the user or the page's policy gave no permission, or a required feature is lacking.
 * - `busy`: a session is running already.
 * - `failed`: anything else. The error's `cause` tells more.
 */
export type XRFailure = 'insecure' | 'unsupported' | 'no-device' | 'refused' | 'busy' | 'failed';

/** A session cannot start. The message is fit to show to a visitor. */
export class XRError extends EngineError {
  override name = 'XRError';
  readonly reason: XRFailure;

  constructor(reason: XRFailure, message: string, options?: ErrorOptions) {
    super(message, options);
    this.reason = reason;
  }
}

export function labelOf(mode: XRMode): string {
  return mode === 'immersive-ar' ? 'AR' : 'VR';
}

/** What is known without asking the browser. */
export function checkBrowser(mode: XRMode): XRError | undefined {
  if (globalThis.navigator?.xr) return undefined;
  // Browsers hide WebXR from such a page.
  if (globalThis.isSecureContext === false) {
    return new XRError('insecure', `${labelOf(mode)} needs a secure page. Open this one over HTTPS.`);
  }
  return new XRError('unsupported', `This browser cannot show ${labelOf(mode)}, as it has no WebXR.`);
}

export async function checkDevice(mode: XRMode): Promise<XRError | undefined> {
  const lacking = checkBrowser(mode);
  if (lacking) return lacking;
  try {
    if (await navigator.xr?.isSessionSupported(mode)) return undefined;
  } catch (cause) {
    const remedy = 'A frame needs allow="xr-spatial-tracking".';
    return new XRError('refused', `This page is not allowed to use ${labelOf(mode)}. ${remedy}`, { cause });
  }
  const message = mode === 'immersive-ar' ? 'This device cannot show AR.' : 'No VR headset was found.';
  return new XRError('no-device', message);
}

/** Finds out why `requestSession` failed. The specification has one error for no device and for no consent. */
export async function explainRefusal(mode: XRMode, required: readonly string[], cause: unknown): Promise<XRError> {
  const { name } = cause as Error;
  if (name === 'InvalidStateError') return alreadyRunning(cause);
  const lacking = await checkDevice(mode);
  if (lacking) return lacking;
  if (!['NotSupportedError', 'NotAllowedError', 'SecurityError'].includes(name)) return failure(mode, cause);
  const label = labelOf(mode);
  const other = required.length > 0 ? `, or the device lacks ${required.join(' or ')}` : '';
  const remedy = name === 'SecurityError' ? 'It can start only from a click or a tap.' : 'Allow it, and try again.';
  return new XRError('refused', `Permission for ${label} was refused${other}. ${remedy}`, { cause });
}

export function alreadyRunning(cause?: unknown): XRError {
  return new XRError('busy', 'A VR or AR session is running already. Leave that first.', { cause });
}

export function failure(mode: XRMode, cause: unknown): XRError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  return new XRError('failed', `${labelOf(mode)} could not start: ${detail}`, { cause });
}
