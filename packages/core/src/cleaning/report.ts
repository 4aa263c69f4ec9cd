import { indexFrom, timeAt } from '../calendar/grid.ts';
import { formatDate } from '../calendar/iso.ts';
import { localDay, startOfDay } from '../calendar/zone.ts';
import type { Series } from '../series/series.ts';
import type { Cleaned } from './clean.ts';
import { FILL, type Fill, FILLS, type Flag, FLAGS, reasonOf } from './flags.ts';

export type QualityCounts = Readonly<Record<Flag | 'filled' | 'intervals', number>>;

export function countFlags(
  { flags, fills }: Cleaned,
  from: number = 0,
  to: number = flags.length,
): QualityCounts {
  const counts = FLAGS.map(() => 0);
  let filled = 0;
  for (let index = from; index < to; index++) {
    counts[flags[index]]++;
    filled += Number(fills[index] !== FILL.none);
  }
  const byFlag = Object.fromEntries(FLAGS.map((flag, position) => [flag, counts[position]])) as Record<
    Flag,
    number
  >;
  return { ...byFlag, filled, intervals: to - from };
}

export interface DayCounts {
  readonly date: string;
  readonly counts: QualityCounts;
}

/** For each local day on which an interval starts. */
export function countByDay(series: Series, cleaned: Cleaned): DayCounts[] {
  const { timeZone, values } = series;
  const days: DayCounts[] = [];
  for (let from = 0; from < values.length;) {
    const start = timeAt(series, from);
    const to = Math.min(
      values.length,
      indexFrom(series, startOfDay(localDay(start, timeZone) + 1, timeZone)),
    );
    days.push({ date: formatDate(start, timeZone), counts: countFlags(cleaned, from, to) });
    from = to;
  }
  return days;
}

/** Neighbouring values with one flag and one kind of filling. */
export interface Episode {
  readonly start: number;
  readonly end: number;
  readonly intervals: number;
  readonly flag: Flag;
  readonly fill: Fill;
  readonly reason: string;
}

export function episodesOf(series: Series, { flags, fills }: Cleaned): Episode[] {
  const episodes: Episode[] = [];
  for (let from = 0, to = 1; from < flags.length; from = to++) {
    while (flags[to] === flags[from] && fills[to] === fills[from]) to++;
    const [flag, fill] = [FLAGS[flags[from]], FILLS[fills[from]]];
    const reason = reasonOf(flag, fill);
    if (reason !== null)
      episodes.push({
        start: timeAt(series, from),
        end: timeAt(series, to),
        intervals: to - from,
        flag,
        fill,
        reason,
      });
  }
  return episodes;
}

/** One sentence on what cleaning did; none where it did nothing. */
export function describeCleaning(counts: QualityCounts): string[] {
  const found = [
    [counts['out-of-range'], 'out of range'],
    [counts.stuck, 'from a stuck sensor'],
    [counts.spike + counts['off-curve'], 'spikes'],
  ] as const;
  const parts = found.filter(([count]) => count > 0).map(([count, what]) => `${count} ${what}`);
  if (parts.length === 0 && counts.filled === 0) return [];
  const findings = parts.length > 0 ? ` found ${parts.join(', ')}, and` : '';
  return [
    `Among ${counts.intervals} values, cleaning${findings} filled in ${counts.filled}. What is filled in is learnt from, and never scored.`,
  ];
}
