import { AnimComposer, MorphControl, SkinningControl } from '@engine/animation';
import {
  CameraControl,
  Geometry,
  type Light,
  LightControl,
  MaterialVariants,
  type MatParamOverride,
  Node,
  type Spatial,
} from '@engine/core';
import { mat4 } from 'gl-matrix';
import { classNameOf } from '../saving/place.js';
import { ClipWriter } from './animation/clips.js';
import { cameraPointers, lightPointers, visibilityPointers } from './animation/pointers.js';
import { Rigs } from './animation/rigs.js';
import { describeCamera } from './cameras.js';
import { extrasOf } from './extras.js';
import type { GltfFile, Json } from './gltf-file.js';
import { describeLight, placeOfLight } from './lights.js';
import type { Warn } from './losses.js';
import { MeshWriter } from './meshes/meshes.js';
import { addChild, transformOf } from './nodes.js';

const KNOWN_CONTROLS = [AnimComposer, MorphControl, SkinningControl, CameraControl, LightControl, MaterialVariants];
const KNOWN_SPATIALS: readonly unknown[] = [Node, Geometry];

/** What a spatial takes from those above it. */
interface Inherited {
  readonly parent: Json;
  /** The nearest last. */
  readonly overrides: readonly MatParamOverride[];
  readonly hidden: boolean;
}

/** Writes a tree of spatials as the file's one scene. */
export class SceneWriter {
  readonly #file: GltfFile;
  readonly #root: Spatial;
  readonly #spatials: Spatial[];
  readonly #clips: ClipWriter;
  readonly #rigs: Rigs;
  readonly #meshes: MeshWriter;
  /** The scene's space is that of the root's parent. */
  readonly #worldToScene = mat4.identity([]);
  /** Its children are the nodes that do not hang from the root, because they are placed in the world. */
  readonly #world: Json = {};
  /** The spatials that show, or have something below them that does. */
  readonly #showing = new Set<Spatial | null>();
  readonly #writtenLights = new Set<Light>();

  constructor(file: GltfFile, root: Spatial) {
    this.#file = file;
    this.#root = root;
    this.#spatials = [...root].filter((spatial) => spatial === root || !spatial.isStandIn);
    this.#clips = new ClipWriter(file, this.#spatials);
    this.#rigs = new Rigs(file, this.#spatials, this.#clips);
    this.#meshes = new MeshWriter(file, this.#spatials, this.#clips);
    if (root.parent) mat4.invert(this.#worldToScene, root.parent.worldMatrix);
    for (const spatial of [...this.#spatials].reverse()) {
      if (this.#showing.has(spatial) || spatial.cullHint !== 'Always') this.#showing.add(spatial).add(spatial.parent);
    }
  }

  write(): void {
    const root = this.#root;
    const overrides: MatParamOverride[] = [];
    for (let at = root.parent; at; at = at.parent) overrides.unshift(...at.localMatParamOverrides);
    const top: Json = { name: root.name || undefined, ...transformOf(root) };
    const states = new Map<Spatial | null, Inherited>([[root.parent, { parent: top, overrides, hidden: false }]]);
    for (const spatial of this.#spatials) {
      const inherited = states.get(spatial.parent) as Inherited;
      const node = spatial === root && !ignoresTransform(root) ? top : this.#addNode(spatial, inherited.parent);
      states.set(spatial, this.#fill(spatial, node, inherited));
    }
    for (const spatial of this.#spatials) this.#addLightsOf(spatial);
    this.#clips.write();

    // A root that only groups its children is the scene itself, so a file gains no level each time it is exported.
    const { name, extras, children, ...rest } = top;
    const isScene = Object.keys(rest).length === 0 && !this.#clips.moves(root) && !this.#rigs.needs(top);
    const nodes = [isScene ? children : this.#file.indexOf('nodes', top), this.#world.children].flatMap(
      (each) => each ?? [],
    );
    this.#file.indexOf('scenes', {
      name,
      extras: isScene ? extras : undefined,
      nodes: nodes.length > 0 ? nodes : undefined,
    });
  }

  #addNode(spatial: Spatial, parent: Json): Json {
    const name = spatial.name || undefined;
    if (ignoresTransform(spatial)) {
      return addChild(this.#file, this.#world, { name, ...transformOf(new Node().setLocalMatrix(this.#worldToScene)) });
    }
    return this.#rigs.jointNodeOf(spatial, parent) ?? addChild(this.#file, parent, { name, ...transformOf(spatial) });
  }

  #fill(spatial: Spatial, node: Json, inherited: Inherited): Inherited {
    const warn = this.#file.losses.about(spatial);
    const own = spatial.localMatParamOverrides;
    const overrides = own.length > 0 ? [...inherited.overrides, ...own] : inherited.overrides;
    const hidden = !this.#showing.has(spatial);
    if (hidden && (!inherited.hidden || spatial.localCullHint === 'Always')) {
      this.#file.set(node, ['extensions', 'KHR_node_visibility', 'visible'], false);
    }
    this.#clips.addPointers(spatial, visibilityPointers(this.#file, node));
    node.extras = extrasOf(spatial.userData, warn);
    if (!ignoresTransform(spatial)) this.#clips.addTarget(spatial, node);
    this.#rigs.enter(spatial, node);
    if (spatial instanceof Geometry) this.#addMesh(spatial, node, overrides);
    for (const control of spatial.controls) {
      if (control instanceof CameraControl) this.#addCamera(spatial, control, node);
      else if (control instanceof LightControl && control.enabled)
        this.#addControlledLight(spatial, control, node, hidden);
    }
    reportLosses(spatial, warn);
    return { parent: node, overrides, hidden };
  }

  #addMesh(geometry: Geometry, node: Json, overrides: readonly MatParamOverride[]): void {
    const armature = this.#rigs.armatureOf(geometry);
    const written = this.#meshes.write(geometry, overrides, armature?.jointCount);
    if (!written) return;
    // glTF ignores the transform of a skinned mesh's own node.
    const moved = this.#clips.moves(geometry) || Object.keys(transformOf(geometry)).length > 0;
    const holder = armature && moved ? addChild(this.#file, node, { name: node.name }) : node;
    holder.mesh = written.index;
    if (written.instances)
      this.#file.set(holder, ['extensions', 'EXT_mesh_gpu_instancing', 'attributes'], written.instances);
    if (armature) holder.skin = this.#rigs.skinOf(geometry, written.usesFixedJoint);
    const morphs = geometry.getControl(MorphControl);
    if (morphs?.weights.some(Boolean)) holder.weights = morphs.weights;
    if (morphs) this.#clips.addMorphTarget(geometry, holder, morphs.weights);
  }

  #addCamera(spatial: Spatial, control: CameraControl, node: Json): void {
    const json = describeCamera(control.camera, this.#file.losses.about(spatial));
    if (!json) return;
    const index = this.#file.indexOf('cameras', json);
    const isFirst = control === spatial.getControl(CameraControl);
    this.#carrier(node, isFirst).camera = index;
    if (isFirst) this.#clips.addPointers(spatial, cameraPointers(index, json));
  }

  #addControlledLight(spatial: Spatial, control: LightControl, node: Json, hidden: boolean): void {
    const { light, hidesWithSpatial } = control;
    const isFirst = control === spatial.getControl(LightControl);
    const written = this.#addLight(light, light.enabled || (hidden && hidesWithSpatial), () =>
      this.#carrier(node, isFirst),
    );
    if (written && hidden && !hidesWithSpatial) this.#file.losses.about(light)('it is hidden with its node.');
    if (written && isFirst) this.#clips.addPointers(spatial, lightPointers(written.index, written.json, light));
  }

