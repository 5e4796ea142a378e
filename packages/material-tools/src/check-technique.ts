import { AssetNotFoundError, Material, type MaterialDef, type TechniqueDef } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';

/** The material parameters that select a variant, by name, as `compileTechnique` takes them. */
export type SetParameters = Readonly<Record<string, number | true>>;

type FaultFinder = (set: SetParameters) => Promise<Error | undefined>;

/** What `checkTechnique` found. */
export interface TechniqueReport {
  /**
   * The variants that compiled. Those tried are: no defines, the defaults, the most that can be set together, and one
   * for each of the rest.
   */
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

/** Those that a new material has. */
export function defaultDefines(def: MaterialDef, technique: TechniqueDef): SetParameters {
  const defaults = new Material(def);
  const isSet = ([name]: [string, unknown]): boolean => (defaults.get(name) ?? false) !== false;
  return Object.fromEntries(Object.entries(allDefines(def, technique)).filter(isSet));
}

/** The techniques with shaders that an engine can choose. One that always loses to another of the same name is left out. */
export function usableTechniques(def: MaterialDef): TechniqueDef[] {
  return def.techniques.filter((each) => each.shaders && def.getTechnique(each.name, each.lightMode) === each);
}

/**
 * Compiles a technique with no defines, with its defaults and with all. Defines may exclude each other, so one that
 * compiles only without some other is a warning. One for which no such variant is found is an error.
 */
export async function checkTechnique(def: MaterialDef, technique: TechniqueDef): Promise<TechniqueReport> {
  const variants = new Map<string, SetParameters>();
  const errors: string[] = [];
  const warnings = new Set<string>();
  const keep = (set: SetParameters): unknown => variants.set(Object.keys(set).sort().join(), set);
  const faultWith = async (set: SetParameters): Promise<Error | undefined> => {
    try {
      for (const mismatch of (await compileTechnique(def, technique, set)).mismatches) warnings.add(mismatch);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  };

  const bareFault = await faultWith({});
  if (technique.name !== 'Default' && bareFault instanceof AssetNotFoundError && bareFault.path.startsWith('Common/')) {
    // Definitions are copied from those of old versions of jME, with passes such as GBuf that nothing forces.
    return { variants: [], errors, warnings: [`it cannot be forced, for there is no stock ${bareFault.path}.`] };
  }
  if (!bareFault) keep({});

  const defaults = defaultDefines(def, technique);
  const hasDefaults = Object.keys(defaults).length > 0;
  const defaultFault = hasDefaults ? await faultWith(defaults) : bareFault;
  if (defaultFault) errors.push(`with ${hasDefaults ? 'its defaults' : 'no defines'}: ${defaultFault.message}`);
  else keep(defaults);
  if (bareFault && !defaultFault) warnings.add(`its defaults cannot be unset: ${bareFault.message}`);

  const all = allDefines(def, technique);
  const together = await largestSet(all, defaultFault ? {} : defaults, faultWith);
  if (Object.keys(together).length > 0) keep(together);
  const base = bareFault ? defaults : {};
  for (const [name, value] of Object.entries(all)) {
    if (name in together) continue;
    const alone = { ...base, [name]: value };
    const fault = await faultWith(alone);
    const home = fault ? await withoutOne(together, name, value, faultWith) : alone;
    if (home) {
      keep(home);
      const clash = await faultWith({ ...together, [name]: value });
      warnings.add(`${name} cannot be set with all the rest: ${clash?.message}`);
    } else if (fault?.message !== defaultFault?.message && fault?.message !== bareFault?.message) {
      errors.push(`with ${name} set: ${fault?.message}`);
    }
  }
  return { variants: [...variants.values()], errors, warnings: [...warnings] };
}

/** For a parameter that needs some of the others, but clashes with one. */
async function withoutOne(
  others: SetParameters,
  name: string,
  value: number | true,
  faultWith: FaultFinder,
): Promise<SetParameters | undefined> {
  for (const rival of Object.keys(others)) {
    const set = Object.fromEntries([...Object.entries(others).filter(([other]) => other !== rival), [name, value]]);
    if (!(await faultWith(set))) return set;
  }
  return undefined;
}

/** Adds parameters one by one while the shader compiles, again and again, for one may need another that comes later. */
async function largestSet(all: SetParameters, start: SetParameters, faultWith: FaultFinder): Promise<SetParameters> {
  if (!(await faultWith(all))) return all;
  let set = start;
  for (let before: SetParameters | undefined; before !== set; ) {
    before = set;
    for (const [name, value] of Object.entries(all)) {
      const larger = { ...set, [name]: value };
      if (!(name in set) && !(await faultWith(larger))) set = larger;
    }
  }
  return set;
}
