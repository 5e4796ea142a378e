import { awaitedBy } from '../scene/controls/control-runner.js';
import { Node } from '../scene/spatial/node.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import { preOrder } from '../scene/spatial/traversal.js';
import type { RenderManager } from '../view/render-manager.js';
import { ViewPort } from '../view/view-port.js';

/** Waits for `awaited`, then repeats a dry run of the frame until nothing is pending. Rejects with the first error. */
type Settle = (frame: () => void, awaited?: () => Promise<void>[]) => Promise<void>;

/** Prepares all that a viewport will need to draw a spatial. */
export async function warmUp(
  manager: RenderManager,
  spatial: Spatial,
  viewPort: ViewPort,
  settle: Settle,
): Promise<void> {
  const stage = new ViewPort('warm-up', viewPort.camera).attachScene(spatial);
  stage.worldParameters = viewPort.worldParameters;
  const { area, buckets, output, forcedTechnique, forcedMaterial, forcedRenderState } = viewPort;
  const options = { area, buckets, output, forcedTechnique, forcedMaterial, forcedRenderState, clear: false };
  try {
    await settle(
      () => manager.renderViewPortQueues(stage, options),
      () => awaitedBy(preOrder(spatial), manager),
    );
  } finally {
    manager.removeView(stage);
  }
  if (viewPort.processors.length === 0 && viewPort.graph.groups.length === 0 && !('eyes' in viewPort.camera)) return;
  // What fails now is reported as usual, but may be the fault of anything else in the scene.
  await settle(() => visit(manager, spatial, viewPort)).catch(() => {});
}

/** Only a viewport's effects know its other targets and techniques, so the spatial is added to it for one dry run. */
function visit(manager: RenderManager, spatial: Spatial, viewPort: ViewPort): void {
  const { scenes } = viewPort;
  let top = spatial;
  while (top.parent && !scenes.includes(top)) top = top.parent;
  const isHome = scenes.includes(top) || scenes.some((scene) => scene.hasAncestor(top));
  const host = isHome ? undefined : scenes.find((scene) => scene instanceof Node);
  host?.attachChild(top);
  try {
    manager.renderViewPort(viewPort);
  } finally {
    host?.detachChild(top);
  }
}
