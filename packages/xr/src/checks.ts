import { InvalidArgumentError } from '@engine/core';

export function checkNumber(name: string, value: number, least: number, most = Infinity): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  const range = most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`;
  throw new InvalidArgumentError(`${name} must be a number ${range}, not ${value}.`);
}

export function checkWord<Word extends string>(name: string, word: Word, words: readonly Word[]): Word {
  if (words.includes(word)) return word;
  throw new InvalidArgumentError(`${name} must be one of ${words.join(', ')}, not ${word}.`);
}
