import {
  AmbientLight,
  type AssetInfo,
  DirectionalLight,
  type Light,
  LightControl,
  Node,
  PointLight,
  SpotLight,
} from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { Memo } from '../memo.js';
import { Allowance, checkDepth, SPATIAL_BYTES } from '../shared/limits.js';
import { quote } from '../shared/text.js';
import { Warnings } from '../shared/warnings.js';
import { Element } from './element.js';
import { buildMesh, xmlNameOf } from './load-mesh.js';
import { OgreMaterials } from './materials.js';
import { MESH, SCENE } from './vocabularies.js';

export async function loadScene(file: AssetInfo): Promise<Node> {
  const warnings = new Warnings(file);
  const scene = Element.parse(file.text(), file.path, SCENE, warnings);
  const root = new Node(file.path);
  const materials = new OgreMaterials(file, warnings);
  const models = new Memo<Promise<Node>>();
  const allowance = new Allowance(file.path, file.bytes.length);
  const scripts = scene.all('externals', 'item').filter((item) => item.attribute('type') === 'material');
  for (const item of scripts)
    await materials.read(item.first('file')?.text('name') || item.fail('names no file'), item);
  const stem = /([^/]*)\.scene$/i.exec(file.path.split('?')[0])?.[1];
  if (stem) await materials.guess(stem, file.path);

  const loadEntity = async (entity: Element): Promise<Node> => {
    const reference = xmlNameOf(entity.text('meshFile'));
    const script = entity.attribute('materialFile');
    if (script) await materials.read(script, entity);
    const parts = [...entity.all('subentities', 'subentity'), ...entity.all('subentity')];
    const chosen = new Map(parts.map((part) => [part.number('index'), part.text('materialName')]));
    const model = await models.get(JSON.stringify([reference, [...chosen]]), async () => {
      const [text, path] = await file.find(reference, async (found) => [await file.assets.loadText(found), found]);
      return buildMesh({ file, warnings, materials }, Element.parse(text, path, MESH, warnings), chosen);
    });
    for (const part of parts) if (!model.children[part.number('index')]) part.warn('names no submesh, and is ignored');
    allowance.spend(model.children.length * SPATIAL_BYTES, `The entity "${reference}"`);
    return Object.assign(model.clone({ materials: false }), { name: entity.attribute('name') ?? reference });
  };

  const fill = async (node: Node, element: Element, depth: number): Promise<Node> => {
    checkDepth(depth, file.path, 'A node');
    for (const entity of element.all('entity')) node.attachChild(await loadEntity(entity));
    for (const light of element.all('light')) addLight(light, node, root);
    for (const child of element.all('node')) {
      const placed = new Node(child.attribute('name'))
        .setLocalTranslation(child.vector('position', [0, 0, 0]))
        .setLocalRotation(child.rotation(child.first('quaternion') ? 'quaternion' : 'rotation'))
        .setLocalScale(child.vector('scale', [1, 1, 1]));
      node.attachChild(placed);
      await fill(placed, child, depth + 1);
    }
    return node;
  };
  for (const holder of [scene, ...scene.all('nodes')]) await fill(root, holder, 0);

  const ambient = colorOf(scene.all('environment', 'colourAmbient')[0], 0);
  return ambient.some(Boolean) ? root.addLight(new AmbientLight({ color: ambient })) : root;
}

function colorOf(element: Element | undefined, fallback: number): number[] {
  const fallbacks = [fallback, fallback, fallback];
  return element?.numbers(['r', 'g', 'b'], fallbacks) ?? fallbacks;
}

/** A light shines on the whole scene, and follows its node. */
function addLight(element: Element, parent: Node, root: Node): void {
  const name = element.attribute('name') ?? '';
  const color = colorOf(element.first('colourDiffuse'), 1) as vec3;
  const range = Math.max(element.first('lightAttenuation')?.number('range', 0) ?? 0, 0) || 1000;
  const type = element.attribute('type')?.toLowerCase() ?? 'point';
  if (!/^(point|directional|spot(light)?)$/.test(type)) element.warn(`has the unknown type ${quote(type)}`);
  let light: Light;
  if (type === 'directional') light = new DirectionalLight({ name, color });
  else if (type.startsWith('spot')) {
    // Ogre's angles span the whole cone.
    const half = (edge: string): number =>
      Math.min(Math.abs(element.first('lightRange')?.number(edge, 1) ?? 1), Math.PI) / 2;
    const spotOuterAngle = half('outer');
    light = new SpotLight({
      name,
      color,
      spotRange: range,
      spotInnerAngle: Math.min(half('inner'), spotOuterAngle),
      spotOuterAngle,
    });
  } else light = new PointLight({ name, color, radius: range });

  const direction = element.vector(element.first('direction') ? 'direction' : 'normal', [0, 0, -1]);
  const holder = new Node(name).setLocalTranslation(element.vector('position', [0, 0, 0]));
  if (vec3.length(direction) > 0)
    holder.setLocalRotation(quat.rotationTo([0, 0, 0, 1], [0, 0, -1], vec3.normalize(direction, direction)));
  const control = new LightControl(light);
  parent.attachChild(holder.addControl(control));
  root.addLight(light);
  control.update();
}
