import { LIT_FILE, UNLIT_FILE, VERTEX_FILE } from './folder.js';
import { MESH_UV } from './input-nodes.js';
import { IMPORT_MESH } from './mesh-library.js';
import type { FunctionFile } from './node-table.js';

const NORMAL = [
  'vec3',
  "The direction in which the surface faces. The mesh's own, unless connected.",
  'Mesh_worldNormal()',
] as const;
const NEW_NORMAL = { result: ['vec3', 'A normal, for PBR Output or Fresnel.'] } as const;
const ALPHA = ['float', '[0..1] Opacity. It shows when the material blends.', '1.0'] as const;
const CUTOFF = ['float', '[0..1] Where alpha is below this, there is a hole.', '0.0'] as const;
const PIXEL = { color: ['vec4', 'The colour of the pixel.'] } as const;

export const NORMAL_NODES = {
  file: 'Library/Surface.frag',
  shared: IMPORT_MESH,
  nodes: {
    NormalMap: {
      doc: 'Adds fine relief from a normal map. The mesh needs no tangents.',
      inputs: {
        image: ['sampler2D', 'A texture parameter that holds data, not colour.'],
        uv: MESH_UV,
        strength: ['float', '[0..4] How deep the relief looks.', '1.0'],
        flipGreen: ['bool', 'For maps made the DirectX way.', 'false'],
      },
      outputs: NEW_NORMAL,
      code: `vec3 normal = Mesh_worldNormal();
vec3 bump = texture(image, uv).xyz * 2.0 - 1.0;
bump.xy *= vec2(strength, flipGreen ? -strength : strength);
vec3 tangent = Mesh_unit(Mesh_slope(uv.x, normal));
vec3 bitangent = Mesh_unit(Mesh_slope(uv.y, normal));
// A map that was baked with the mesh's tangents is exact only with them.
vec3 own = Mesh_unit(Mesh_vWorldTangent.xyz - normal * dot(normal, Mesh_vWorldTangent.xyz));
if (uv == Mesh_uv() && dot(own, own) > 0.0) {
  tangent = own;
  bitangent = cross(normal, own) * (Mesh_vWorldTangent.w < 0.0 == gl_FrontFacing ? -1.0 : 1.0);
}
if (!gl_FrontFacing) bump.xy = -bump.xy;
return normalize(mat3(tangent, bitangent, normal) * bump);`,
    },
    Bump: {
      doc: 'Adds relief from any number, such as noise.',
      inputs: {
        height: ['float', 'How high the surface is here.', '0.0'],
        strength: ['float', '[0..0.5] The height of 1, in units of the scene.', '0.05'],
        normal: NORMAL,
      },
      outputs: NEW_NORMAL,
      code: 'return normalize(normal - strength * Mesh_slope(height, normal));',
    },
    FlatShading: {
      doc: 'The normal of each triangle, for a faceted look. It follows displacement.',
      inputs: {},
      outputs: NEW_NORMAL,
      code: 'return Mesh_facetNormal();',
    },
  },
} as const satisfies FunctionFile;

export const VERTEX_NODES = {
  file: VERTEX_FILE,
  shared: IMPORT_MESH,
  nodes: {
    VertexOutput: {
      doc: 'Places the mesh, and hands it to the other nodes. A graph needs one.',
      inputs: {
        displacement: ['float', '[-1..1] Pushes the surface outward.', '0.0'],
        offset: ['vec3', 'Moves the surface in any direction of the model.', 'vec3(0.0, 0.0, 0.0)'],
      },
      outputs: { position: ['vec4', 'Where the vertex is on the screen.'] },
      global: 'position',
      code: 'position = Mesh_place(offset + Mesh_normal() * displacement);',
    },
  },
} as const satisfies FunctionFile;

export const UNLIT_NODES = {
  file: UNLIT_FILE,
  nodes: {
    UnlitOutput: {
      doc: 'Shows a colour as it is, whatever the lights do.',
      inputs: {
        baseColor: ['vec3', '[color] The colour.', 'vec3(1.0, 1.0, 1.0)'],
        alpha: ALPHA,
        cutoff: CUTOFF,
        glow: ['vec3', '[color] Its halo, where a bloom filter makes objects glow.', 'vec3(0.0, 0.0, 0.0)'],
      },
      outputs: PIXEL,
      global: 'color',
      code: `if (alpha < cutoff) discard;
#ifdef GLOW_PASS
color = vec4(glow, alpha);
#else
color = vec4(baseColor, alpha);
#endif`,
    },
  },
} as const satisfies FunctionFile;

const WHITE = 'vec3(1.0, 1.0, 1.0)';

