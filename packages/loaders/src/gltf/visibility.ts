import { LightControl, Node, type Spatial } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { SPATIAL_BYTES } from '../shared/limits.js';
import type { BuiltNode } from './animation/built-node.js';
import type { GltfDocument } from './document.js';
import type { Hierarchy } from './hierarchy.js';

const extensionOf = (node: JsonField): JsonField => node.get('extensions').get('KHR_node_visibility');

/** Applies KHR_node_visibility. Returns, by the place of each node that has it, the spatials that show and hide it. */
export function applyVisibility(
  document: GltfDocument,
  hierarchy: Hierarchy,
  built: ReadonlyMap<string, BuiltNode>,
): Map<string, Spatial[]> {
  const switches = new Map<string, Spatial[]>();
  const addSwitch = (node: JsonField, spatial: Spatial): void => {
    const visible = extensionOf(node).get('visible');
    if (visible.present && !visible.flag()) spatial.cullHint = 'Always';
    switches.get(node.place)?.push(spatial);
  };
  for (const { node, spatial } of built.values()) {
    if (!extensionOf(node).present) continue;
    switches.set(node.place, []);
    if (spatial) addSwitch(node, spatial);
  }
  if (switches.size === 0) return switches;

  for (const { node, spatial, primitives } of built.values()) {
    const light = spatial?.getControl(LightControl);
    if (light) light.hidesWithSpatial = true;
    light?.update();
    // A skinned geometry has moved to its armature's node, so it needs a stand-in node for each original ancestor that
    // can hide it.
    for (const [, geometry] of node.get('skin').present ? primitives : []) {
      for (const each of [...hierarchy.ancestorsOf(node), node].filter(({ place }) => switches.has(place))) {
        const own = built.get(each.place)?.spatial;
        if (own && (own === geometry || geometry.hasAncestor(own))) continue;
        document.spend(SPATIAL_BYTES, each);
        const standIn = new Node(each.get('name').string('') || each.place);
        geometry.parent?.attachChild(standIn);
        standIn.attachChild(geometry);
        addSwitch(each, standIn);
      }
    }
  }
  return switches;
}
