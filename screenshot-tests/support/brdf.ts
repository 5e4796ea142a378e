import { vec3 } from 'gl-matrix';

// Appendix B of the glTF 2.0 specification, with its height-correlated visibility, for one channel.

const halfway = (v, l) => vec3.normalize([], vec3.add([], v, l));
const fresnel = (f0, cosine) => f0 + (1 - f0) * (1 - cosine) ** 5;

export function ggx(n, v, l, roughness) {
  const [nl, nv, nh] = [vec3.dot(n, l), vec3.dot(n, v), vec3.dot(n, halfway(v, l))];
  const a2 = roughness ** 4;
  const distribution = a2 / (Math.PI * (nh ** 2 * (a2 - 1) + 1) ** 2);
  const lambda = (cosine) => (Math.sqrt(1 + a2 * (1 / cosine ** 2 - 1)) - 1) / 2;
  return distribution / (1 + lambda(nl) + lambda(nv)) / (4 * nl * nv);
}

/** With KHR_materials_ior and KHR_materials_clearcoat. */
export function brdf(n, v, l, channel, material) {
  const { BaseColor, Metallic, Roughness, IndexOfRefraction: ior, ClearCoat, ClearCoatRoughness } = material;
  const base = BaseColor[channel];
  const vh = vec3.dot(v, halfway(v, l));
  const specular = ggx(n, v, l, Roughness);
  const reflected = fresnel(((ior - 1) / (ior + 1)) ** 2, vh);
  const dielectric = (1 - reflected) * (base / Math.PI) + reflected * specular;
  const under = (1 - Metallic) * dielectric + Metallic * fresnel(base, vh) * specular;
  const coat = (ClearCoat ?? 0) * fresnel(0.04, vec3.dot(n, v));
  return (1 - coat) * under + coat * ggx(n, v, l, ClearCoatRoughness);
}

/** Lambert plus a Blinn highlight that fades with it, as jME's Lighting has them. */
export function phong(n, v, l, channel, { Diffuse, Specular, Shininess }) {
  return (Diffuse[channel] + Specular[channel] * vec3.dot(n, halfway(v, l)) ** Shininess) / Math.PI;
}
