import { type Grid, indexAt, timeAt } from '../calendar/grid.ts';
import type { BacktestRow } from '../evaluation/backtest.ts';
import { dieboldMariano } from '../evaluation/comparison.ts';
import type { FarmHistory, History } from '../history/history.ts';
import { type Distribution, mapDistribution, pinballLoss } from '../models/distribution.ts';
import type { ForecastStep } from '../models/run.ts';
import { centred, clamp, correlationOfKnown, dot, mean, range, sum } from '../numeric/statistics.ts';
import { isKnown, missingValues } from '../series/series.ts';
import { weatherOnGrid, type WeatherRecord } from './issues.ts';
import { WeatherWindow } from './reading.ts';
import { findWinds, type WindSource } from './winds.ts';

// The first week of a weekly forecast is moved toward what the weather forecast implies for the hours that it reaches.

export interface WeeklyRule {
  /** The share of the way that it moves, and the factor on its spread. */
  readonly slope: number;
  readonly narrowing: number;
}

export interface WeeklyTrial {
  /** Null unless the backtest shows a gain. */
  readonly rule: WeeklyRule | null;
  /** The share of the coming week's hours that the weather forecast reaches. */
  readonly reach: number;
  readonly origins: number;
  /** The first week's pinball loss, and the chance of so large a gain by luck. Null with too few origins. */
  readonly lossWithout: number | null;
  readonly lossWith: number | null;
  readonly pValue: number | null;
}

const LEAST_ORIGINS = 12;
const LEVEL = 0.1;
/** The curve from wind to power is fitted to so many of the latest weeks. */
const CURVE_WEEKS = 52;
const LEAST_CURVE_WEEKS = 8;
const WHOLE_WEEK = 0.7;
/** The speeds at half power that are tried, in m/s. A weather model's wind is often lower than the hub's. */
const MIDPOINTS = [4, 6, 8, 10];
/** Before any week is seen, the rule counts as this one, with the weight of so many weeks. */
const PRIOR = { slope: 0.7, weeks: 4 };

function meanOnCurve(speeds: Float64Array, midpoint: number): number {
  return mean(speeds.map((speed) => 1 / (1 + Math.exp((5 * (midpoint - speed)) / midpoint))));
}

/** A farm's weeks beside the hourly forecasts of its wind. */
export class WeeklyWeather {
  private readonly weeks: Grid;
  private readonly power: Float64Array;
  private readonly hours: History;
  private readonly source: WindSource | undefined;
  private readonly notice: number;
  private readonly signals = new Map<number, number[]>();

  /** `notice` is how long before its first week each forecast is made, in milliseconds. */
  constructor({ target, available }: FarmHistory, records: readonly WeatherRecord[], notice: number) {
    const grid = { ...target, resolution: 'hour' as const, values: missingValues(0) };
    this.weeks = target;
    this.power = available ?? target.values;
    this.hours = {
      target: grid,
      capacity: null,
      neighbours: [],
      weather: records.map((record) => weatherOnGrid(record, grid)),
    };
    this.source = findWinds(records).at(0);
    this.notice = notice;
  }

  /** Tests the rule on the first steps of a backtest, each with a rule from the weeks that had ended by then. */
  trial(
    rows: readonly BacktestRow[],
    levels: readonly number[],
    first: ForecastStep,
    capacity: number | null,
  ): WeeklyTrial {
    const cases = rows
      .filter(({ step }) => step === 1)
      .map((row) => ({ row, pull: this.pullOn(row) }))
      .filter(({ pull }) => isKnown(pull));
    const ruleBefore = (time: number): WeeklyRule =>
      ruleFrom(cases.filter(({ row }) => indexAt(this.weeks, row.time) < this.weeksEnded(time)));
    const [without, withIt] = [false, true].map((isMoved) =>
      Float64Array.from(cases, ({ row, pull }) =>
        pinballLoss(isMoved ? moved(row, pull, ruleBefore(row.time), capacity) : row, row.actual, levels),
      ),
    );
    const { reach } = this.speedsIn(indexAt(this.weeks, first.time), first.time - this.notice);
    const common = { reach, origins: cases.length };
    if (cases.length < LEAST_ORIGINS)
      return { ...common, rule: null, lossWithout: null, lossWith: null, pValue: null };
    const { pValue } = dieboldMariano(
      withIt.map((loss, index) => loss - without[index]),
      0,
    );
    const rule = pValue < LEVEL && isKnown(this.pullOn(first)) ? ruleBefore(first.time) : null;
    return { ...common, rule, lossWithout: mean(without), lossWith: mean(withIt), pValue };
  }

