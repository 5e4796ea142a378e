import { addRoot, type Builder, type Json, type Paint } from './builder.js';
import { BALL, WALL } from './shapes.js';
import { addLight, aimed, BACKDROP, type Lighting } from './stage.js';

export interface GeneratedCase {
  /** With `feature` false, builds what a renderer that ignored the feature would see. */
  build(builder: Builder, feature: boolean): void;
  /** The same picture in terms that Khronos' renderer has, where it lacks the feature itself. */
  buildForKhronos?(builder: Builder): void;
  /** Where the feature shows under only one. */
  readonly only?: Lighting;
}

const CORNERS = [-1.05, 1.05].flatMap((y) => [-1.05, 1.05].map((x) => [x, -y, 0]));

const wave = (t: number, count: number): number => 0.5 + 0.5 * Math.sin(2 * Math.PI * count * t);
/** Each channel has a pattern of its own, so that reading the wrong one shows. */
const channels: Paint = (u, v) => [wave(u, 4), wave(v, 3), wave(u + v, 3), 0.3 + 0.7 * wave(u - v, 3)];
const colours: Paint = (u, v) => channels(u, v).slice(0, 3);
const bumps: Paint = (u, v) => [0.25 + 0.5 * wave(u, 8), 0.25 + 0.5 * wave(v, 5), 0.92];
const swirl: Paint = (u, v) => [wave(u + 0.125, 2), wave(u, 2), 0.4 + 0.6 * wave(v, 2)];
const turned = { extensions: { KHR_texture_transform: { offset: [0.2, 0.1], rotation: 0.5, scale: [2, 1] } } };

function surface(color: number[], metallicFactor: number, roughnessFactor: number, extra: Json = {}): Json {
  return { pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor, roughnessFactor, ...extra } };
}

/** Something to see through glass. */
function addBackdrop(builder: Builder): void {
  const paint: Paint = (u, v) =>
    (Math.floor(16 * u) + Math.floor(16 * v)) % 2 ? [0.9, 0.9, 0.9] : [0.3 * u, 0.1, 0.3 * v];
  const material = surface([1, 1, 1], 0, 1, { baseColorTexture: builder.texture(paint) });
  const node = { name: BACKDROP, translation: [0, 0, -2.5], scale: [6, 6, 6] };
  builder.add(WALL, { ...material, extensions: { KHR_materials_unlit: {} } }, node);
}

type Material = (t: number, builder: Builder) => Json;

/** Four balls, over which `t` runs from 0 to 1. `feature` gives the parts of the material that are under test. */
function balls(
  base: Material,
  feature: Material,
  { backdrop = false, only = undefined as Lighting | undefined } = {},
): GeneratedCase {
  return {
    only,
    build(builder, hasFeature) {
      for (const [i, translation] of CORNERS.entries()) {
        const [plain, added] = [base(i / 3, builder), hasFeature ? feature(i / 3, builder) : {}];
        const extensions = { ...(plain.extensions as Json), ...(added.extensions as Json) };
        builder.add(BALL, { ...plain, ...added, extensions }, { translation });
      }
      if (backdrop) addBackdrop(builder);
    },
  };
}

function layer(name: string, values: Material): Material {
  return (t, builder) => ({ extensions: { [`KHR_materials_${name}`]: values(t, builder) } });
}

const clay: Material = () => surface([0.6, 0.25, 0.15], 0, 0.6);
const dark: Material = (t) => surface([0.03, 0.03, 0.06], 0, 0.35 + 0.2 * t);
const steel: Material = (t) => surface([0.8, 0.8, 0.8], 1, 0.3 + 0.2 * t);
const clear = (roughness: number): Json => ({
  ...surface([1, 1, 1], 0, roughness),
  extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
});
const solidGlass: Material = () => ({
  ...clear(0),
  extensions: { ...(clear(0).extensions as Json), KHR_materials_volume: { thicknessFactor: 1.5 } },
});
const THROUGH = { backdrop: true };

const fromSrgb = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

function translucentBalls(color: Paint): GeneratedCase {
  return balls(
    clay,
    layer('diffuse_transmission', (_, builder) => ({
      diffuseTransmissionFactor: 1,
      diffuseTransmissionTexture: builder.texture(channels),
      diffuseTransmissionColorTexture: builder.texture(color, turned),
    })),
  );
}

