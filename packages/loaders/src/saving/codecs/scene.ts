import {
  type BatchHint,
  BatchNode,
  type CullHint,
  Geometry,
  Light,
  Material,
  MatParamOverride,
  Mesh,
  Node,
  type ShadowMode,
  Spatial,
} from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { noteReferences } from '../../j3o/note-references.js';
import { setContents } from '../../j3o/set-contents.js';
import type { Codec, Codecs } from '../codec.js';
import type { Output } from '../output.js';

const ORIGIN = [0, 0, 0];
const UNTURNED = [0, 0, 0, 1];
const UNSCALED = [1, 1, 1];
const INHERIT = 'Inherit';

/** `children` is for a node that makes some of them itself. */
export function writeSpatial(spatial: Spatial, output: Output, children = spatial.children): void {
  if (spatial instanceof Geometry && spatial.deformer && !spatial.deformer.transient)
    output.warn('its deformer is left out.');
  output.writeUnless('name', spatial.name, '');
  output.writeNumbers('translation', spatial.localTranslation, ORIGIN);
  output.writeNumbers('rotation', spatial.localRotation, UNTURNED);
  output.writeNumbers('scale', spatial.localScale, UNSCALED);
  output.writeUnless('cullHint', spatial.localCullHint, INHERIT);
  output.writeUnless('batchHint', spatial.localBatchHint, INHERIT);
  output.writeUnless('shadowMode', spatial.localShadowMode, INHERIT);
  output.writeUnless('queueBucket', spatial.localQueueBucket, INHERIT);
  output.writeList(
    'children',
    children.filter((child) => !child.isStandIn),
  );
  output.writeList('lights', spatial.localLights);
  output.writeList('overrides', spatial.localMatParamOverrides);
  const controls = spatial.controls.filter((control) => !control.transient);
  output.writeList(
    'controls',
    controls.flatMap((control) => output.unlessPlain('a control', control) ?? []),
  );
  if (Reflect.ownKeys(spatial.userData).length > 0) output.write('userData', spatial.userData);
}

/** `own` are the children that a node has made itself. */
export function fillSpatial(spatial: Spatial, input: Input, own: readonly Spatial[] = []): void {
  spatial.name = input.readString('name', '');
  spatial.setLocalTranslation(input.readNumbers('translation', ORIGIN));
  spatial.setLocalRotation(input.readNumbers('rotation', UNTURNED));
  spatial.setLocalScale(input.readNumbers('scale', UNSCALED));
  spatial.cullHint = input.readString('cullHint', INHERIT) as CullHint;
  spatial.batchHint = input.readString('batchHint', INHERIT) as BatchHint;
  spatial.shadowMode = input.readString('shadowMode', INHERIT) as ShadowMode;
  spatial.queueBucket = input.readString('queueBucket', INHERIT);
  const userData = input.readSavable('userData', Object);
  if (userData) spatial.userData = noteReferences(input, [userData])[0] as Record<string, unknown>;
  const contents = {
    lights: input.readList('lights', Light),
    overrides: input.readList('overrides', MatParamOverride),
    controls: input.readList('controls', Object),
    children: [...own, ...input.readList('children', Spatial)],
  };
  setContents(spatial, contents, input);
}

const node: Codec<Node> = {
  type: Node,
  samples: () => [new Node()],
  write: writeSpatial,
  create: () => new Node(),
  fill: fillSpatial,
};

const batchNode: Codec<BatchNode> = {
  type: BatchNode,
  samples: () => [new BatchNode()],
  write(node, output) {
    writeSpatial(node, output);
    output.write('batched', node.batches.length > 0);
  },
  create: () => new BatchNode(),
  fill(node, input) {
    fillSpatial(node.unbatch(), input);
    if (input.readBoolean('batched')) input.afterRead(() => node.batch());
  },
};

const geometry: Codec<Geometry> = {
  type: Geometry,
  samples: () => [new Geometry('', new Mesh())],
  write(geometry, output) {
    writeSpatial(geometry, output);
    output.write('mesh', geometry.mesh);
    output.writeUnless('material', geometry.material, null);
    output.writeUnless('lodLevel', geometry.lodLevel, 0);
    output.writeUnless('ignoreTransform', geometry.ignoreTransform, false);
  },
  create: (input) => new Geometry('', input.readSavable('mesh', Mesh) ?? new Mesh()),
  fill(geometry, input) {
    fillSpatial(geometry, input);
    geometry.mesh = input.readSavable('mesh', Mesh) ?? geometry.mesh;
    geometry.material = input.readSavable<Material>('material', Material) ?? null;
    geometry.lodLevel = Math.min(input.readNumber('lodLevel', 0), geometry.mesh.lodLevelCount - 1);
    geometry.ignoreTransform = input.readBoolean('ignoreTransform', false);
  },
};

export const sceneCodecs: Codecs = {
  'engine.Node': node,
  'engine.BatchNode': batchNode,
  'engine.Geometry': geometry,
};
