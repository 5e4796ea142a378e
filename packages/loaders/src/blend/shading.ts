import { srgbToLinear } from '../shared/srgb.js';
import type { Block } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';

/** The base of a material: what is left without procedural textures and mixtures. */
export interface Shading {
  readonly color: number[];
  readonly metallic: number;
  readonly roughness: number;
  readonly emissive: number[];
  readonly transparent?: boolean;
  readonly vertexColors?: boolean;
  /** By the parameter of PBRLighting. */
  readonly images: Record<string, BlendStruct | undefined>;
  /** The names of what it does without. */
  readonly leftOut: string[];
}

export const DEFAULT_SHADING: Shading = {
  color: [0.8, 0.8, 0.8, 1],
  metallic: 0,
  roughness: 0.5,
  emissive: [0, 0, 0],
  images: {},
  leftOut: [],
};

const [VERTEX_PAINT, OLD_TRANSPARENT, TRANSPARENT] = [0x80, 0x40, 0x10000];
const [MAPS_COLOR, MAPS_NORMAL, MAPS_ALPHA] = [1, 2, 128];
const [IMAGE_TEXTURE, HOLDS_NORMALS, TEXTURE_SLOTS] = [8, 0x800, 18];
const ACTIVE_OUTPUT = 64;
const MUTED_LINK = 16;

export function readShading(material: BlendStruct, version: number): Shading {
  const tree = version >= 500 || material.number('use_nodes') ? material.ref('nodetree') : undefined;
  return (tree && new NodeTree(tree).shading()) ?? readSettings(material, version);
}

/** Those of the old internal renderer, or from 2.8 those for the viewport. */
function readSettings(material: BlendStruct, version: number): Shading {
  const rgb = ['r', 'g', 'b'].map((field) => material.number(field, 0.8));
  if (version >= 280) {
    const [alpha, metallic, roughness] = [
      material.number('a', 1),
      material.number('metallic'),
      material.number('roughness', 0.5),
    ];
    return { ...DEFAULT_SHADING, color: [...rgb, alpha], metallic, roughness, transparent: alpha < 1 };
  }
  const color = version < 250 ? rgb.map(srgbToLinear) : rgb;
  const mode = material.number('mode');
  const mayBlend = (mode & (version < 250 ? OLD_TRANSPARENT : TRANSPARENT)) > 0;
  const images: Shading['images'] = {};
  const leftOut: string[] = [];
  let alphaFromImage = false;
  for (let index = 0; index < TEXTURE_SLOTS; index++) {
    const slot = material.number('septex') & (1 << index) ? undefined : material.ref('mtex', { index });
    const texture = slot?.ref('tex');
    if (!slot || !texture) continue;
    const image = texture.number('type') === IMAGE_TEXTURE ? texture.ref('ima') : undefined;
    const targets = slot.number('mapto');
    if (image && targets & MAPS_COLOR && !images.BaseColorMap) {
      images.BaseColorMap = image;
      alphaFromImage = (targets & MAPS_ALPHA) > 0;
    } else if (image && targets & MAPS_NORMAL && texture.number('imaflag') & HOLDS_NORMALS) images.NormalMap = image;
    else if (texture.number('type') !== 0) leftOut.push(texture.name);
  }
  const alpha = mayBlend && !alphaFromImage ? material.number('alpha', 1) : 1;
  const vertexColors = (mode & VERTEX_PAINT) > 0;
  return {
    color: [...(images.BaseColorMap || vertexColors ? [1, 1, 1] : color), alpha],
    metallic: 0,
    // The roughness whose highlight is as wide as that of this Phong exponent.
    roughness: material.number('spec') > 0 ? (2 / (Math.max(material.number('har'), 0) + 2)) ** 0.25 : 1,
    emissive: color.map((value) => value * material.number('emit')),
    transparent: mayBlend && (alpha < 1 || alphaFromImage),
    vertexColors,
    images,
    leftOut,
  };
}

class NodeTree {
  readonly #nodes: BlendStruct[];
  /** The node that feeds each linked input. */
  readonly #sources = new Map<Block | undefined, BlendStruct | undefined>();

  constructor(tree: BlendStruct) {
    this.#nodes = tree.list('nodes');
    for (const link of tree.list('links')) {
      if (!(link.number('flag') & MUTED_LINK)) this.#sources.set(link.target('tosock'), link.ref('fromnode'));
    }
  }

