import { CameraControl, type FrustumCamera, ParallelCamera, PerspectiveCamera, type Spatial } from '@engine/core';
import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';

/**
 * Adds a node's camera, if it has one, to a control of its spatial. An invalid camera is skipped, and the rest still
 * loads.
 */
export function addCamera(document: GltfDocument, node: JsonField, spatial: Spatial): void {
  const index = node.get('camera');
  if (!index.present) return;
  const source = document.resolve(index, 'cameras');
  try {
    const control = new CameraControl(readCamera(source));
    spatial.addControl(control);
    control.follow();
  } catch (error) {
    document.warnOnce(`${source.place} is left out. ${(error as Error).message}`);
  }
}

/** The width follows the viewport, so that nothing is stretched. */
function readCamera(source: JsonField): FrustumCamera {
  const type = source.get('type').choose({ perspective: 'perspective', orthographic: 'orthographic' });
  const lens = source.get(type);
  const near = lens.get('znear').number();
  const far = lens.get('zfar').number(Infinity);
  return type === 'perspective'
    ? new PerspectiveCamera({ fovDegrees: (lens.get('yfov').number() * 180) / Math.PI, near, far })
    : new ParallelCamera({ frustumHeight: 2 * Math.abs(lens.get('ymag').number()), near, far });
}
