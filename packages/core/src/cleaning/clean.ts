import { followsCalendar } from '../calendar/grid.ts';
import { DAY } from '../calendar/zone.ts';
import { clamp } from '../numeric/statistics.ts';
import { RADIAN } from '../series/resample.ts';
import { findGaps, isKnown, type Series } from '../series/series.ts';
import { Days } from './days.ts';
import { type ExpectedPower, expectedPower } from './expected-power.ts';
import { type Circumstances, type Faults, findFaults, withoutFaults } from './faults.ts';
import { Filler, isFillable, joined } from './filling.ts';
import { FILL, FLAG } from './flags.ts';
import { loessAt } from './loess.ts';
import { DEVIATIONS, excursionsOf, isSpike, REACH } from './spikes.ts';

/**
 * Nothing later than this after a value changes how it is cleaned. The longest chain is a gap of two days, the day
 * after it, the curve around that day's last value, and the day that it takes to tell a dead sensor.
 */
export const SETTLING_TIME = 5 * DAY;

/** A series after cleaning. The arrays are on its grid. */
export interface Cleaned {
  /** Missing where nothing could be filled in. */
  readonly values: Float64Array;
  /** Positions in FLAGS and in FILLS. */
  readonly flags: Uint8Array;
  readonly fills: Uint8Array;
}

interface Work {
  /** The values, or a direction's two components. */
  readonly channels: readonly Float64Array[];
  readonly flags: Uint8Array;
  readonly fills: Uint8Array;
  readonly days: Days;
  readonly expected?: ExpectedPower;
}

/** Where the wind is known, power that it explains is no spike, and power that it does not needs less of a jump. */
function replaceSpikes(
  { channels, flags, fills, days, expected }: Work,
  curtailed: Float64Array | undefined,
): void {
  const own = excursionsOf(channels, days);
  const departures = expected && channels[0].map((value, index) => value - expected.mean[index]);
  const unexplained = departures && excursionsOf([departures], days);
  const hasWind = (index: number): boolean =>
    !!departures && isKnown(departures[index - 1] + departures[index] + departures[index + 1]);
  const spikes = [...flags.keys()].filter((index) => {
    if ((curtailed?.[index] ?? 0) > 0) return false;
    return unexplained && hasWind(index)
      ? isSpike(unexplained, index) && isSpike(own, index, DEVIATIONS / 2)
      : isSpike(own, index);
  });
  const offCurve = new Set(spikes.filter(hasWind));
  const smoothed = [...channels, ...(departures ? [departures] : [])].map((values) => {
    const rest = values.slice();
    for (const index of spikes) rest[index] = NaN;
    return rest;
  });
  for (const index of spikes) {
    const byCurve = expected && offCurve.has(index);
    channels.forEach((values, channel) => {
      values[index] = byCurve
        ? expected.mean[index] + loessAt(smoothed[1], index, REACH)
        : loessAt(smoothed[channel], index, REACH);
    });
    flags[index] = FLAG[byCurve ? 'off-curve' : 'spike'];
    if (isKnown(channels[0][index])) fills[index] = FILL[byCurve ? 'power-curve' : 'loess'];
  }
}

/** Each gap is filled from measured values alone, never from another's filling. */
function fillGaps({ channels, fills, days, expected }: Work, accepted: readonly Float64Array[]): void {
  const measured = channels.map((values) => values.slice());
  const fillers = measured.map(
    (values, channel) => new Filler(values, accepted[channel], days, channels.length === 1),
  );
  for (const gap of findGaps(accepted[0])) {
    const [before, after] = [gap.from - 1, gap.from + gap.length];
    const closed = isFillable(gap, fills.length, days);
    const byCurve =
      closed && expected
        ? joined(expected.mean.subarray(before, after + 1), measured[0][before], measured[0][after], days)
        : expected?.mean.subarray(gap.from, after);
    fillers.forEach((filler, channel) => {
      const filled = closed && !byCurve?.every(isKnown) ? filler.fill(gap) : null;
      if (!filled) return;
      channels[channel].set(filled.values, gap.from);
      fills.fill(FILL[filled.fill], gap.from, after);
    });
    byCurve?.forEach((value, offset) => {
      if (!isKnown(value)) return;
      channels[0][gap.from + offset] = value;
      fills[gap.from + offset] = FILL['power-curve'];
    });
  }
}

/** Replaces spikes and fills gaps, in a series whose faults are known. Castellani (2012), 4.2. */
export function repair(
  series: Series,
  faults: Faults,
  { quantity, speed, curtailed }: Circumstances,
): Cleaned {
  const values = withoutFaults(series.values, faults);
  const flags = faults.flags.slice();
  const fills = new Uint8Array(values.length);
  if (quantity === 'other' || followsCalendar(series.resolution)) return { values, flags, fills };

  const days = new Days(series);
  const free = curtailed ? values.map((value, index) => (curtailed[index] > 0 ? NaN : value)) : values;
  const expected =
    quantity === 'power' && speed ? expectedPower(speed, free, faults.scales, days) : undefined;
  const accepted =
    quantity === 'direction'
      ? [Math.sin, Math.cos].map((part) => values.map((angle) => part(angle * RADIAN)))
      : [values];
  const work = { channels: accepted.map((channel) => channel.slice()), flags, fills, days, expected };
  replaceSpikes(work, curtailed);
  fillGaps(work, accepted);

  const [first, second] = work.channels;
  const estimateAt = (index: number): number =>
    quantity === 'direction'
      ? (Math.atan2(first[index], second[index]) / RADIAN + 360) % 360
      : clamp(first[index], 0, quantity === 'power' ? faults.ceilings[index] : Infinity);
  for (let index = 0; index < values.length; index++) {
    if (flags[index] !== FLAG.measured) values[index] = fills[index] === FILL.none ? NaN : estimateAt(index);
    else if (expected && free[index] < expected.least[index]) flags[index] = FLAG.shortfall;
  }
  return { values, flags, fills };
}

/** A wind speed for cleaning other series by: without the faults that showed at once, so that it looks no further ahead. */
export function trustedSpeed(speed: Series): Float64Array {
  return withoutFaults(speed.values, findFaults(speed, { quantity: 'speed' }), (position) => position + 1);
}

/** The whole procedure. The series itself is not changed. */
export function clean(series: Series, circumstances: Circumstances): Cleaned {
  return repair(series, findFaults(series, circumstances), circumstances);
}
