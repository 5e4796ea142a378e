import type { ImageSource } from '../driver/descriptors.js';

// Sources are told apart by their members, for their classes differ between frames and are absent in workers.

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
