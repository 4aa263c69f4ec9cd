import { mean, type Scores } from '@alisio/core';

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}

export function percent(share: number | null, digits: number = 0): string {
  return `${(100 * (share ?? NaN)).toFixed(digits)}%`;
}

export function lossAndCoverage({ pinball, coverage }: Scores): string {
  return `${(pinball ?? NaN).toPrecision(4)} (${percent(coverage)})`;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(mean(ratios.map(Math.log)));
}

/** Of an odd number of values. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
