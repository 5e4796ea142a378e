import { Material, type MaterialDef, type TechniqueDef } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';

/** As `compileTechnique` takes them. */
export type SetParameters = Readonly<Record<string, number | true>>;

export interface TechniqueReport {
  /** Those that compiled, of: no defines, all that can be set together, and each of the rest alone. */
  readonly variants: readonly SetParameters[];
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** Every parameter that drives a define. A number takes its default, or 1. */
export function allDefines(def: MaterialDef, technique: TechniqueDef): SetParameters {
  const defaults = new Material(def);
  const set: Record<string, number | true> = {};
  for (const { parameter } of technique.defines) {
    if (parameter === undefined) continue;
    const type = def.parameters.get(parameter)?.type;
    set[parameter] = type === 'Int' || type === 'Float' ? Number(defaults.get(parameter) ?? 1) : true;
  }
  return set;
}

/**
 * Compiles a technique with no defines and with all. Defines may exclude each other, so one that compiles alone but not
 * with the rest is a warning. One that compiles neither way is an error.
 */
export async function checkTechnique(def: MaterialDef, technique: TechniqueDef): Promise<TechniqueReport> {
  const variants: SetParameters[] = [];
  const errors: string[] = [];
  const warnings = new Set<string>();
  const faultWith = async (set: SetParameters): Promise<string | undefined> => {
    try {
      for (const mismatch of (await compileTechnique(def, technique, set)).mismatches) warnings.add(mismatch);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  };

  const bareFault = await faultWith({});
  if (bareFault) errors.push(`with no defines: ${bareFault}`);
  else variants.push({});

  const all = allDefines(def, technique);
  const together = await largestSet(all, faultWith);
  if (Object.keys(together).length > 0) variants.push(together);
  for (const [name, value] of Object.entries(all)) {
    if (name in together) continue;
    const fault = await faultWith({ [name]: value });
    if (fault === undefined) {
      variants.push({ [name]: value });
      warnings.add(`${name} cannot be set with all the rest: ${await faultWith({ ...together, [name]: value })}`);
    } else if (fault !== bareFault) {
      errors.push(`with ${name} set: ${fault}`);
    }
  }
  return { variants, errors, warnings: [...warnings] };
}

/** Adds parameters one by one while the shader compiles, again and again, for one may need another that comes later. */
async function largestSet(
  all: SetParameters,
  faultWith: (set: SetParameters) => Promise<string | undefined>,
): Promise<SetParameters> {
  if (!(await faultWith(all))) return all;
  let set: SetParameters = {};
  for (let before: SetParameters | undefined; before !== set; ) {
    before = set;
    for (const [name, value] of Object.entries(all)) {
      const larger = { ...set, [name]: value };
      if (!(name in set) && !(await faultWith(larger))) set = larger;
    }
  }
  return set;
}
