/** The factors that glTF does not confine to the range from 0 to 1. */
const RANGES: [names: RegExp, least: number][] = [
  [/NormalScale$|^AnisotropyRotation$/, -Infinity],
  [/IndexOfRefraction$/, 1],
  [/^(EmissiveIntensity|SpecularTint|Thickness|AttenuationDistance|Dispersion|IridescenceThickness\w+)$/, 0],
];

/** The nearest value that glTF allows for a factor, which is named by its parameter. */
export function clampFactor(parameter: string, value: number): number {
  // It stands for an infinite index.
  if (parameter === 'IndexOfRefraction' && value === 0) return 0;
  const least = RANGES.find(([names]) => names.test(parameter))?.[1];
  return Math.min(Math.max(value || 0, least ?? 0), least === undefined ? 1 : Number.MAX_VALUE);
}
