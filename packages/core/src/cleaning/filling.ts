import { addScaled, clamp, mean, range, sum } from '../numeric/statistics.ts';
import { countKnown, type Gap, isKnown, windowOf } from '../series/series.ts';
import { type Days, relearnt } from './days.ts';
import type { Fill } from './flags.ts';
import { fuzzyCMeans, membershipsOf } from './fuzzy-c-means.ts';

// Castellani (2012), 4.2.1. An estimate covers a gap and the measured value at each end of it.

/** The days around a longer gap say too little of it. */
const LONGEST_GAP_DAYS = 2;
/** A day with less than this share measured counts as empty. */
const LEAST_MEASURED = 0.25;
const LIBRARY_DAYS = 365;
const RELEARN_DAYS = 128;
/** The paper has a cluster for every 15 days. Such centroids keep the gusts of their few days, and fill worse. */
const DAYS_PER_CLUSTER = 60;
/** The paper copies the one most similar day. The mean of several has less of that day's own weather. */
const SIMILAR_DAYS = 20;
/** How long a departure from a profile lasts, in days. */
const PERSISTENCE = 18 / 24;

export function isFillable({ from, length }: Gap, total: number, days: Days): boolean {
  return from > 0 && from + length < total && length <= LONGEST_GAP_DAYS * days.length;
}

/** Bends an estimate to meet the values at both ends, as an autoregression would. Returns the gap's part. */
export function joined(estimate: Float64Array, before: number, after: number, days: Days): Float64Array {
  const span = estimate.length - 1;
  const pull = (steps: number): number =>
    Math.sinh((span - steps) / (PERSISTENCE * days.length)) / Math.sinh(span / (PERSISTENCE * days.length));
  const [start, end] = [before - estimate[0] || 0, after - estimate[span] || 0];
  return estimate
    .subarray(1, span)
    .map((value, index) => value + start * pull(index + 1) + end * pull(span - index - 1));
}

/** Fills the gaps of one quantity from its own past. */
export class Filler {
  private readonly values: Float64Array;
  private readonly unsmoothed: Float64Array;
  private readonly days: Days;
  private readonly relative: boolean;
  private readonly centroidsFor: (day: number) => Float64Array[];

  /**
   * `unsmoothed` still has its spikes, and so does not depend on later values. Where `relative`, a profile is
   * scaled to its day's mean, and else shifted to it.
   */
  constructor(values: Float64Array, unsmoothed: Float64Array, days: Days, relative: boolean) {
    this.values = values;
    this.unsmoothed = unsmoothed;
    this.days = days;
    this.relative = relative;
    this.centroidsFor = relearnt(RELEARN_DAYS, (before) => this.typicalDaysBefore(before));
  }

  fill(gap: Gap): { values: Float64Array; fill: Fill } | null {
    const { values, days } = this;
    const [before, after] = [gap.from - 1, gap.from + gap.length];
    const touched = range(days.at(after) - days.at(before) + 1).map((offset) => days.at(before) + offset);
    const isPartial = (day: number): boolean =>
      countKnown(days.profile(values, day)) >= LEAST_MEASURED * days.length;
    const bySimilar = gap.length >= days.length / 2 && !touched.every(isPartial);
    const estimate = bySimilar ? this.similarDays(gap) : this.typicalDays(touched, before, after);
    if (!estimate) return null;
    return {
      values: joined(estimate, values[before], values[after], days),
      fill: bySimilar ? 'similar-days' : 'typical-day',
    };
  }

  private typicalDaysBefore(before: number): Float64Array[] {
    const { values, days, relative } = this;
    const shapes = range(Math.min(before, LIBRARY_DAYS)).flatMap((back) => {
      const profile = days.profile(values, before - 1 - back);
      const level = mean(profile);
      if (!isKnown(level) || (relative && !(level > 0 && profile.every((value) => value > -level))))
        return [];
      return [profile.map((value) => (relative ? value / level : value - level))];
    });
    if (shapes.length === 0) return [new Float64Array(days.length).fill(Number(relative))];
    return fuzzyCMeans(shapes, Math.ceil(shapes.length / DAYS_PER_CLUSTER));
  }

  /** The centroids at the level of the day's measured part, each by the day's membership of it. */
  private typicalDay(day: number): Float64Array {
    const profile = this.days.profile(this.values, day);
    const known = range(profile.length).filter((index) => isKnown(profile[index]));
    const levelOf = (values: Float64Array): number => mean(known.map((index) => values[index]));
    const level = levelOf(profile);
    const candidates = this.centroidsFor(day).map((centroid) => {
      const own = levelOf(centroid);
      // A centroid that is near zero where the day was measured would be scaled out of all reason.
      return centroid.map((value) =>
        this.relative ? (value * level) / clamp(own, 0.5, 2) : value + level - own,
      );
    });
    const distances = candidates.map((candidate) =>
      sum(known.map((index) => (candidate[index] - profile[index]) ** 2)),
    );
    const typical = new Float64Array(profile.length);
    membershipsOf(distances).forEach((membership, cluster) =>
      addScaled(typical, membership, candidates[cluster]),
    );
    return typical;
  }

  /** Each day is moved to start where the one before ends, or their levels would leave a step at midnight. */
  private typicalDays(touched: readonly number[], before: number, after: number): Float64Array {
    const all: number[] = [];
    for (const typical of touched.map((day) => this.typicalDay(day))) {
      const shift = (all.at(-1) ?? typical[0]) - typical[0];
      all.push(...typical.map((value) => value + shift));
    }
    const first = this.days.startOf(touched[0]);
    return Float64Array.from(all.slice(before - first, after + 1 - first));
  }

  /** The same hours of the earlier days whose 24 hours before and after were most like those around the gap. */
  private similarDays({ from, length }: Gap): Float64Array | null {
    const { unsmoothed, values } = this;
    const perDay = this.days.length;
    const around = range(perDay)
      .flatMap((step) => [from - 1 - step, from + length + step])
      .filter((index) => isKnown(unsmoothed[index] ?? NaN));
    const candidates = range(Math.min(LIBRARY_DAYS, Math.floor(from / perDay))).flatMap((back) => {
      const shift = (back + 1) * perDay;
      const stretch = windowOf(values, from - 1 - shift, from + length + 1 - shift);
      const squares = around
        .map((index) => (unsmoothed[index] - unsmoothed[index - shift]) ** 2)
        .filter(isKnown);
      return stretch.every(isKnown) && 2 * squares.length > around.length
        ? [{ stretch, distance: mean(squares) }]
        : [];
    });
    const nearest = candidates.sort((a, b) => a.distance - b.distance).slice(0, SIMILAR_DAYS);
    if (nearest.length === 0) return null;
    const estimate = new Float64Array(length + 2);
    for (const { stretch } of nearest) addScaled(estimate, 1 / nearest.length, stretch);
    return estimate;
  }
}
