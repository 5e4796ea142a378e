import type { ReadonlyVec3 } from 'gl-matrix';
import type { Light } from '../../scene/light/light.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import { linksOf } from '../../scene/spatial/transformable.js';
import type { Device } from '../device.js';
import { Shared } from '../shared.js';
import type { LightClusters } from './light-clusters.js';
import { LIGHT_SIZE, LightType, packFromOrigin, packLight } from './pack-light.js';
import { CELL, type RowTable } from './row-table.js';

const HEAD_CELLS = 4;
const LIGHT_CELLS = LIGHT_SIZE / 4;
/** Up to this many lights, a plain loop is as fast as a look-up. */
const FEW = 8;
/** How many lights shine until the clustering code has loaded. */
const MEANWHILE = 64;

const NO_LIGHTS: readonly Light[] = [];
const packed = new Float32Array(LIGHT_SIZE);

/**
 * The lights that a subtree adds, as two rows that `Lights.glsllib` reads. The body has the lights, and from its end
 * backwards the probes. The head stays where it is as lights come and go, so the objects that point at it need not
 * change. An address of -1 is none. The head's cells are:
 *
 * 0. Ambient colour, and the number of other lights. Both include the outer sets'.
 * 1. The number of lights in the outer sets, the outer set, the first group, and whether shadows are received.
 * 2. The group of its own unclustered lights: -1, their number, the first one, and the next group.
 * 3. A number of probes, the first one, and the set that has more. Without probes of its own, it is the outer set's cell.
 */
export class LightSet extends Shared {
  readonly address: number;
  /** The enabled lights, its own and the outer sets', other than ambient ones and probes. */
  count = 0;
  readonly #device: Device;
  readonly #rows: RowTable;
  readonly #holder: Spatial | undefined;
  readonly #outer: LightSet | undefined;
  readonly #receivesShadows: boolean;
  readonly #origin: ReadonlyVec3 | undefined;
  /** The holder's list as last seen, and its lights that no ancestor also has, so that each light shines once. */
  #listed: readonly Light[] = NO_LIGHTS;
  #lights: readonly Light[] = NO_LIGHTS;
  /** Counts changes to its list and those above it. */
  #listChanges = 0;
  #seenOuterChanges = 0;
  #body = 0;
  #bodyLength = 0;
  #clusters: LightClusters | undefined;
  #firstGroup = -1;
  #ownCount = 0;

  constructor(
    device: Device,
    holder: Spatial | undefined,
    outer: LightSet | undefined,
    receivesShadows: boolean,
    origin?: ReadonlyVec3,
  ) {
    super();
    this.#origin = origin;
    this.#device = device;
    this.#rows = device.lights.rows;
    this.#holder = holder;
    this.#outer = outer;
    this.#receivesShadows = receivesShadows;
    this.address = this.#rows.allocate(HEAD_CELLS);
    this.#stamp();
    this.update();
  }

