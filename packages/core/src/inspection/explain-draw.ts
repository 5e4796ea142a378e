import { vec3 } from 'gl-matrix';
import { FrustumCamera } from '../scene/camera/frustum-camera.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import type { ViewPort } from '../view/view-port.js';
import { type Batching, explainBatching } from './explain-batching.js';
import { mainSighting, type RecordedDraw, runWith, type Sighting, sightingsOf } from './recorded-draw.js';

/** `Drawn`, or the step at which a geometry was left out. */
export type DrawVerdict =
  | 'Drawn'
  | 'ViewPortOff'
  | 'NotAttached'
  | 'Hidden'
  | 'NoMaterial'
  | 'Merged'
  | 'NoBucket'
  | 'NoPass'
  | 'Failed'
  | 'Loading'
  | 'FacesCulled'
  | 'OutOfView'
  | 'EmptyMesh';

/** What became of a geometry in a frame. */
export interface DrawExplanation {
  readonly verdict: DrawVerdict;
  /** The same in words, with the remedy. */
  readonly message: string;
  /** The passes that drew it. One that is out of view may still be drawn into a shadow map. */
  readonly passes: readonly string[];
  /** Present if it was drawn. */
  readonly batching?: Batching;
}

type Finding = readonly [DrawVerdict, string];

export function explainDraw(draws: readonly RecordedDraw[], geometry: Geometry, viewPort: ViewPort): DrawExplanation {
  const sightings = sightingsOf(draws, geometry, viewPort);
  const drawn = sightings.filter((each) => each.item.batch?.binding.isReady && runWith(each));
  const passes = [...new Set(drawn.map(({ request }) => request.client.name))];
  const main = mainSighting(sightings, viewPort);
  if (main && drawn.includes(main)) {
    const message = [`It is drawn by ${passes.join(', ')}.`, ...doubtsAbout(main)].join(' ');
    return { verdict: 'Drawn', message, passes, batching: explainBatching(main) };
  }
  const [verdict, message] = main ? whyLeftOut(main, viewPort) : whyNotTaken(geometry, viewPort);
  return { verdict, message, passes };
}

/** For a geometry that no draw list has an entry for. */
function whyNotTaken(geometry: Geometry, { name, enabled, scenes, buckets }: ViewPort): Finding {
  if (!enabled) return ['ViewPortOff', `The viewport "${name}" is not enabled.`];
  if (!scenes.some((scene) => scene === geometry || geometry.hasAncestor(scene))) {
    return ['NotAttached', `It is in no scene of the viewport "${name}". Attach it.`];
  }
  if (geometry.cullHint === 'Always') {
    let hider: Spatial = geometry;
    while (hider.localCullHint !== 'Always' && hider.parent) hider = hider.parent;
    return ['Hidden', `It is hidden: the cullHint of "${hider.name}" is Always.`];
  }
  if (!geometry.material) return ['NoMaterial', 'It has no material.'];
  if (geometry.isBatched)
    return ['Merged', 'A BatchNode has merged it into a larger mesh, which is drawn in its place.'];
  if (!buckets.some((bucket) => bucket.name === geometry.queueBucket)) {
    return ['NoBucket', `Its queueBucket is "${geometry.queueBucket}", and the viewport has no such bucket.`];
  }
  return [
    'NoPass',
    "No pass took it. Its material lacks the technique that is drawn, a pass's filter refused it, or it is newer than the last frame.",
  ];
}

function whyLeftOut(sighting: Sighting, viewPort: ViewPort): Finding {
  const { batch, surface, geometry } = sighting.item;
  const error = surface.error ?? batch?.binding.error;
  if (error) return ['Failed', `It cannot be drawn. ${error instanceof Error ? error.message : error}`];
  if (batch?.passes === 0) return ['FacesCulled', 'Its faceCull is FrontAndBack, which leaves no face.'];
  // A batch that is out of view is never asked for its pipeline, so this comes before waiting.
  if (batch && !runWith(sighting)) return ['OutOfView', `Its bound is ${whereIs(geometry, viewPort)}.`];
  if (!batch || batch.binding.isWaiting) return ['Loading', 'Its shader is still being fetched or compiled.'];
  return ['EmptyMesh', 'Its mesh has nothing to draw.'];
}

function whereIs({ worldBound }: Geometry, { camera }: ViewPort): string {
  const { location, direction } = camera;
  const depth = vec3.dot(vec3.subtract([0, 0, 0], worldBound.center, location), direction);
  const reach = worldBound.extentAlong(direction[0], direction[1], direction[2]);
  if (camera instanceof FrustumCamera) {
    const { frustumNear, frustumFar } = camera;
    if (depth - reach > frustumFar) return `beyond the camera's frustumFar of ${frustumFar}`;
    if (depth + reach < Math.min(frustumNear, 0)) return 'behind the camera';
    if (depth + reach < frustumNear) return `nearer than the camera's frustumNear of ${frustumNear}`;
  }
  return "outside the camera's view";
}

/** What can make a geometry invisible although it is drawn. */
function doubtsAbout({ item: { geometry, surface } }: Sighting): string[] {
  const doubts: string[] = [];
  if (Array.from(geometry.worldScale).includes(0)) doubts.push('Its scale is 0 along an axis.');
  if (surface.state?.variant.usesLights && !geometry.worldLights.some(({ enabled }) => enabled)) {
    doubts.push('Its material is lit, but no light shines on it.');
  }
  return doubts;
}
