import { indexFrom, type Resolution, timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { HOUR, WEEK } from '../calendar/zone.ts';
import { range, sum } from '../numeric/statistics.ts';
import { coarserGrid } from '../series/resample.ts';
import { bridgeGaps, countKnown, isKnown, type Series } from '../series/series.ts';

/** What a farm records of the orders to produce less, on the grid of its generation. Either may be absent. */
export interface CurtailmentRecord {
  /** Above zero where output was held back. */
  readonly flags?: Float64Array;
  /** What the wind allowed, such as ONS's reference generation. */
  readonly reference?: Float64Array;
}

/** Without flags, a shortfall under this share of the reference is the reference's own error. */
const REFERENCE_ERROR = 0.1;
/** The share of an interval that must show the wind for the rest to be estimated from it. */
const LEAST_SEEN = 0.3;
/** An interval that lost less than this share of its energy counts as not curtailed. */
const NEGLIGIBLE_LOSS = 0.01;
const UNLIKELY_RATIO = 5;

/** What the wind allowed at each step: missing where it was curtailed and no reference tells. */
export function availableOf(delivered: Series, { flags, reference }: CurtailmentRecord): Series {
  const values = delivered.values.map((value, index) => {
    const allowed = reference?.[index] ?? NaN;
    const curtailed = flags ? flags[index] > 0 : value < (1 - REFERENCE_ERROR) * allowed && allowed > 0;
    return curtailed ? Math.max(value, allowed) : value;
  });
  return { ...delivered, values };
}

/** What a reader should know of a record that stops early, or that cannot be in the generation's unit. */
export function describeRecord(delivered: Series, { flags, reference }: CurtailmentRecord): string[] {
  const last = delivered.values.findLastIndex(isKnown);
  const stops = (name: string, values: Float64Array | undefined): string[] => {
    const end = values?.findLastIndex(isKnown) ?? last;
    return timeAt(delivered, last) - timeAt(delivered, end) < WEEK
      ? []
      : [
          `The ${name} ${end < 0 ? 'never reach the generation' : `stop at ${formatTime(timeAt(delivered, end), delivered)}`}, so later curtailment may be learnt as low wind.`,
        ];
  };
  const totalOf = (values: Float64Array): number =>
    sum(values.filter((_, index) => isKnown(delivered.values[index] + (reference?.[index] ?? NaN))));
  const ratio = reference ? totalOf(reference) / totalOf(delivered.values) : 1;
  return [
    // Flags that are only ever set say nothing by stopping.
    ...stops('curtailment flags', flags?.includes(0) ? flags : undefined),
    ...stops('values of the reference generation', reference),
    ...(ratio > UNLIKELY_RATIO || ratio < 1 / UNLIKELY_RATIO
      ? [
          `The reference generation is ${Number(ratio.toPrecision(3))} times what was delivered. Check its unit.`,
        ]
      : []),
  ];
}

/** Draws straight lines across curtailed steps, never below what was delivered. */
export function bridgeCurtailed(available: Float64Array, delivered: Float64Array): Float64Array {
  return bridgeGaps(available).map((value, index) => Math.max(value, delivered[index]));
}

/** Estimates the curtailed steps of each longer interval from its own, so nothing crosses an origin. */
export function estimateWithin(available: Series, delivered: Series, resolution: Resolution): Series {
  const grid = coarserGrid(available, resolution);
  const values = available.values.slice();
  for (let interval = 1, from = 0; from < values.length; interval++) {
    const to = indexFrom(available, timeAt(grid, interval));
    const [seen, measured] = [available, delivered].map((series) => series.values.subarray(from, to));
    if (countKnown(seen) >= LEAST_SEEN * countKnown(measured))
      values.set(bridgeCurtailed(seen, measured), from);
    from = to;
  }
  return { ...available, values };
}

/** A measured interval whose available power is unknown was curtailed throughout. */
export function wasCurtailed(delivered: number, available: number): boolean {
  return isKnown(delivered) && !(available - delivered <= NEGLIGIBLE_LOSS * Math.abs(available));
}

export interface Loss {
  /** The position of the interval. */
  readonly index: number;
  readonly delivered: number;
  readonly available: number;
  /** In MWh, for power in MW. */
  readonly energy: number;
  /** Whether `available` was drawn from the intervals on either side. */
  readonly bridged: boolean;
}

/** The energy lost in each measured interval. */
export function lossesOf(delivered: Series, available: Float64Array): Loss[] {
  const { values } = delivered;
  const estimated = bridgeCurtailed(available, values);
  return range(values.length)
    .filter((index) => isKnown(estimated[index]))
    .map((index) => ({
      index,
      delivered: values[index],
      available: estimated[index],
      energy:
        ((estimated[index] - values[index]) * (timeAt(delivered, index + 1) - timeAt(delivered, index))) /
        HOUR,
      bridged: !isKnown(available[index]),
    }));
}
