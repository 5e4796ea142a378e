import { defineEngineViewer } from '@engine/viewer';

/** Puts markup in the page before the element is defined, as a page with a deferred script does. */
export function show(markup: string): void {
  document.body.style.margin = '0';
  document.body.append(document.createRange().createContextualFragment(markup));
  defineEngineViewer();
}

/** What `toBlob` gives for a model. */
export async function photograph(backend, src: string): Promise<Uint8Array> {
  defineEngineViewer();
  const viewer = Object.assign(document.createElement('engine-viewer'), {
    backend,
    src,
    cameraOrbit: '30deg 60deg auto',
  });
  viewer.style.width = '240px';
  document.body.append(viewer);
  await new Promise((resolve, reject) => {
    viewer.addEventListener('load', resolve);
    viewer.addEventListener('error', ({ detail }) => reject(detail.sourceError));
  });
  const bytes = new Uint8Array(await (await viewer.toBlob()).arrayBuffer());
  viewer.remove();
  return bytes;
}
