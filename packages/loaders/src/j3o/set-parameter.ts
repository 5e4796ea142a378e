import { type Material, MaterialParameterError, type ParameterInput } from '@engine/core';
import type { Input } from './input.js';

/** A definition may have changed since the file was saved, so a value that no longer fits is skipped with a warning. */
export function setParameter(material: Material, name: string, value: unknown, input: Input): void {
  const { def } = material;
  if (!def.parameters.has(name)) {
    input.warn(`${def.path ?? def.name} has no parameter "${name}", so its value is skipped.`);
    return;
  }
  try {
    material.set(name, value as ParameterInput | null);
  } catch (error) {
    if (!(error instanceof MaterialParameterError)) throw error;
    input.warn(`a value is skipped. ${error.message}`);
  }
}
