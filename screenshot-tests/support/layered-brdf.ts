// glTF's material extensions, from their specifications, for one channel. Vectors are in tangent space.
import { vec3 } from 'gl-matrix';

const halfway = (v, l) => vec3.normalize([], vec3.add([], v, l));
const schlick = (f0, cosine) => f0 + (1 - f0) * (1 - cosine) ** 5;
const mix = (a, b, share) => a + (b - a) * share;
const CHANNELS = [0, 1, 2];

function anisotropicGgx(v, l, { Roughness, Anisotropy, AnisotropyRotation }) {
  const [across, along] = [mix(Roughness ** 2, 1, Anisotropy ** 2), Roughness ** 2];
  const [view, light, h] = [v, l, halfway(v, l)].map((each) => vec3.rotateZ([], each, [0, 0, 0], -AnisotropyRotation));
  const density = 1 / (Math.PI * across * along * ((h[0] / across) ** 2 + (h[1] / along) ** 2 + h[2] ** 2) ** 2);
  const lambda = ([x, y, z]) => (Math.sqrt(1 + ((across * x) ** 2 + (along * y) ** 2) / z ** 2) - 1) / 2;
  return density * Math.min(1 / (1 + lambda(view) + lambda(light)) / (4 * v[2] * l[2]), 1);
}

function charlie(v, l, roughness) {
  const alpha = roughness ** 2;
  const [a, b, c, d, e] = [
    [21.5473, 25.3245],
    [3.82987, 3.32435],
    [0.19823, 0.16801],
    [-1.9776, -1.27393],
    [-4.32054, -4.85967],
  ].map(([rough, smooth]) => mix(rough, smooth, (1 - alpha) ** 2));
  const curve = (x) => a / (1 + b * x ** c) + d * x + e;
  const lambda = (x) => Math.exp(x < 0.5 ? curve(x) : 2 * curve(0.5) - curve(1 - x));
  const density = ((2 + 1 / alpha) * (1 - halfway(v, l)[2] ** 2) ** (0.5 / alpha)) / (2 * Math.PI);
  return density * Math.min(1 / ((1 + lambda(v[2]) + lambda(l[2])) * 4 * v[2] * l[2]), 1);
}

/** By brute force, where the shader has a fit. */
function sheenAlbedo(cosine, roughness, steps = 40) {
  const v = [Math.sqrt(1 - cosine ** 2), 0, cosine];
  let sum = 0;
  for (let i = 0; i < steps * steps; i++) {
    const [z, turn] = [((i % steps) + 0.5) / steps, (Math.PI * (Math.floor(i / steps) + 0.5)) / steps];
    const sine = Math.sqrt(1 - z * z);
    sum += charlie(v, [sine * Math.cos(turn), sine * Math.sin(turn), z], roughness) * z;
  }
  return (sum * 2 * Math.PI) / steps ** 2;
}

/** The eye's X, Y and Z over waves per metre, as bell curves: the axis, the height, the centre and the variance. */
const EYE = [
  [0, 5.4856e-13, 1.681e6, 4.3278e9],
  [0, 9.747e-14, 2.2399e6, 4.5282e9],
  [1, 4.4201e-13, 1.7953e6, 9.3046e9],
  [2, 5.2481e-13, 2.2084e6, 6.6121e9],
];
const RGB_OF_XYZ = [
  [3.2404542, -1.5371385, -0.4985314],
  [-0.969266, 1.8760108, 0.041556],
  [0.0556434, -0.2040259, 1.0572252],
];

/** Adds up the exact interference of each wavelength, where the shader has the start of a Fourier series. */
function film(f0, cosine, channel, { IridescenceIndexOfRefraction: index, IridescenceThicknessMax: thickness }) {
  const inside = Math.sqrt(1 - (1 - cosine ** 2) / index ** 2);
  const base = (1 + Math.sqrt(f0)) / (1 - Math.sqrt(f0));
  const amplitude = (from, to, at) => Math.sign(from - to) * Math.sqrt(schlick(((from - to) / (from + to)) ** 2, at));
  const [top, bottom] = [amplitude(1, index, cosine), amplitude(index, base, inside)];
  let [sum, white] = [0, 0];
  for (let waves = 1.2e6; waves < 2.7e6; waves += 5e3) {
    const beat = 2 * top * bottom * Math.cos(2 * Math.PI * waves * 2e-9 * index * thickness * inside);
    for (const [axis, height, centre, variance] of EYE) {
      const weight = RGB_OF_XYZ[channel][axis] * height * Math.exp(-((waves - centre) ** 2) / (2 * variance));
      sum += (weight * (top ** 2 + bottom ** 2 + beat)) / (1 + (top * bottom) ** 2 + beat);
      white += weight;
    }
  }
  return Math.max(sum / white, 0);
}

/** The BSDF of PBRLighting's parameters. A light below the surface shines through it. */
export function layeredBsdf(v, light, channel, material) {
  const { BaseColor, Metallic, SpecularStrength, SpecularTint, Iridescence, SheenColor, SheenRoughness } = material;
  const { DiffuseTransmission, DiffuseTransmissionColor, AttenuationColor, AttenuationDistance, Thickness } = material;
  const l = [light[0], light[1], Math.abs(light[2])];
  const inFront = light[2] > 0;
  const vh = vec3.dot(v, halfway(v, l));
  const reflected = (f0, weight, c) => mix(weight * schlick(f0, vh), film(f0, v[2], c, material), Iridescence);
  const dielectric = CHANNELS.map((c) => reflected(0.04 * SpecularTint[c], SpecularStrength, c));
  const unabsorbed = AttenuationColor[channel] ** (Thickness / AttenuationDistance);
  const scattered = inFront
    ? (1 - DiffuseTransmission) * BaseColor[channel]
    : DiffuseTransmission * DiffuseTransmissionColor[channel] * unabsorbed;
  const lobe = inFront ? anisotropicGgx(v, l, material) : 0;
  const plastic = ((1 - Math.max(...dielectric)) * scattered) / Math.PI + dielectric[channel] * lobe;
  const base = mix(plastic, reflected(BaseColor[channel], 1, channel) * lobe, Metallic);
  const caught = Math.max(sheenAlbedo(v[2], SheenRoughness), sheenAlbedo(l[2], SheenRoughness));
  const sheen = inFront ? SheenColor[channel] * charlie(v, l, SheenRoughness) : 0;
  return sheen + base * (1 - Math.max(...SheenColor) * caught);
}
