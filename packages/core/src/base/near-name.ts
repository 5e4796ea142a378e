import leven from 'leven';

/** A name without its letter case and underscores. */
export function foldName(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

/** The candidate that a name most likely stands for: one that it abbreviates, or else one that it misspells. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const folded = foldName(name);
  const costOf = (candidate: string): number => {
    const edits = leven(folded, candidate);
    // Only insertions are needed, and not too many.
    if (edits === candidate.length - folded.length && edits <= 0.4 * candidate.length) return edits / candidate.length;
    return edits <= Math.min(folded.length, candidate.length, 6) / 3 ? edits : Infinity;
  };
  const costs = candidates.map((candidate) => costOf(foldName(candidate)));
  const least = Math.min(...costs);
  return least < Infinity ? candidates[costs.indexOf(least)] : undefined;
}
