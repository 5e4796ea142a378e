import type { DrawRequest } from '../draw/draw-request.js';
import type { Run } from '../draw/lists/bucket-queue.js';
import type { DrawList } from '../draw/lists/draw-list.js';
import type { Item } from '../draw/lists/item.js';
import { RECORD_SIZE } from '../draw/lists/record-stream.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import type { ViewPort } from '../view/view-port.js';

/** One draw of some scenes, or of a full-screen material, with the list that the renderer keeps for it. */
export interface RecordedDraw {
  readonly request: DrawRequest;
  readonly list: DrawList;
}

/** A geometry's entry in one of those. */
export interface Sighting extends RecordedDraw {
  readonly item: Item;
}

/** The draws of a viewport that took a geometry, whether or not it was in view. */
export function sightingsOf(draws: readonly RecordedDraw[], geometry: Geometry, viewPort: ViewPort): Sighting[] {
  return draws.flatMap(({ request, list }) => {
    const item = request.client.view === viewPort ? list.items.get(geometry) : undefined;
    const buckets = request.options.buckets ?? request.source.buckets;
    return item && buckets.some(({ name }) => name === item.bucket) ? [{ request, list, item }] : [];
  });
}

/** The one that puts it in the picture, as opposed to a shadow map or a buffer of normals. */
export function mainSighting(sightings: readonly Sighting[], { camera }: ViewPort): Sighting | undefined {
  const seen = sightings.filter(({ request }) => (request.options.camera ?? camera) === camera);
  const isPlain = ({ request: { options } }: Sighting): boolean =>
    !options.rewrite && !options.forcedTechnique && !options.forcedMaterial;
  return seen.find(isPlain) ?? seen.at(-1);
}

/** The instanced draws of its batch, without those that only add further lights. */
export function runsOf({ list, item }: Sighting): Run[] {
  return list.queues.flatMap(({ runs, runCount }) =>
    runs.slice(0, runCount).filter(({ batch, additive }) => batch === item.batch && !additive),
  );
}

/** The draw that has it. This reads the instance data that the device gets, so it cannot differ from the culling. */
export function runWith(sighting: Sighting): Run | undefined {
  const { ints } = sighting.list.device.instances.buffer.memory;
  return runsOf(sighting).find(({ first, count }) => {
    for (let at = first; at < first + count; at++) if (ints[at * RECORD_SIZE] === sighting.item.address) return true;
    return false;
  });
}