export const LIT_NODES = {
  file: LIT_FILE,
  shared: `${IMPORT_MESH}\n#import "Common/ShaderLib/PBRShading.glsllib"`,
  nodes: {
    PBROutput: {
      doc: "A lit, physically based surface, with the scene's lights, shadows and reflections.",
      inputs: {
        baseColor: ['vec3', '[color] The colour of the paint or the metal.', 'vec3(0.8, 0.8, 0.8)'],
        metallic: ['float', '[0..1] 1 for bare metal, and 0 for all else.', '0.0'],
        roughness: ['float', '[0..1] 0 is a mirror, and 1 is chalk.', '0.5'],
        normal: NORMAL,
        emission: ['vec3', '[color] Light that the surface gives off. It is also what glows.', 'vec3(0.0, 0.0, 0.0)'],
        occlusion: ['float', '[0..1] 0 keeps ambient light out, as in a crack.', '1.0'],
        alpha: ALPHA,
        cutoff: CUTOFF,
        indexOfRefraction: [
          'float',
          '[1..2.5] How strongly all but metal mirrors and bends light. Glass has 1.5.',
          '1.5',
        ],
        specularStrength: ['float', '[0..1] Scales what all but metal mirrors.', '1.0'],
        specularTint: ['vec3', '[color] Tints that, where it is seen straight on.', WHITE],
        clearCoat: ['float', '[0..1] A varnish, which ignores the normal.', '0.0'],
        clearCoatRoughness: ['float', '[0..1] Of the varnish.', '0.0'],
        sheenColor: ['vec3', '[color] The soft rim of cloth.', 'vec3(0.0, 0.0, 0.0)'],
        sheenRoughness: ['float', '[0..1] How far the rim spreads.', '0.5'],
        iridescence: ['float', '[0..1] The colours of a thin film, as on a soap bubble.', '0.0'],
        filmThickness: ['float', '[0..1200] In nanometres. It chooses the colours.', '400.0'],
        filmIndex: ['float', "[1..2.5] The film's index of refraction.", '1.3'],
        anisotropy: ['float', '[0..1] Stretches highlights along u, as on brushed metal.', '0.0'],
        anisotropyRotation: ['float', '[0..3.1416] Turns that direction towards v.', '0.0'],
        transmission: ['float', "[0..1] Glass. To see the scene through it, set the material's transparent.", '0.0'],
        diffuseTransmission: ['float', '[0..1] Lets light from behind glow through, as in a leaf.', '0.0'],
        diffuseTransmissionColor: ['vec3', '[color] The colour of that glow.', WHITE],
        thickness: ['float', '[0..2] Of the glass or the leaf, in units of the scene. At 0, nothing is bent.', '0.0'],
        attenuationColor: ['vec3', '[color] What white light turns into over the attenuation distance.', WHITE],
        attenuationDistance: ['float', '[0..2] At 0, nothing is absorbed.', '1.0'],
        dispersion: ['float', '[0..10] Splits what is seen through thick glass into colours.', '0.0'],
      },
      outputs: PIXEL,
      global: 'color',
      code: `PBRSurface surface = PBR_surface(Mesh_worldPosition(), Mesh_worldNormal());
surface.albedo = baseColor;
surface.metallic = clamp(metallic, 0.0, 1.0);
surface.roughness = clamp(roughness, 0.0, 1.0);
surface.normal = normalize(normal);
surface.emissive = emission;
surface.occlusion = occlusion;
float amplitude = (indexOfRefraction - 1.0) / (indexOfRefraction + 1.0);
surface.reflectance = min(amplitude * amplitude * specularTint, 1.0);
#ifdef PBR_SPECULAR
surface.specularStrength = clamp(specularStrength, 0.0, 1.0);
#endif
#ifdef CLEARCOAT
surface.clearCoat = clearCoat;
surface.clearCoatRoughness = clamp(clearCoatRoughness, 0.0, 1.0);
#endif
#ifdef PBR_SHEEN
surface.sheenColor = sheenColor;
surface.sheenRoughness = sheenRoughness;
#endif
#ifdef PBR_IRIDESCENCE
surface.iridescence = clamp(iridescence, 0.0, 1.0);
surface.filmThickness = filmThickness;
surface.filmIndexOfRefraction = filmIndex;
#endif
#ifdef PBR_ANISOTROPY
vec3 alongU = Mesh_unit(Mesh_slope(Mesh_uv().x, surface.geometryNormal));
vec3 alongV = Mesh_unit(Mesh_slope(Mesh_uv().y, surface.geometryNormal));
PBR_setAnisotropy(surface, anisotropy, alongU * cos(anisotropyRotation) + alongV * sin(anisotropyRotation));
#endif
#ifdef PBR_REFRACTION
surface.transmission = clamp(transmission, 0.0, 1.0);
surface.indexOfRefraction = indexOfRefraction;
surface.dispersion = dispersion;
#endif
#ifdef PBR_DIFFUSE_TRANSMISSION
surface.diffuseTransmission = clamp(diffuseTransmission, 0.0, 1.0);
surface.diffuseTransmissionColor = diffuseTransmissionColor;
#endif
#ifdef LIGHTS_FROM_BEHIND
surface.thickness = vec3(thickness);
surface.attenuationColor = attenuationColor;
surface.attenuationDistance = attenuationDistance;
#endif
#if defined(GLOW_PASS)
color = vec4(emission, alpha);
#elif defined(GBUFFER_PASS)
GBuffer_write(surface);
#elif defined(PBR_REFRACTION)
color = PBR_pixel(PBR_leaving(surface, Mesh_toViewer()), alpha);
#else
color = vec4(PBR_shade(surface), alpha);
#endif
if (alpha < cutoff) discard;`,
    },
  },
} as const satisfies FunctionFile;
