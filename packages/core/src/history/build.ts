import {
  followsCalendar,
  type Grid,
  indexAt,
  linesUp,
  type Resolution,
  STEP_LENGTH,
  timeAt,
} from '../calendar/grid.ts';
import { DAY, wallTime, WEEK } from '../calendar/zone.ts';
import { AlisioError, checkWholeNumber, quote } from '../errors.ts';
import {
  checkResampling,
  coarserGrid,
  DEFAULT_MIN_COVERAGE,
  resample,
  type ResampleOptions,
} from '../series/resample.ts';
import {
  endOf,
  isKnown,
  missingValues,
  type Quantity,
  type Series,
  sliceSeries,
  windowOf,
} from '../series/series.ts';
import { capacityAt, type CapacityChange, type CapacityPlan, checkCapacityChanges } from './capacity.ts';
import { availableOf, describeRecord, estimateWithin } from './curtailment.ts';
import type { Delay, FarmHistory, OutsideVariable } from './history.ts';
import { screen, screenWind } from './screening.ts';
import { weatherOnGrid, type WeatherRecord } from '../weather/issues.ts';
import { HINDSIGHT } from '../weather/reading.ts';
import type { Circumstances } from '../cleaning/faults.ts';
import { cleanedFor, type Treated } from './treatment.ts';
import { SETTLING_TIME, trustedSpeed } from '../cleaning/clean.ts';

export interface NamedSeries {
  readonly name: string;
  readonly series: Series;
  readonly quantity?: Quantity;
}

export interface HistoryExtras {
  /** The step to average to. By default the series' own. */
  readonly resolution?: Resolution;
  readonly capacity?: CapacityPlan;
  /** At the step of the history. */
  readonly neighbours?: readonly NamedSeries[];
  /** At any step. A plain series is taken as known at any distance. */
  readonly weather?: readonly (WeatherRecord | NamedSeries)[];
  /** Whether the measured wind also passes for a forecast, for a model that is told to use hindsight. */
  readonly hindsight?: boolean;
  /** These four at the series' own step, or a finer one. */
  readonly windSpeed?: NamedSeries;
  readonly windDirection?: NamedSeries;
  readonly curtailmentFlags?: NamedSeries;
  readonly referenceGeneration?: NamedSeries;
  /** How long before each origin the measurements stop, in milliseconds on the local clock. */
  readonly delay?: number;
  /** Power by default, and where it is 'other'. */
  readonly quantity?: Quantity;
  /** Whether a series with steps under a day is cleaned, and not only screened. It is by default. */
  readonly clean?: boolean;
}

function alignTo(target: Grid, { name, series }: NamedSeries, length?: number): Float64Array {
  const first = indexAt(series, target.start);
  if (!linesUp(series, target)) {
    throw new AlisioError('BAD_INPUT', `The intervals of ${quote(name)} do not line up with the target's.`);
  }
  return windowOf(series.values, first, length === undefined ? series.values.length : first + length);
}

/** Flags and a reference must tell apart the steps of the generation. */
export function checkFineEnough(name: string, own: Resolution, generation: Resolution): void {
  if (STEP_LENGTH[generation] % STEP_LENGTH[own] === 0) return;
  throw new AlisioError(
    'BAD_INPUT',
    `${quote(name)} has one value per ${own}, and needs one per ${generation} as the generation has.`,
  );
}

/** Another series' means on a target's grid. */
export function meansBeside(
  target: Series,
  given: NamedSeries | undefined,
  minCoverage: number,
  quantity?: Quantity,
): Float64Array | undefined {
  if (!given) return undefined;
  const { name, series } = given;
  checkFineEnough(name, series.resolution, target.resolution);
  const padded = sliceSeries(series, 0, indexAt(series, endOf(target)));
  const means = resample(padded, target.resolution, { minCoverage, quantity });
  return alignTo(target, { name, series: means }, target.values.length);
}

