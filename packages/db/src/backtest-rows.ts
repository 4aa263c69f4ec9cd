import { type BacktestRow, type Distribution, type LeadErrors, range } from '@alisio/core';
import { fromBytes, toBytes } from './chunks.ts';
import type { EvaluationRows } from './generated/client.ts';

// A row is its origin, time and step, then the measurement, mean and quantiles of what was delivered. Where
// curtailment is recorded, the same three follow for what the wind allowed.
const KEYS = 3;

export type PackedRows = Pick<EvaluationRows, 'curtailed' | 'values'>;

export function packRows(rows: readonly BacktestRow[]): PackedRows {
  const numbers = rows.flatMap(
    ({ origin, time, step, actual, mean, quantiles, available, actualAvailable = NaN }) => [
      ...[origin, time, step, actual, mean, ...quantiles],
      ...(available ? [actualAvailable, available.mean, ...available.quantiles] : []),
    ],
  );
  return { curtailed: rows.some(({ available }) => available), values: toBytes(numbers) };
}

export function unpackRows({ curtailed, values }: PackedRows, levels: readonly number[]): BacktestRow[] {
  const numbers = fromBytes(values);
  const block = 2 + levels.length;
  const width = KEYS + (curtailed ? 2 : 1) * block;
  const distributionAt = (at: number): Distribution => ({
    mean: numbers[at + 1],
    quantiles: levels.map((_, level) => numbers[at + 2 + level]),
  });
  return range(numbers.length / width).map((row) => {
    const at = row * width;
    const second = at + KEYS + block;
    return {
      origin: numbers[at],
      time: numbers[at + 1],
      step: numbers[at + 2],
      actual: numbers[at + KEYS],
      ...distributionAt(at + KEYS),
      ...(curtailed && { actualAvailable: numbers[second], available: distributionAt(second) }),
    };
  });
}

/** The first sample and the number of days, then each day's errors. */
export function packLeadErrors({ first, byDay }: LeadErrors): Uint8Array<ArrayBuffer> {
  return toBytes([first, byDay.length, ...byDay.flatMap((errors) => [...errors])]);
}

export function unpackLeadErrors(bytes: Uint8Array): LeadErrors {
  const numbers = fromBytes(bytes);
  const [first, days] = numbers;
  const length = (numbers.length - 2) / days;
  return {
    first,
    byDay: range(days).map((day) => numbers.subarray(2 + day * length, 2 + (day + 1) * length)),
  };
}