  /** Lights can be edited in place, so they are packed again and compared. Returns whether `count` changed. */
  update(): boolean {
    const { address, count: before } = this;
    const outer = this.#outer;
    let changed = this.#followList();
    const { floats } = this.#rows.buffer.memory;
    let red = outer ? floats[outer.address * 4] : 0;
    let green = outer ? floats[outer.address * 4 + 1] : 0;
    let blue = outer ? floats[outer.address * 4 + 2] : 0;
    const first = this.#body;
    const end = first + this.#bodyLength;
    let own = 0;
    let probes = 0;
    for (const light of this.#lights) {
      const type = this.#pack(light);
      if (type === undefined) continue;
      if (type === LightType.Ambient) {
        red += packed[0];
        green += packed[1];
        blue += packed[2];
      } else if (type === LightType.Probe) this.#store(end - LIGHT_CELLS * ++probes, LIGHT_SIZE);
      else if (this.#store(first + LIGHT_CELLS * own++, LIGHT_SIZE)) changed = true;
    }

    const inherited = outer?.count ?? 0;
    const outerGroup = outer ? outer.#firstGroup : -1;
    const clustered = this.#cluster(own, changed);
    this.count = inherited + own;
    this.#firstGroup = clustered ?? (own > 0 ? address + 2 : outerGroup);
    this.#storeCell(address, red, green, blue, this.count);
    this.#storeCell(address + 1, inherited, outer?.address ?? -1, this.#firstGroup, Number(this.#receivesShadows));
    this.#storeCell(address + 2, -1, clustered === undefined ? Math.min(own, MEANWHILE) : 0, first, outerGroup);
    this.#storeProbes(probes, end - LIGHT_CELLS * probes);
    const { stamps } = this.#device.lights;
    if (outer && stamps.at[outer.address] > stamps.at[address]) this.#stamp();
    return this.count !== before;
  }

  destroy(): void {
    this.#clusters?.free();
    this.#freeBody();
    this.#rows.free(this.address, HEAD_CELLS);
    this.#device.lights.sets.release(this.#outer);
  }

  /** Returns whether its list of lights, or one above it, was replaced. */
  #followList(): boolean {
    const outer = this.#outer;
    const listed = this.#holder?.localLights ?? NO_LIGHTS;
    const outerChanges = outer ? outer.#listChanges : 0;
    if (listed === this.#listed && outerChanges === this.#seenOuterChanges) return false;
    this.#listed = listed;
    this.#seenOuterChanges = outerChanges;
    this.#listChanges++;
    this.#lights = outer ? listed.filter((light) => !outer.#has(light)) : listed;
    if (LIGHT_CELLS * this.#lights.length > this.#bodyLength) {
      this.#freeBody();
      this.#bodyLength = LIGHT_CELLS * 2 ** Math.ceil(Math.log2(this.#lights.length));
      this.#body = this.#rows.allocate(this.#bodyLength);
    }
    return true;
  }

  #freeBody(): void {
    if (this.#bodyLength > 0) this.#rows.free(this.#body, this.#bodyLength);
  }

  /** Fills `packed`, and returns the light's type. One that is off, or whose subclass throws, does not shine. */
  #pack(light: Light): number | undefined {
    try {
      if (light.packArea) this.#device.lights.allowAreaLights();
      if (!light.enabled) return undefined;
      const type = packLight(light, packed);
      if (this.#origin) packFromOrigin(light, type, this.#origin, packed);
      return type;
    } catch (error) {
      this.#device.report(error);
      return undefined;
    }
  }

  #has(light: Light): boolean {
    if (this.#holder && linksOf(this.#holder).lights?.has(light)) return true;
    return this.#outer ? this.#outer.#has(light) : false;
  }

  #stamp(): void {
    this.#device.lights.stamps.set(this.address, this.#device.changes.now);
  }

  /** Returns the first group of the clusters, if they are in use. */
  #cluster(count: number, changed: boolean): number | undefined {
    const stale = changed || count !== this.#ownCount || !this.#clusters;
    this.#ownCount = count;
    if (count <= FEW) return undefined;
    this.#clusters ??= this.#device.lights.createClusters();
    if (stale) this.#clusters?.build(this.#body, count, this.address + 2);
    return this.#clusters?.address;
  }

  #storeProbes(count: number, first: number): void {
    const outer = this.#outer?.address;
    const { floats } = this.#rows.buffer.memory;
    const at = outer === undefined ? -1 : (outer + 3) * 4;
    if (at < 0 || floats[at] === 0) this.#storeCell(this.address + 3, count, first, -1, 0);
    else if (count > 0) this.#storeCell(this.address + 3, count, first, outer as number, 0);
    else this.#storeCell(this.address + 3, floats[at], floats[at + 1], floats[at + 2], 0);
  }

  #storeCell(address: number, x: number, y: number, z: number, w: number): void {
    packed[0] = x;
    packed[1] = y;
    packed[2] = z;
    packed[3] = w;
    this.#store(address, 4);
  }

  #store(address: number, length: number): boolean {
    const { buffer } = this.#rows;
    const { floats } = buffer.memory;
    let changed = false;
    for (let i = 0; i < length; i++) {
      changed ||= floats[address * 4 + i] !== packed[i];
      floats[address * 4 + i] = packed[i];
    }
    if (!changed) return false;
    buffer.stage(address * CELL, length * 4);
    this.#stamp();
    return true;
  }
}
