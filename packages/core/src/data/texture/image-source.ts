import type { ImageSource } from '../../driver/descriptors.js';

// Sources are told apart by their members, for their classes differ between frames and are absent in workers.
// compat VideoFrame: its members are read only from a source that has them.

export function isImageSource(source: ImageSource): boolean {
  return typeof source === 'object' && source !== null && (isLive(source) || 'close' in source);
}

export function isVideo(source: ImageSource): source is HTMLVideoElement {
  return 'videoWidth' in source;
}

/** Whether its picture and size can change. */
export function isLive(source: ImageSource): boolean {
  return isVideo(source) || 'getContext' in source;
}

export function isBitmap(source: ImageSource): source is ImageBitmap {
  return !isLive(source) && !('displayWidth' in source);
}

export function widthOf(source: ImageSource): number {
  if (isVideo(source)) return source.videoWidth;
  return 'displayWidth' in source ? source.displayWidth : source.width;
}

export function heightOf(source: ImageSource): number {
  if (isVideo(source)) return source.videoHeight;
  return 'displayHeight' in source ? source.displayHeight : source.height;
}

const HAVE_CURRENT_DATA = 2;

export function hasPicture(source: ImageSource): boolean {
  if (isVideo(source) && source.readyState < HAVE_CURRENT_DATA) return false;
  return widthOf(source) > 0 && heightOf(source) > 0;
}

const shownCounts = /* @__PURE__ */ new WeakMap<HTMLVideoElement, number>();

/**
 * How many pictures a video has shown since this was first asked. Its time alone would not tell: a busy browser reports
 * that a load or a seek is over before the picture is there, and the time of a paused video does not move again.
 */
export function picturesShown(video: HTMLVideoElement): number {
  if (!shownCounts.has(video)) countFrom(0, video);
  return shownCounts.get(video) as number;
}

function countFrom(shown: number, video: HTMLVideoElement): void {
  shownCounts.set(video, shown);
  video.requestVideoFrameCallback?.(() => countFrom(shown + 1, video));
}

/** What to upload in place of a bitmap that has lost the colour of its transparent texels. */
export const exactTwins = /* @__PURE__ */ new WeakMap<ImageSource, { element: HTMLImageElement; flipY: boolean }>();