/** The measured wind on the target's grid. A sensor whose intervals do not fit that grid is left out. */
function windBeside(
  target: Series,
  given: NamedSeries | undefined,
  quantity: 'speed' | 'direction',
): Float64Array | undefined {
  if (!given || STEP_LENGTH[target.resolution] % STEP_LENGTH[given.series.resolution] !== 0) return undefined;
  if (!linesUp(coarserGrid(given.series, target.resolution), target)) return undefined;
  return meansBeside(
    target,
    { ...given, series: screenWind(given.series, quantity) },
    DEFAULT_MIN_COVERAGE,
    quantity,
  );
}

function weatherRecordsOf({
  weather = [],
  hindsight,
  windSpeed,
  windDirection,
}: HistoryExtras): WeatherRecord[] {
  const alwaysKnown = ({ series, ...about }: NamedSeries): WeatherRecord => ({
    ...about,
    issues: [{ series, knownAhead: Infinity }],
  });
  const measured = (
    [
      ['speed', windSpeed],
      ['direction', windDirection],
    ] as const
  ).flatMap(([quantity, given]) =>
    hindsight && given
      ? {
          ...alwaysKnown({ name: quantity, quantity, series: screenWind(given.series, quantity) }),
          site: HINDSIGHT,
        }
      : [],
  );
  return [...weather.map((given) => ('series' in given ? alwaysKnown(given) : given)), ...measured];
}

/** What was delivered and what the wind allowed, at the measurements' own step. */
interface Power {
  readonly delivered: Series;
  readonly available: Series | null;
}

function meansOfAvailable(
  { delivered, available }: Power,
  resolution: Resolution,
  options: ResampleOptions,
): Series {
  const filled = available ? estimateWithin(available, delivered, resolution) : delivered;
  return resample(filled, resolution, options);
}

function delayOf({ delivered, available }: Power, target: Series, delay: number): Delay {
  const { resolution, timeZone } = target;
  const step = STEP_LENGTH[resolution];
  const intervals = Math.ceil(delay / step);
  const measured = intervals * step - delay;
  if (measured === 0) return { intervals, share: 0, openings: missingValues(0) };
  const grid = coarserGrid(delivered, resolution);
  const wallStart = wallTime(grid.start, timeZone);
  const openingOf = (series: Series): Series => {
    const values = series.values.map((value, index) => {
      const elapsed = (wallTime(timeAt(series, index), timeZone) - wallStart) % step;
      return elapsed + STEP_LENGTH[series.resolution] <= measured ? value : NaN;
    });
    // Padded, so that the interval in which the measurements stop gets a mean too.
    const end = timeAt(grid, indexAt(grid, endOf(series)) + 1);
    return sliceSeries({ ...series, values }, 0, indexAt(series, end));
  };
  const share = measured / step;
  const opening = { delivered: openingOf(delivered), available: available && openingOf(available) };
  const series = meansOfAvailable(opening, resolution, { minCoverage: DEFAULT_MIN_COVERAGE * share });
  return { intervals, share, openings: alignTo(target, { name: 'opening', series }) };
}

/** What cleaning takes from the series beside one. */
export function circumstancesOf(
  series: Series,
  quantity: Quantity,
  capacities: readonly CapacityChange[],
  { windSpeed, curtailmentFlags }: Pick<HistoryExtras, 'windSpeed' | 'curtailmentFlags'>,
): Circumstances {
  const speed = meansBeside(series, windSpeed, DEFAULT_MIN_COVERAGE);
  return {
    quantity,
    capacities,
    speed: speed && trustedSpeed({ ...series, values: speed }),
    curtailed: meansBeside(series, curtailmentFlags, 0),
  };
}

function treat(series: Series, changes: readonly CapacityChange[], extras: HistoryExtras): Treated {
  const { resolution = series.resolution, quantity = 'power', clean = true, delay = 0 } = extras;
  if (!clean || followsCalendar(series.resolution)) {
    if (quantity === 'direction') return { delivered: series, notes: [] };
    const { series: delivered, notes } = screen(series, changes);
    return { delivered, notes };
  }
  checkResampling(series.resolution, resolution);
  const circumstances = circumstancesOf(series, quantity === 'other' ? 'power' : quantity, changes, extras);
  return cleanedFor(series, resolution, circumstances, delay);
}