  shading(): Shading | undefined {
    const outputs = this.#nodes.filter((node) => kindOf(node) === 'OutputMaterial');
    const output = outputs.find((node) => node.number('flag') & ACTIVE_OUTPUT) ?? outputs[0];
    const used = this.#upstream(output && inputOf(output, 'Surface'));
    const shader =
      used.find((node) => kindOf(node) === 'BsdfPrincipled') ??
      used.find((node) => /^(Bsdf(?!Transparent)|Emission|Background)/.test(kindOf(node))) ??
      used.find((node) => kindOf(node) === 'Group') ??
      output;
    if (!shader) return undefined;
    const feeding = (kind: RegExp, input: BlendStruct | undefined): BlendStruct | undefined =>
      this.#upstream(input).find((node) => kind.test(kindOf(node)));
    const imageOf = (input: BlendStruct | undefined): BlendStruct | undefined => feeding(/^TexImage/, input)?.ref('id');
    const scalar = (name: string, fallback: number): number => defaultOf(inputOf(shader, name), [fallback])[0];
    const rgb = (input: BlendStruct | undefined, fallback: number[]): number[] =>
      defaultOf(feeding(/^RGB$/, input)?.list('outputs')[0] ?? input, fallback);

    const glows = /^(Emission|Background|OutputMaterial)/.test(kindOf(shader));
    const main = inputOf(shader, 'Base Color', 'BaseColor', 'Color', 'Surface');
    const base = glows ? undefined : main;
    const emission = glows ? main : inputOf(shader, 'Emission Color', 'Emission');
    const strength = scalar(glows ? 'Strength' : 'Emission Strength', 1);
    const normal = feeding(/^NormalMap/, inputOf(shader, 'Normal'));
    const [metallic, roughness] = [inputOf(shader, 'Metallic'), inputOf(shader, 'Roughness')];
    // An image that is split into channels is taken to be packed as in glTF.
    const isPacked = [metallic, roughness].some((input) => feeding(/^Separate/, input));
    const images = {
      MetallicRoughnessMap: isPacked ? (imageOf(roughness) ?? imageOf(metallic)) : undefined,
      MetallicMap: isPacked ? undefined : imageOf(metallic),
      RoughnessMap: isPacked ? undefined : imageOf(roughness),
      BaseColorMap: imageOf(base),
      EmissiveMap: strength > 0 ? imageOf(emission) : undefined,
      NormalMap: imageOf(normal && inputOf(normal, 'Color')),
    };
    const vertexColors = feeding(/^(VertexColor|Attribute)/, base) !== undefined;
    const alphaFromImage = imageOf(inputOf(shader, 'Alpha')) !== undefined;
    const alpha = alphaFromImage ? 1 : scalar('Alpha', 1);
    const isShown = (node: BlendStruct): boolean =>
      node === shader ||
      /^(NormalMap|UVMap|TexCoord|RGB|VertexColor|Attribute|NodeReroute|Separate\w+)$/.test(kindOf(node)) ||
      Object.values(images).some((image) => image && image.block === node.target('id'));
    return {
      color: [
        ...(images.BaseColorMap || vertexColors ? [1, 1, 1] : rgb(base, glows ? [0, 0, 0] : [0.8, 0.8, 0.8])),
        alpha,
      ],
      metallic: imageOf(metallic)
        ? 1
        : scalar('Metallic', Number(/^Bsdf(Glossy|Anisotropic|Metallic)/.test(kindOf(shader)))),
      roughness: kindOf(shader) === 'BsdfDiffuse' || imageOf(roughness) ? 1 : scalar('Roughness', 0.5),
      emissive: (images.EmissiveMap ? [1, 1, 1] : rgb(emission, [0, 0, 0])).map((value) => value * strength),
      transparent: alphaFromImage || alpha < 1,
      vertexColors,
      images,
      leftOut: used.filter((node) => !isShown(node)).map((node) => node.text('name')),
    };
  }

  /** Every node that an input depends on, the nearest first. */
  #upstream(input: BlendStruct | undefined): BlendStruct[] {
    const found = new Map<Block, BlendStruct>();
    const visit = (socket: BlendStruct | undefined): void => {
      const node = socket && this.#sources.get(socket.block);
      if (node && !found.has(node.block)) found.set(node.block, node);
    };
    visit(input);
    for (const node of found.values()) node.list('inputs').forEach(visit);
    return [...found.values()];
  }
}

function kindOf(node: BlendStruct): string {
  return node.text('idname').replace('ShaderNode', '');
}

function inputOf(node: BlendStruct, ...names: string[]): BlendStruct | undefined {
  return node.list('inputs').find((socket) => names.includes(socket.text('name')));
}

function defaultOf(socket: BlendStruct | undefined, fallback: number[]): number[] {
  const type = fallback.length > 1 ? 'bNodeSocketValueRGBA' : 'bNodeSocketValueFloat';
  return socket?.ref('default_value', { type })?.numbers('value', fallback) ?? fallback;
}