  apply(
    [first, ...rest]: readonly ForecastStep[],
    rule: WeeklyRule,
    capacity: number | null,
  ): ForecastStep[] {
    return [moved(first, this.pullOn(first) || 0, rule, capacity), ...rest];
  }

  private weeksEnded(time: number): number {
    return Math.min(this.power.length, indexAt(this.weeks, time - this.notice));
  }

  private speedsIn(week: number, moment?: number): { speeds: Float64Array; reach: number } {
    const [from, to] = [week, week + 1].map((index) => indexAt(this.hours.target, timeAt(this.weeks, index)));
    const all = this.source
      ? new WeatherWindow(this.hours, from, to, moment).wind(this.source).speed
      : missingValues(0);
    const speeds = all.filter(isKnown);
    return { speeds, reach: speeds.length / (to - from) };
  }

  /** A past week's mean on each curve. */
  private signalsOf(week: number): number[] {
    const known = this.signals.get(week);
    if (known) return known;
    const { speeds, reach } = this.speedsIn(week);
    const signals = MIDPOINTS.map((midpoint) => (reach >= WHOLE_WEEK ? meanOnCurve(speeds, midpoint) : NaN));
    this.signals.set(week, signals);
    return signals;
  }

  /** How far the week's mean would move if the hours reached went as the weather forecast says. NaN where it reaches none. */
  private pullOn(step: ForecastStep): number {
    const end = this.weeksEnded(step.time);
    const past = range(CURVE_WEEKS)
      .map((back) => end - 1 - back)
      .filter((week) => week >= 0 && isKnown(this.power[week] + this.signalsOf(week)[0]));
    const { speeds, reach } = this.speedsIn(indexAt(this.weeks, step.time), step.time - this.notice);
    if (past.length < LEAST_CURVE_WEEKS || reach === 0) return NaN;
    const power = Float64Array.from(past, (week) => this.power[week]);
    const signals = MIDPOINTS.map((_, curve) =>
      Float64Array.from(past, (week) => this.signalsOf(week)[curve]),
    );
    const fits = signals.map((signal) => correlationOfKnown(signal, power) || 0);
    const best = fits.indexOf(Math.max(...fits));
    const deviations = centred(signals[best]);
    const gain = dot(deviations, power) / dot(deviations, deviations) || 0;
    const implied = mean(power) + gain * (meanOnCurve(speeds, MIDPOINTS[best]) - mean(signals[best]));
    return reach * (implied - (step.available ?? step).mean);
  }
}

function ruleFrom(all: readonly { row: BacktestRow; pull: number }[]): WeeklyRule {
  const cases = all
    .map(({ row, pull }) => ({
      pull,
      error: (row.actualAvailable ?? row.actual) - (row.available ?? row).mean,
    }))
    .filter(({ error }) => isKnown(error));
  const total = (term: (item: (typeof cases)[number]) => number): number => sum(cases.map(term));
  const trust = cases.length / (cases.length + PRIOR.weeks);
  const estimate = clamp(
    total(({ pull, error }) => pull * error) / total(({ pull }) => pull ** 2) || 0,
    0,
    1.5,
  );
  const slope = PRIOR.slope + trust * (estimate - PRIOR.slope);
  const left = total(({ pull, error }) => (error - slope * pull) ** 2) / total(({ error }) => error ** 2);
  return { slope, narrowing: Math.sqrt(1 - trust * (1 - (left < 1 ? left : 1))) };
}

function moved(
  step: ForecastStep,
  pull: number,
  { slope, narrowing }: WeeklyRule,
  capacity: number | null,
): ForecastStep {
  const { available } = step;
  const move = (own: Distribution, share: number): Distribution => {
    const ceiling = Math.max(capacity ?? Infinity, ...own.quantiles);
    return mapDistribution(own, (value) =>
      clamp(own.mean + share * slope * pull + narrowing * (value - own.mean), 0, ceiling),
    );
  };
  return {
    ...step,
    ...move(step, available ? step.mean / available.mean || 0 : 1),
    ...(available && { available: move(available, 1) }),
  };
}