/** Measurements as a history: screened, averaged, trimmed to their first and last value, and lined up. */
export function historyOf(series: Series, extras: HistoryExtras = {}): FarmHistory {
  const { resolution = series.resolution, capacity = null, neighbours = [], delay = 0, quantity } = extras;
  const isDirection = quantity === 'direction';
  if (
    isDirection &&
    (delay > 0 || extras.curtailmentFlags || extras.referenceGeneration || [capacity ?? []].flat().length > 0)
  )
    throw new AlisioError('BAD_INPUT', 'A direction has no capacity, curtailment or week in progress.');
  const changes = checkCapacityChanges(
    typeof capacity === 'number' ? [{ from: series.start, capacity }] : (capacity ?? []),
    series.timeZone,
  );
  const { delivered, repaired, notes } = treat(series, changes, extras);
  const screened = resample(delivered, resolution, { quantity });
  if (!screened.values.some(isKnown))
    throw new AlisioError(
      'NOT_ENOUGH_DATA',
      [`The series has no value for any whole ${resolution}.`, ...notes].join(' '),
    );
  const recorded = delivered === series ? screened : resample(series, resolution, { quantity });
  const [from, to] = [screened.values.findIndex(isKnown), recorded.values.findLastIndex(isKnown) + 1];
  const target = sliceSeries(screened, from, to);

  const flags = meansBeside(delivered, extras.curtailmentFlags, 0);
  const given = meansBeside(delivered, extras.referenceGeneration, DEFAULT_MIN_COVERAGE);
  const reference = given && screen({ ...delivered, values: given }, changes);
  const record = { flags, reference: reference?.series.values };
  const powerOf = (given: Series): Power => ({
    delivered: given,
    available: flags || reference ? availableOf(given, record) : null,
  });
  const power = powerOf(delivered);
  const meansOf = (given: Power): Float64Array =>
    alignTo(
      target,
      { name: 'available', series: meansOfAvailable(given, resolution, { quantity }) },
      target.values.length,
    );
  const lag = delay > 0 ? delayOf(power, target, delay) : undefined;
  const step = STEP_LENGTH[resolution];
  // A day on which the clocks go forward is an hour short, which the settling time has to spare.
  const unsettled = Math.ceil(SETTLING_TIME / step - (lag?.share ?? 0) - 1e-9);
  const outside = (variable: NamedSeries): OutsideVariable => ({
    name: variable.name,
    values: alignTo(target, variable),
    ...(variable.quantity === 'direction' && { isDirection: true }),
  });
  return {
    target,
    capacity: capacityAt(changes, endOf(series)),
    neighbours: neighbours.map(outside),
    weather: weatherRecordsOf(extras).map((record) => weatherOnGrid(record, target)),
    windSpeed: windBeside(target, extras.windSpeed, 'speed'),
    windDirection: windBeside(target, extras.windDirection, 'direction'),
    isDirection,
    notes: [
      ...notes,
      ...(reference?.notes ?? []).map((note) => `In the reference generation: ${note}`),
      ...(power.available ? describeRecord(delivered, record) : []),
    ],
    ...(recorded !== screened && { recorded: recorded.values.subarray(from, to) }),
    ...(changes.length > 1 && { capacityChanges: changes }),
    ...(power.available && { available: meansOf(power) }),
    ...(repaired && { cleaned: { values: meansOf(powerOf(repaired)), unsettled } }),
    ...(lag && { delay: lag }),
  };
}

export function checkDaysKnown(days: number): number {
  return checkWholeNumber('The number of days known', days, 0, 6);
}

/** The delay of a weekly forecast that is made with the first `days` days of the week before it measured. */
export function delayOfDaysKnown(days: number, measured: Resolution, forecast: string): number {
  if (forecast !== 'week' || (checkDaysKnown(days) > 0 && measured === 'week'))
    throw new AlisioError(
      'BAD_INPUT',
      'Days of a week in progress need a weekly forecast from measurements of a day or less.',
    );
  return WEEK - days * DAY;
}