  /** A node has room for one camera and one light. Others go on children of it. */
  #carrier(node: Json, isFirst: boolean): Json {
    return isFirst ? node : addChild(this.#file, node, { name: node.name });
  }

  #addLightsOf(spatial: Spatial): void {
    for (const light of spatial.localLights) {
      const place = (): Json => ({ name: light.name || undefined, ...placeOfLight(light, this.#worldToScene) });
      this.#addLight(light, light.enabled, () => addChild(this.#file, this.#world, place()));
      if (spatial !== this.#root) this.#file.losses.about(light)('it is no longer confined to a part of the scene.');
    }
  }

  #addLight(light: Light, enabled: boolean, findNode: () => Json): { index: number; json: Json } | undefined {
    if (this.#writtenLights.has(light)) return undefined;
    this.#writtenLights.add(light);
    const warn = this.#file.losses.about(light);
    const json = enabled ? describeLight(light, warn) : void warn('it is switched off, and is left out.');
    if (!json) return undefined;
    const index = this.#file.indexOf('extensions/KHR_lights_punctual/lights', json);
    this.#file.set(findNode(), ['extensions', 'KHR_lights_punctual', 'light'], index);
    return { index, json };
  }
}

function ignoresTransform(spatial: Spatial): boolean {
  return spatial instanceof Geometry && spatial.ignoreTransform;
}

function reportLosses(spatial: Spatial, warn: Warn): void {
  if (!KNOWN_SPATIALS.includes(spatial.constructor))
    warn('it is written as a plain node, without what its class does.');
  if (!['Inherit', 'Off'].includes(spatial.localShadowMode)) warn('its shadow mode is left out.');
  if (!['Inherit', 'Opaque', 'Transparent'].includes(spatial.localQueueBucket)) {
    warn(`its bucket, ${spatial.localQueueBucket}, is left out.`);
  }
  for (const control of spatial.controls) {
    if (control.transient || KNOWN_CONTROLS.some((type) => control instanceof type)) continue;
    warn(`its control, a ${classNameOf(control)}, is left out.`);
  }
}
