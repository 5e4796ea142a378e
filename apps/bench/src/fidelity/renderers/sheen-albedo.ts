const STEPS = 48;

/** The fitted exponent of KHR_materials_sheen's shadowing term. */
function fit(cosine: number, alpha: number): number {
  const mixed = (rough: number, smooth: number): number => rough + (smooth - rough) * (1 - alpha) ** 2;
  const curve = mixed(21.5473, 25.3245) / (1 + mixed(3.82987, 3.32435) * cosine ** mixed(0.19823, 0.16801));
  return curve + mixed(-1.9776, -1.27393) * cosine + mixed(-4.32054, -4.85967);
}

function shadowing(cosine: number, alpha: number): number {
  return Math.exp(cosine < 0.5 ? fit(cosine, alpha) : 2 * fit(0.5, alpha) - fit(1 - cosine, alpha));
}

/** The share of light that a white sheen reflects, summed from the specification's BRDF. */
export function sheenAlbedo(viewCosine: number, roughness: number): number {
  const alpha = roughness ** 2;
  const viewSine = Math.sqrt(1 - viewCosine ** 2);
  let sum = 0;
  for (let ring = 0.5; ring < STEPS; ring++) {
    const cosine = ring / STEPS;
    const visibility = 1 / ((1 + shadowing(viewCosine, alpha) + shadowing(cosine, alpha)) * 4 * viewCosine * cosine);
    for (let turn = 0.5; turn < STEPS; turn++) {
      const between = viewCosine * cosine + viewSine * Math.sqrt(1 - cosine ** 2) * Math.cos((Math.PI * turn) / STEPS);
      const halfSineSquared = Math.max(1 - (viewCosine + cosine) ** 2 / (2 + 2 * between), 0);
      sum += (2 + 1 / alpha) * halfSineSquared ** (0.5 / alpha) * Math.min(visibility, 1) * cosine;
    }
  }
  return sum / STEPS ** 2;
}