function lamp(light: Json, plain: Json): GeneratedCase {
  return {
    only: 'lights',
    build(builder, feature) {
      builder.add(WALL, surface([0.8, 0.8, 0.8], 0, 0.6), { scale: [2.4, 2.4, 2.4] });
      builder.add(BALL, surface([0.8, 0.5, 0.2], 0, 0.4), { translation: [1, -1, 0.3], scale: [0.6, 0.6, 0.6] });
      addLight(builder.file, feature ? light : plain, aimed([-0.6, 0.6, 1.6], [0.2, -0.2, 0]));
    },
  };
}

const BOXES = CORNERS.map((translation, i) => ({
  translation,
  rotation: [0, 0, Math.sin(0.4 * i), Math.cos(0.4 * i)],
  scale: [1, 0.5 + 0.1 * i, 0.7],
}));

const instancing: GeneratedCase = {
  build(builder, feature) {
    const column = (key: keyof (typeof BOXES)[number]): number =>
      builder.accessor(Float32Array.from(BOXES.flatMap((box) => box[key])), BOXES[0][key].length);
    const attributes = { TRANSLATION: column('translation'), ROTATION: column('rotation'), SCALE: column('scale') };
    builder.add(BALL, clay(0, builder), feature ? { extensions: { EXT_mesh_gpu_instancing: { attributes } } } : {});
  },
  buildForKhronos(builder) {
    const mesh = builder.mesh(BALL, clay(0, builder));
    for (const box of BOXES) addRoot(builder.file, { mesh, ...box });
  },
};

