import type { InputCapsule, OutputCapsule } from '@engine/core';

export function writeFields(output: OutputCapsule, fields: object): void {
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) output.write(name, value);
}

/** Those of the sample's fields that the file has, unchecked: the constructor or setter that gets them does that. */
export function readFields<Fields extends object>(input: InputCapsule, sample: Fields): Fields {
  const names = Object.keys(sample).filter((name) => input.has(name));
  return Object.fromEntries(names.map((name) => [name, input.read(name) ?? undefined])) as Fields;
}

/** As text, for a constructor: it needs them whole, and plain objects are filled only after all else is made. */
export function writeOptions(output: OutputCapsule, options: object): void {
  // JSON has no infinity, but a number too large for a double reads as one.
  const text = JSON.stringify(options, (_, value) =>
    value === Infinity || value === -Infinity ? `\0${Math.sign(value)}e999` : value,
  );
  output.write('options', text.replace(/"\\u0000(-?1e999)"/g, '$1'));
}

export function readOptions(input: InputCapsule): object {
  return { ...JSON.parse(input.readString('options')) };
}
