/** A call that the driver contract forbids. On a real driver it would fail later, silently, or on one backend only. */
export class ContractViolation extends Error {
  override name = 'ContractViolation';
}

export function demand(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new ContractViolation(rule);
}

export function isWithin(start: number, length: number, limit: number): boolean {
  return Number.isInteger(start) && Number.isInteger(length) && start >= 0 && length >= 0 && start + length <= limit;
}
