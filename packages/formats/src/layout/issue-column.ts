import { fold, type Row } from '../cells/cell.ts';
import { parseEitherMark } from '../cells/numbers.ts';
import { formatTimeNumber } from '../cells/serials.ts';
import { parseStamp, type Stamp } from '../cells/stamps.ts';
import type { ReadOptions } from '../options.ts';
import type { Keys } from './keys.ts';
import { columnNamed } from './time-columns.ts';

const ISSUE =
  /issue|emiss|emision|rodada|corrida|inicializa|(^|[^a-z])(init(ial(i[sz]ation)?)?|run|origin|origem|cycle|created|published)(time|date)?($|[^a-z])|(reference|ref|base|analysis)[ _-]?(time|date)/;

/** Written out, or as a spreadsheet's serial date or a Unix time. */
export function issueStampOf(text: string): Stamp | null {
  return parseStamp(text) ?? parseStamp(formatTimeNumber(parseEitherMark(text)) ?? '');
}

/** The column that says when each row's forecast was issued. */
export function findIssueColumn(
  sample: readonly Row<string>[],
  { issueColumn }: ReadOptions,
): number | undefined {
  if (issueColumn !== true) return issueColumn === undefined ? undefined : columnNamed(sample, issueColumn);
  const first = sample.findIndex(({ cells }) => cells.filter((cell) => issueStampOf(cell)).length > 1);
  const column = sample[first]?.cells.findIndex(
    (cell, index) =>
      issueStampOf(cell) &&
      sample.slice(Math.max(0, first - 3), first).some(({ cells }) => ISSUE.test(fold(cells[index] ?? ''))),
  );
  return first < 0 || column < 0 ? undefined : column;
}

export function withIssue(keys: Keys, column: number | undefined): Keys {
  if (column === undefined) return keys;
  return {
    ...keys,
    columns: [...keys.columns, column],
    subjectOf: (cells) => ({ ...keys.subjectOf(cells), issue: cells[column] }),
  };
}
