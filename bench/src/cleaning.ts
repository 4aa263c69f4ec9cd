import {
  angleBetween,
  bridgeGaps,
  circumstancesOf,
  clean,
  DAY,
  FILL,
  FLAG,
  isKnown,
  mean,
  type Quantity,
  range,
  type Random,
  seededRandom,
  type Series,
  STEP_LENGTH,
  sum,
  trimSeries,
} from '@alisio/core';
import { readColumns, sharedPath } from './data.ts';
import { percent, printTable } from './report.ts';

interface Case {
  readonly label: string;
  readonly file: string;
  readonly column: string;
  readonly quantity: Quantity;
  readonly speed?: string;
}

const TURBINE = 'turkey-turbine.csv';
const CASTELLANA = 'la-castellana-scada.csv';
/** The settings were chosen on the first three. */
const CASES: readonly Case[] = [
  {
    label: 'Mast, speed, hourly',
    file: 'brazil-mast-hourly.csv',
    column: 'Média de Vel 1',
    quantity: 'speed',
  },
  { label: 'Turbine, speed, 10 min', file: TURBINE, column: 'Wind Speed', quantity: 'speed' },
  {
    label: 'Turbine, power with wind',
    file: TURBINE,
    column: 'LV ActivePower',
    quantity: 'power',
    speed: 'Wind Speed',
  },
  {
    label: 'Mast, direction',
    file: 'brazil-mast-hourly.csv',
    column: 'Média de Dir 1',
    quantity: 'direction',
  },
  {
    label: 'INMET, speed, hourly',
    file: 'inmet-2020.csv',
    column: 'VENTO, VELOCIDADE HORARIA',
    quantity: 'speed',
  },
  {
    label: 'La Castellana, power with wind',
    file: CASTELLANA,
    column: 'ENERGIA_SMEC',
    quantity: 'power',
    speed: 'VelVientoWTGS',
  },
  { label: 'La Castellana, power alone', file: CASTELLANA, column: 'ENERGIA_SMEC', quantity: 'power' },
  { label: 'ONS farm, power alone', file: 'ons-plants-hourly.xlsx', column: 'C QUEBRADA', quantity: 'power' },
];

const FAULTS = ['short gap', 'long gap', 'flat run', 'spike'] as const;
type Fault = (typeof FAULTS)[number];
const SEEDS = 5;
/** Days from one fault to the next, and before the first. */
const [SPACING, LEAD] = [6, 30];

interface Injected {
  readonly fault: Fault;
  readonly positions: readonly number[];
}

/** Gaps of 1–8 hours and of 1–2 days, flat runs of 12–48 hours, and spikes of 2–4 standard deviations or 60–180°. */
function spoil(
  truth: Series,
  quantity: Quantity,
  random: Random,
): { values: Float64Array; injected: Injected[] } {
  const perDay = DAY / STEP_LENGTH[truth.resolution];
  const between = (least: number, most: number): number => least + random.uniform() * (most - least);
  const known = truth.values.filter(isKnown);
  const level = mean(known);
  const deviation = Math.sqrt(mean(known.map((value) => (value - level) ** 2)));
  const hours = { 'short gap': [1, 8], 'long gap': [24, 48], 'flat run': [12, 48], spike: [0, 0] };
  const values = truth.values.slice();
  const injected = range(Math.floor((values.length / perDay - LEAD) / SPACING) - 1).flatMap((slot) => {
    const fault = FAULTS[slot % FAULTS.length];
    const from = Math.floor((LEAD + SPACING * slot + between(0, 2)) * perDay);
    const length = Math.max(1, Math.round((between(hours[fault][0], hours[fault][1]) * perDay) / 24));
    const size = between(2, 4) * deviation;
    if (!truth.values.subarray(from - 1, from + length + 1).every(isKnown)) return [];
    if (fault !== 'spike') values.fill(fault === 'flat run' ? values[from - 1] : NaN, from, from + length);
    else if (quantity === 'direction') values[from] = (values[from] + between(60, 300)) % 360;
    else values[from] += values[from] > size && random.uniform() < 0.5 ? -size : size;
    return [{ fault, positions: range(length).map((offset) => from + offset) }];
  });
  return { values, injected };
}

/** A direction is drawn the short way round. */
function straightLines(values: Float64Array, quantity: Quantity): Float64Array {
  if (quantity !== 'direction') return bridgeGaps(values);
  let last = 0;
  return bridgeGaps(values.map((angle) => (isKnown(angle) ? (last += angleBetween(last, angle)) : NaN)));
}

async function test({
  label,
  file,
  column,
  quantity,
  speed,
}: Case): Promise<{ finding: string[]; filling: string[] }> {
  const [target, windSpeed] = await readColumns(
    sharedPath(`raw/${file}`),
    speed ? [column, speed] : [column],
  );
  const truth = trimSeries(target.series);
  const circumstances = circumstancesOf(truth, quantity, [], speed ? { windSpeed } : {});
  const isRejected = (flag: number): boolean => flag !== FLAG.measured && flag !== FLAG.shortfall;
  const trials = range(SEEDS).flatMap((seed) => {
    const { values, injected } = spoil(truth, quantity, seededRandom(seed));
    const cleaned = clean({ ...truth, values }, circumstances);
    const lines = straightLines(values, quantity);
    const errorsOf = (estimates: Float64Array, positions: readonly number[]): number[] =>
      positions.map((at) =>
        quantity === 'direction'
          ? angleBetween(truth.values[at], estimates[at])
          : estimates[at] - truth.values[at],
      );
    return injected.map(({ fault, positions }) => {
      const filled = positions.filter((at) => cleaned.fills[at] !== FILL.none);
      return {
        fault,
        found: 2 * positions.filter((at) => isRejected(cleaned.flags[at])).length > positions.length,
        positions,
        ours: errorsOf(cleaned.values, filled),
        linear: errorsOf(lines, filled),
      };
    });
  });
  const of = (...faults: Fault[]): typeof trials => trials.filter(({ fault }) => faults.includes(fault));
  const foundOf = (fault: Fault): string =>
    `${percent(mean(of(fault).map(({ found }) => Number(found))))} of ${of(fault).length}`;
  const errorOf = (fault: Fault): string =>
    (['ours', 'linear'] as const)
      .map((side) =>
        Math.sqrt(
          mean(
            of(fault)
              .flatMap((trial) => trial[side])
              .map((error) => error ** 2),
          ),
        ).toPrecision(3),
      )
      .join(' / ');
  const gaps = of('short gap', 'long gap');
  const own = clean(truth, circumstances).flags.filter((flag) => flag !== FLAG.missing);
  return {
    finding: [
      label,
      foundOf('flat run'),
      foundOf('spike'),
      percent(own.filter(isRejected).length / own.length, 2),
    ],
    filling: [
      label,
      percent(sum(gaps.map(({ ours }) => ours.length)) / sum(gaps.map(({ positions }) => positions.length))),
      errorOf('short gap'),
      errorOf('long gap'),
    ],
  };
}

export async function cleaning(): Promise<void> {
  const results = [];
  for (const item of CASES) results.push(await test(item));
  printTable(
    'Cleaning: faults found',
    ['Series', 'Flat runs', 'Spikes', 'Untouched values flagged'],
    results.map(({ finding }) => finding),
  );
  printTable(
    'Cleaning: RMSE of filling, ours / linear interpolation',
    ['Series', 'Filled', 'Gaps of 1–8 hours', 'Gaps of 1–2 days'],
    results.map(({ filling }) => filling),
  );
}
