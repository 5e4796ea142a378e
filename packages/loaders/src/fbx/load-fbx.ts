import { type AssetInfo, Geometry, Node } from '@engine/core';
import { SPATIAL_BYTES } from '../shared/limits.js';
import { FbxDocument, type FbxObject } from './document.js';
import { geometryOf, type Hierarchy, readHierarchy } from './hierarchy.js';
import { FbxMaterials } from './materials.js';
import { type Part, readParts } from './meshes.js';
import { AT_REST, conversionOf, geometricMatrix, localTransform } from './transforms.js';

export async function loadFbx(file: AssetInfo): Promise<Node> {
  const document = await FbxDocument.read(file);
  const hierarchy = readHierarchy(document);
  // Convert axes and units in a child node, so that the root's transform is free for the application.
  const stage = new Node('Scene').setLocalMatrix(conversionOf(document.settings));
  const root = new Node(file.path).attachChild(stage);
  const rig = isAnimated(document) ? new (await import('./rig.js')).Rig(document, hierarchy, stage) : undefined;
  const materials = new FbxMaterials(document);
  const nodes = new Map<FbxObject, Node>();
  const nodeOf = (model: FbxObject): Node => nodes.get(model) ?? rig?.nodeOf(model) ?? stage;
  const rigidParts = new Map<FbxObject, Part[]>();

  for (const [model, parent] of hierarchy) {
    if (!rig?.skeleton.joints.has(model)) {
      const { translation, rotation, scale } = localTransform(model, parent, AT_REST);
      const node = new Node(model.name)
        .setLocalTranslation(translation)
        .setLocalRotation(rotation)
        .setLocalScale(scale);
      nodeOf(parent).attachChild(node);
      nodes.set(model, node);
    }
    const source = geometryOf(model);
    if (!source && model.subtype === 'Mesh') model.warn(`the model "${model.name}" has no mesh.`);
    if (!source) continue;
    const skin = rig?.skeleton.skins.get(model);
    const parts = (!skin && rigidParts.get(source)) || readParts(document, source, skin?.placement);
    if (!skin) rigidParts.set(source, parts);
    for (const part of parts) {
      document.allowance.spend(SPATIAL_BYTES, `The model "${model.name}"`);
      const [material, mesh] = await materials.get(model, part.material, part.mesh);
      const geometry = new Geometry(model.name, mesh, material);
      if (model.number('Visibility', 1) === 0) geometry.cullHint = 'Always';
      // Only joints place a skinned mesh.
      if (skin) stage.attachChild(geometry);
      else nodeOf(model).attachChild(geometry.setLocalMatrix(geometricMatrix(model)));
      rig?.deform(geometry, part, model, source);
    }
  }
  rig?.finish(root, nodes);
  warnOfRest(file, hierarchy);
  return root;
}

function isAnimated(document: FbxDocument): boolean {
  const hasTakes = document.top
    .child('Takes')
    ?.all('Take')
    .some((take) => take.child('Model'));
  const moves = ({ record }: FbxObject): boolean =>
    /^(Deformer|AnimationCurve)$/.test(record.name) || !!record.child('Shape');
  return hasTakes || [...document.objects.values()].some(moves);
}

function warnOfRest(file: AssetInfo, hierarchy: Hierarchy): void {
  const others = [...hierarchy.keys()].filter(({ subtype }) => /^(Light|Camera|Line|Patch)$|Nurb/.test(subtype));
  if (others.length > 0)
    file.warn(`left out: ${others.map(({ subtype, name }) => `${subtype} "${name}"`).join(', ')}.`);
}
