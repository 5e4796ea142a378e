// Draws splats by brute force from their definitions, in doubles, sharing nothing with the engine's way.
import { SplatCloud, SplatData } from '@engine/effects';
import { mat4, vec3 } from 'gl-matrix';

const PLAIN = { position: [0, 0, 0], scale: [0.3, 0.3, 0.3], rotation: [0, 0, 0, 1], srgb: [1, 1, 1], opacity: 1 };
const FLOOR = Math.exp(-4);

export const described = new WeakMap();

export function cloudOf(list, options = {}) {
  const splats = list.map((splat) => ({ ...PLAIN, ...splat }));
  const fill = (splat, i) => {
    const { harmonics = Array(45).fill(0), ...rest } = splats[i];
    Object.assign(splat, rest).harmonics.set(harmonics);
  };
  const data = new SplatData(splats.length, fill, { harmonics: list.some((splat) => splat.harmonics), ...options });
  described.set(data, { splats, ...options });
  return new SplatCloud('cloud', data);
}

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

function legendre(l, m, z) {
  if (l < m) return 0;
  if (l === m) return ((-1) ** m * factorial(2 * m) * (1 - z * z) ** (m / 2)) / (2 ** m * factorial(m));
  return ((2 * l - 1) * z * legendre(l - 1, m, z) - (l + m - 1) * legendre(l - 2, m, z)) / (l - m);
}

/** The real spherical harmonics of degrees 1 to 3, with the Condon-Shortley phase. */
function harmonicsAt([x, y, z]) {
  return [1, 2, 3].flatMap((l) =>
    Array.from({ length: 2 * l + 1 }, (_, i) => {
      const m = Math.abs(i - l);
      const size = Math.sqrt((((2 * l + 1) / (4 * Math.PI)) * factorial(l - m)) / factorial(l + m)) * legendre(l, m, z);
      return m === 0 ? size : Math.SQRT2 * size * (i < l ? Math.sin : Math.cos)(m * Math.atan2(y, x));
    }),
  );
}

function project(cloud, splat, camera, antialiased) {
  const world = cloud.getWorldMatrix(new Float64Array(16));
  const toScreen = (point) => camera.getScreenCoordinates(vec3.transformMat4([], point, world));
  const [x, y] = toScreen(splat.position);
  const rotation = splat.rotation.map((part) => part / Math.hypot(...splat.rotation));
  let [a, b, c] = [0, 0, 0];
  for (const [axis, size] of splat.scale.entries()) {
    const step = vec3.transformQuat([], [0, 0, 0].with(axis, 1e-4), rotation);
    const moved = toScreen(vec3.add([], splat.position, step));
    const [dx, dy] = [(moved[0] - x) * size * 1e4, (moved[1] - y) * size * 1e4];
    [a, b, c] = [a + dx * dx, b + dx * dy, c + dy * dy];
  }
  const blur = antialiased ? 0.1 : 0.3;
  const determinant = (a + blur) * (c + blur) - b * b;
  const opacity = splat.opacity * cloud.color[3] * (antialiased ? Math.sqrt((a * c - b * b) / determinant) : 1);
  const centre = vec3.transformMat4([], splat.position, world);
  const eye = camera.isParallelProjection ? vec3.sub([], centre, camera.direction) : camera.location;
  const sight = vec3.sub([], splat.position, vec3.transformMat4([], eye, mat4.invert([], world)));
  const weights = harmonicsAt(vec3.normalize([], sight));
  const shine = (channel) =>
    weights.reduce((sum, weight, i) => sum + weight * (splat.harmonics?.[3 * i + channel] ?? 0), 0);
  const color = splat.srgb.map((value, i) => Math.max(value + shine(i), 0) * cloud.color[i] ** (1 / 2.2));
  const depth = camera.distanceToNearPlane(centre) + camera.frustumNear;
  const alphaAt = (px, py) => {
    const [dx, dy] = [px - x, py - y];
    const distance = ((c + blur) * dx * dx - 2 * b * dx * dy + (a + blur) * dy * dy) / determinant;
    return (opacity * Math.max(Math.exp(-distance / 2) - FLOOR, 0)) / (1 - FLOOR);
  };
  return { depth, color, alphaAt };
}

export const toLight = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
export const toDisplay = (light) => (light < 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);

/**
 * The colour of a pixel, counted from the bottom left, from 0 to 255 and times its alpha. `panes` face the camera, each
 * with a `depth`, a linear `color` with alpha, and `covers(x, y)`. They blend in light, as meshes do.
 */
export function oracleOf(clouds, camera, background, panes = []) {
  const splats = clouds.flatMap((cloud) => {
    const { splats, antialiased } = described.get(cloud.data);
    return splats.map((splat) => project(cloud, splat, camera, antialiased));
  });
  const layers = [...splats, ...panes]
    .filter(({ depth }) => depth > camera.frustumNear)
    .sort((a, b) => b.depth - a.depth);
  return (x, y) => {
    let pixel = [0, 1, 2].map((i) => toDisplay(background[i]) * background[3]).concat(background[3]);
    for (const { color, alphaAt, covers } of layers) {
      const alpha = alphaAt ? alphaAt(x + 0.5, y + 0.5) : covers(x, y) * color[3];
      const mix = (under, i) => under + ((i < 3 ? color[i] : 1) - under) * alpha;
      pixel = pixel.map(alphaAt ? mix : (under, i) => toDisplay(mix(toLight(under), i)));
    }
    return pixel.map((value) => 255 * Math.min(value, 1));
  };
}
