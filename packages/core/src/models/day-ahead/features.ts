import { type Grid, STEP_LENGTH, timeAt } from '../../calendar/grid.ts';
import { YEAR } from '../../calendar/season.ts';
import { DAY, HOUR } from '../../calendar/zone.ts';
import type { History } from '../../history/history.ts';
import type { Table } from '../../numeric/ridge.ts';
import { range } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import { bridgeMargin, WeatherWindow } from '../../weather/reading.ts';
import type { Wind } from '../../weather/winds.ts';
import type { Recipe } from './recipe.ts';

/** A row for each interval whose wind is forecast. NaN is a missing input. */
export interface Features extends Table<Float32Array> {
  readonly positions: Int32Array;
  /** In milliseconds. */
  readonly leads: Float64Array;
}

/** By an index in the window. */
type Feature = (at: number) => number;
type Hours = readonly [from: number, to: number];

/** Weather models are often right about what comes and wrong about when, so the hours around a value count too. */
const SPEED_SPANS: readonly Hours[] = [
  ...[0, -1, 1, -2, 2, -3, 3].map((hour): Hours => [hour, hour]),
  ...[1, 3, 6, 12].map((hours): Hours => [-hours, hours]),
  [-7, -4],
  [4, 7],
];
const WIDEST_SPAN = 12;
/** These first columns come from the main wind alone, so they are never missing. */
export const MAIN_COLUMNS = SPEED_SPANS.length + 13;
export const COLUMNS_PER_SITE = 5;

/** Spans count hours, or steps where those are longer. */
export function stepsPerHour({ resolution }: Grid): number {
  return Math.max(1, HOUR / STEP_LENGTH[resolution]);
}

/** The mean of the known values in a span; at the end of a forecast, where there are none, the value itself. */
function meanOver(values: Float64Array, [from, to]: Hours, steps: number): Feature {
  return (at) => {
    let total = 0;
    let count = 0;
    for (let index = at + from * steps; index <= at + to * steps; index++) {
      if (!isKnown(values[index])) continue;
      total += values[index];
      count++;
    }
    return count > 0 ? total / count : values[at];
  };
}

function ofMainWind({ speed, east, north }: Wind, steps: number): Feature[] {
  const mean = (values: Float64Array, from: number, to: number): Feature =>
    meanOver(values, [from, to], steps);
  const squares = speed.map((value) => value * value);
  const [before, around, after, energy] = [
    mean(speed, -3, -1),
    mean(speed, -3, 3),
    mean(speed, 1, 3),
    mean(squares, -3, 3),
  ];
  return [
    ...SPEED_SPANS.map((span) => meanOver(speed, span, steps)),
    ...[east, north].flatMap((part): Feature[] => [
      (at) => part[at],
      (at) => part[at] / (speed[at] + 0.1),
      mean(part, -4, -1),
      mean(part, 1, 4),
    ]),
    // The direction's second harmonic: wakes and ridges treat opposite winds alike.
    (at) => (2 * east[at] * north[at]) / (squares[at] + 0.1),
    (at) => (east[at] ** 2 - north[at] ** 2) / (squares[at] + 0.1),
    (at) => after(at) - before(at),
    (at) => speed[at] - around(at),
    (at) => Math.sqrt(Math.max(0, energy(at) - around(at) ** 2)),
  ];
}

/** Shear and veer tell how stable the air is. */
function ofLowerWind(low: Wind, high: Wind, steps: number): Feature[] {
  const spans: Hours[] = [
    [0, 0],
    [-3, 3],
    [-3, -1],
    [1, 3],
  ];
  return [
    ...spans.map((span) => meanOver(low.speed, span, steps)),
    (at) => low.speed[at] / (high.speed[at] + 0.5),
    (at) =>
      (low.east[at] * high.north[at] - low.north[at] * high.east[at]) / (low.speed[at] * high.speed[at] + 1),
  ];
}

function ofOtherSite({ speed, east, north }: Wind, steps: number): Feature[] {
  return [
    ...[speed, east, north].map((values) => meanOver(values, [-1, 1], steps)),
    meanOver(speed, [-5, -2], steps),
    meanOver(speed, [2, 5], steps),
  ];
}

function ofTime({ grid, from }: WeatherWindow, hasSeasons: boolean): Feature[] {
  const cycles = [
    ...(STEP_LENGTH[grid.resolution] < DAY ? [DAY, DAY / 2] : []),
    ...(hasSeasons ? [YEAR] : []),
  ];
  return cycles.flatMap((cycle) =>
    [Math.sin, Math.cos].map(
      (wave): Feature =>
        (at) =>
          wave((2 * Math.PI * (timeAt(grid, from + at) % cycle)) / cycle),
    ),
  );
}

export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** As the forecasts stood then. By default the latest. */
  readonly moment?: number;
  readonly wanted?: (position: number, lead: number) => boolean;
}

/** Other farms' columns come last. */
export function featuresOf(
  recipe: Recipe,
  history: History,
  { from, to, moment, wanted }: Stretch,
): Features {
  const steps = stepsPerHour(history.target);
  const margin = WIDEST_SPAN * steps + bridgeMargin(history.target);
  const window = new WeatherWindow(history, from - margin, to + margin, moment);
  const wind = window.wind(recipe.wind);
  const leads = window.leads(recipe.wind);
  const columns: Feature[] = [
    ...ofMainWind(wind, steps),
    ...ofTime(window, recipe.hasSeasons),
    (at) => Math.sqrt(leads[at] / HOUR),
    ...(recipe.lowerWind ? ofLowerWind(window.wind(recipe.lowerWind), wind, steps) : []),
    ...recipe.others.map((name) => meanOver(window.values(name), [0, 0], steps)),
    ...recipe.sites.flatMap(({ site, wind: source }) => ofOtherSite(window.wind(source, site), steps)),
  ];
  const rows = Int32Array.from(range(to - from), (index) => margin + index).filter(
    (at) => isKnown(wind.speed[at]) && (wanted?.(window.from + at, leads[at]) ?? true),
  );
  const { length: width } = columns;
  const values = new Float32Array(rows.length * width);
  columns.forEach((feature, column) => {
    for (let row = 0; row < rows.length; row++) values[row * width + column] = feature(rows[row]);
  });
  return {
    width,
    values,
    positions: rows.map((at) => window.from + at),
    leads: Float64Array.from(rows, (at) => leads[at]),
  };
}
