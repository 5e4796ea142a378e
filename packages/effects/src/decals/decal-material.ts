import {
  type ColorInput,
  InvalidArgumentError,
  Material,
  MaterialDef,
  type RenderState,
  type Texture,
} from '@engine/core';

/** A polygon offset, which prevents z-fighting with the surface. */
export const OVER_THE_SURFACE: RenderState = { polyOffset: [-1, -4] };

const DECAL = /* @__PURE__ */ MaterialDef.define({
  name: 'Decal',
  parameters: {
    Color: 'Color',
    ColorMap: 'Texture2D',
    NormalMap: 'Texture2D',
    Roughness: 'Float',
    Metallic: 'Float',
    Emissive: 'Color',
    NumberOfBones: 'Int',
    BoneMatrices: 'Matrix4Array',
    NumberOfMorphTargets: 'Int',
    MorphWeights: 'FloatArray',
  },
  defaults: { Color: [1, 1, 1, 1], Roughness: 0.7 },
  linear: ['NormalMap'],
  defines: {
    COLOR_MAP: 'ColorMap',
    NORMAL_MAP: 'NormalMap',
    NUM_BONES: 'NumberOfBones',
    NUM_MORPH_TARGETS: 'NumberOfMorphTargets',
  },
  renderState: { blend: 'Alpha', depthWrite: false },
  vertex: /* glsl */ `
    #import "Common/ShaderLib/Skinning.glsllib"
    #import "Common/ShaderLib/MorphAnim.glsllib"
    uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix;
    uniform mat3 g_WorldNormalMatrix;
    in vec3 inPosition, inNormal;
    in vec2 inTexCoord, inDecalEdge;
    out vec3 position, normal;
    out vec4 inBox;

    void main() {
      vec4 place = vec4(inPosition, 1.0);
      vec3 facing = inNormal;
    #ifdef NUM_MORPH_TARGETS
      Morph_Compute(place, facing);
    #endif
    #ifdef NUM_BONES
      Skinning_Compute(place, facing);
    #endif
      place = g_WorldMatrix * place;
      position = place.xyz;
      normal = g_WorldNormalMatrix * facing;
      inBox = vec4(inTexCoord, inDecalEdge);
      gl_Position = g_ViewProjectionMatrix * place;
    }`,
  fragment: /* glsl */ `
    #import "Common/ShaderLib/PBRShading.glsllib"
    uniform sampler2D m_ColorMap, m_NormalMap;
    uniform vec4 m_Color, m_Emissive;
    uniform float m_Roughness, m_Metallic;
    in vec3 position, normal;
    in vec4 inBox;
    out vec4 color;

    void main() {
      vec2 uv = inBox.xy;
      vec3 right = dFdx(position), above = dFdy(position);
      vec3 facing = normalize(dot(normal, normal) > 0.0 ? normal : cross(right, above));
      vec4 paint = m_Color;
    #ifdef COLOR_MAP
      paint *= texture(m_ColorMap, uv);
    #endif
      PBRSurface surface = PBR_surface(position, facing);
    #ifdef NORMAL_MAP
      // The directions in which u and v grow on the surface.
      mat2x3 across = mat2x3(cross(above, facing), cross(facing, right));
      vec3 alongU = across * vec2(dFdx(uv.x), dFdy(uv.x)), alongV = across * vec2(dFdx(uv.y), dFdy(uv.y));
      vec3 bump = 2.0 * texture(m_NormalMap, uv).xyz - 1.0;
      bump.xy /= max(vec2(length(alongU), length(alongV)), 1e-30);
      surface.normal = normalize(mat3(alongU, alongV, facing) * bump);
    #endif
      vec2 inside = clamp(0.5 + (0.5 - abs(uv - 0.5)) / max(fwidth(uv), 1e-9), 0.0, 1.0);
      paint.a *= inside.x * inside.y * smoothstep(1.0, 0.8, abs(inBox.z)) * clamp(inBox.w, 0.0, 1.0);
      if (paint.a < 0.002) discard;
      surface.albedo = paint.rgb;
      surface.roughness = m_Roughness;
      surface.metallic = m_Metallic;
      surface.emissive = m_Emissive.rgb * paint.rgb;
      color = vec4(PBR_shade(surface), paint.a);
    }`,
});

/** Each is the material's parameter of that name, with a capital first letter. */
export interface DecalMaterialOptions {
  /** The picture. Its alpha is the decal's shape. */
  readonly colorMap?: Texture;
  /** Multiplies `colorMap`. White by default. */
  readonly color?: ColorInput;
  /** With green pointing up. */
  readonly normalMap?: Texture;
  /** 0.7 by default. */
  readonly roughness?: number;
  /** 0 by default. */
  readonly metallic?: number;
  /** The decal's colour times this is given off as light. Black by default. */
  readonly emissive?: ColorInput;
}

const OPTIONS = ['colorMap', 'color', 'normalMap', 'roughness', 'metallic', 'emissive'];

/** A lit, blended material that ends at a decal's edges, and fades where the surface turns away or leaves its box. */
export function createDecalMaterial(options: DecalMaterialOptions = {}): Material {
  const material: Material = new Material(DECAL);
  material.transparent = true;
  for (const [name, value] of Object.entries(options)) {
    if (!OPTIONS.includes(name)) throw new InvalidArgumentError(`createDecalMaterial has no option "${name}".`);
    if (value !== undefined) material.set(name[0].toUpperCase() + name.slice(1), value);
  }
  return material;
}
