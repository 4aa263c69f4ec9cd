import { type Fitted, isGam, type SCORE_NAMES, type Scores, type ScoresByStep } from '@alisio/core';
import { inform } from './output.ts';

const COLUMNS: readonly [heading: string, score: (typeof SCORE_NAMES)[number]][] = [
  ['MAE', 'mae'],
  ['RMSE', 'rmse'],
  ['MAPE%', 'mape'],
  ['SMAPE%', 'smape'],
  ['Rvar', 'rvar'],
  ['R2', 'r2'],
  ['bias', 'bias'],
  ['MAE/capacity', 'maeShareOfCapacity'],
  ['RMSE/capacity', 'rmseShareOfCapacity'],
  ['AIC', 'aic'],
  ['BIC', 'bic'],
  ['pinball', 'pinball'],
  ['coverage', 'coverage'],
  ['pinball-skill', 'pinballSkill'],
  ['RMSE-skill', 'rmseSkill'],
  ['CRPS', 'crps'],
  ['sharpness', 'sharpness'],
  ['unreliability', 'reliabilityError'],
];

/** A dash is a score that does not exist. */
export function figure(value: number | null): string {
  return value?.toPrecision(6) ?? '-';
}

/** One row per step, then all steps, persistence on all steps, and any others by name. */
export function scoreTable(
  { byStep, overall, persistence }: ScoresByStep,
  others: Readonly<Record<string, Scores>> = {},
): string {
  const labelled: [string, Scores][] = [
    ...byStep.map(({ step, scores }): [string, Scores] => [String(step), scores]),
    ['all', overall],
    ...Object.entries({ ...(persistence && { persistence }), ...others }),
  ];
  return aligned([
    ['step', 'count', ...COLUMNS.map(([heading]) => heading)],
    ...labelled.map(([label, scores]) => [
      label,
      String(scores.count),
      ...COLUMNS.map(([, name]) => figure(scores[name])),
    ]),
  ]);
}

export function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  ')).join('\n');
}

/** The additive model's errors in each of its modes, where the fit is one. */
export function informModeErrors(fitted: Fitted): void {
  if (!isGam(fitted) || fitted.errors.length === 0) return;
  const rows = fitted.errors.map(({ mode, inSample, outOfSample }) => [
    mode,
    ...[inSample, outOfSample].flatMap(({ count, rmse, mae }) => [String(count), figure(rmse), figure(mae)]),
  ]);
  inform(aligned([['median', 'in-sample', 'RMSE', 'MAE', 'out-of-sample', 'RMSE', 'MAE'], ...rows]));
}
