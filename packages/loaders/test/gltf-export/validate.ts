import { validateBytes } from 'gltf-validator';

/** What Khronos' validator counts as errors. */
export async function errorsOf(glb) {
  const { issues } = await validateBytes(glb, { maxIssues: 0, writeTimestamp: false });
  return issues.messages
    .filter(({ severity }) => severity === 0)
    .slice(0, 10)
    .map(({ code, pointer, message }) => `${code} ${pointer}: ${message}`);
}