export const GENERATED_CASES: Record<string, GeneratedCase> = {
  dielectric: balls(clay, (t) => surface([0.1, 0.3, 0.7], 0, 0.2 + 0.8 * t)),
  metal: balls(clay, (t) => surface([1, 0.77, 0.34], 1, 0.2 + 0.8 * t)),
  mirror: balls(steel, () => surface([0.9, 0.9, 0.9], 1, 0), { only: 'environment' }),
  polished: balls(steel, (t) => surface([0.9, 0.9, 0.9], 1, 0.05 + 0.1 * t), { only: 'environment' }),
  maps: balls(clay, (_, builder) =>
    surface([1, 1, 1], 1, 1, {
      baseColorTexture: builder.texture(colours, turned),
      metallicRoughnessTexture: builder.texture((u, v) => [0, 0.3 + 0.6 * wave(v, 3), wave(u, 3)], { texCoord: 1 }),
    }),
  ),
  'normal-map': balls(clay, (t, builder) => ({ normalTexture: builder.texture(bumps, { scale: 0.6 + t }) })),
  occlusion: balls(clay, (t, builder) => ({ occlusionTexture: builder.texture(colours, { strength: 0.5 + t / 2 }) }), {
    only: 'environment',
  }),
  emission: balls(dark, (t, builder) => ({
    emissiveFactor: [0.2, 0.2, 0.2],
    emissiveTexture: builder.texture(colours),
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 1 + 4 * t } },
  })),
  'point-light': lamp({ type: 'point', intensity: 7 }, { type: 'directional', intensity: 2 }),
  'light-range': lamp({ type: 'point', intensity: 9, range: 3 }, { type: 'point', intensity: 9 }),
  'spot-light': lamp(
    { type: 'spot', intensity: 9, spot: { innerConeAngle: 0.3, outerConeAngle: 0.8 } },
    { type: 'point', intensity: 9 },
  ),
  ior: balls(
    dark,
    layer('ior', (t) => ({ ior: [1, 2, 2.5, 3][3 * t] })),
  ),
  clearcoat: balls(
    dark,
    layer('clearcoat', (t) => ({ clearcoatFactor: 1, clearcoatRoughnessFactor: 0.2 + 0.5 * t })),
  ),
  'clearcoat-maps': balls(
    dark,
    layer('clearcoat', (_, builder) => ({
      clearcoatFactor: 1,
      clearcoatTexture: builder.texture(colours),
      clearcoatRoughnessFactor: 1,
      clearcoatRoughnessTexture: builder.texture((_u, v) => [0, 0.25 + 0.4 * wave(v, 2), 0], turned),
      clearcoatNormalTexture: builder.texture(bumps),
    })),
  ),
  specular: balls(
    dark,
    layer('specular', (t) => ({ specularFactor: 0.2 + 0.8 * t, specularColorFactor: [8, 1, 4 * t] })),
  ),
  'specular-maps': balls(
    dark,
    layer('specular', (_, builder) => ({
      specularTexture: builder.texture(channels),
      specularColorFactor: [8, 8, 8],
      specularColorTexture: builder.texture(colours, turned),
    })),
  ),
  sheen: balls(
    dark,
    layer('sheen', (t) => ({ sheenColorFactor: [0.9, 0.5, 0.7], sheenRoughnessFactor: 0.3 + 0.7 * t })),
  ),
  'sheen-maps': balls(
    clay,
    layer('sheen', (_, builder) => ({
      sheenColorFactor: [1, 1, 1],
      sheenColorTexture: builder.texture(colours, turned),
      sheenRoughnessFactor: 1,
      sheenRoughnessTexture: builder.texture(channels),
    })),
  ),
  iridescence: balls(
    (t) => surface([0.25, 0.25, 0.25], t > 0.5 ? 1 : 0, 0.4),
    layer('iridescence', (t) => ({
      iridescenceFactor: 1,
      iridescenceIor: 1.8,
      iridescenceThicknessMaximum: 200 + 300 * t,
    })),
  ),
  'iridescence-maps': balls(
    () => surface([0.25, 0.25, 0.25], 1, 0.45),
    layer('iridescence', (_, builder) => ({
      iridescenceFactor: 1,
      iridescenceIor: 1.6,
      iridescenceTexture: builder.texture((u) => [0.5 + 0.5 * wave(u, 4), 0, 0]),
      iridescenceThicknessTexture: builder.texture(colours, turned),
    })),
  ),
  anisotropy: balls(
    steel,
    layer('anisotropy', (t) => ({ anisotropyStrength: 1 - 0.4 * t, anisotropyRotation: 2 * t })),
  ),
  'anisotropy-map': balls(
    steel,
    layer('anisotropy', (_, builder) => ({ anisotropyStrength: 1, anisotropyTexture: builder.texture(swirl) })),
  ),
  transmission: balls(
    (t) => surface([1, 0.9 - 0.5 * t, 0.7], 0, 0.05),
    layer('transmission', (t, builder) => ({
      transmissionFactor: 1 - 0.3 * t,
      transmissionTexture: t > 0.5 ? builder.texture(colours) : undefined,
    })),
    THROUGH,
  ),
  'rough-transmission': balls(
    () => clear(0),
    (t) => clear(0.25 + 0.5 * t),
    THROUGH,
  ),
  volume: balls(
    () => clear(0),
    layer('volume', (t, builder) => ({
      thicknessFactor: 0.5 + 1.5 * t,
      thicknessTexture: t === 1 ? builder.texture(colours) : undefined,
      attenuationColor: [0.9, 0.5, 0.2],
      attenuationDistance: 1.5,
    })),
    THROUGH,
  ),
  dispersion: balls(
    solidGlass,
    layer('dispersion', (t) => ({ dispersion: 4 + 8 * t })),
    THROUGH,
  ),
  'diffuse-transmission': balls(
    clay,
    layer('diffuse_transmission', (t) => ({
      diffuseTransmissionFactor: 0.4 + 0.6 * t,
      diffuseTransmissionColorFactor: [0.3, 0.9, 0.4],
    })),
  ),
  'diffuse-transmission-maps': {
    ...translucentBalls(colours),
    // Version 1.1 reads this colour map as linear, though the specification makes it sRGB.
    buildForKhronos: (builder) => translucentBalls((u, v) => colours(u, v).map(fromSrgb)).build(builder, true),
  },
  'layers-together': balls(
    (t) => surface([0.3, 0.1, 0.1], t, 0.4),
    () => ({
      extensions: {
        KHR_materials_anisotropy: { anisotropyStrength: 0.6 },
        KHR_materials_clearcoat: { clearcoatFactor: 0.7, clearcoatRoughnessFactor: 0.2 },
        KHR_materials_iridescence: { iridescenceFactor: 0.5, iridescenceIor: 1.6 },
        KHR_materials_sheen: { sheenColorFactor: [0.1, 0.3, 0.2], sheenRoughnessFactor: 0.7 },
        KHR_materials_specular: { specularFactor: 0.6 },
      },
    }),
  ),
  instancing,
};
