import { EngineError } from '../../base/errors.js';

/** An edit would have broken the scene graph, which is left as it was. */
export class SceneGraphError extends EngineError {
  override name = 'SceneGraphError';
}
