import {
  backtest,
  type Backtest,
  type BacktestRow,
  backtestTotal,
  configure,
  DEFAULT_TASK,
  delayOfDaysKnown,
  driftOf,
  groupBy,
  historyOf,
  mean,
  modelNamed,
  type NamedSeries,
  range,
  score,
  type Scores,
  sum,
  type Verified,
  WEEK,
} from '@alisio/core';
import { irishFarms, onsDaily, readColumns, sharedPath } from './data.ts';
import { geometricMean, lossAndCoverage, percent, printTable } from './report.ts';

const TEST_WEEKS = 156;
const THURSDAY = 5;
const { quantiles: LEVELS } = DEFAULT_TASK;

interface Tested {
  readonly name: string;
  readonly thursday: Backtest;
  readonly unused: Backtest;
}

function test({ name, series }: NamedSeries): Tested {
  const [unused, thursday] = [0, THURSDAY].map((days) => {
    const history = historyOf(series, {
      resolution: 'week',
      delay: delayOfDaysKnown(days, series.resolution, 'week'),
    });
    const plan = { testFrom: history.target.values.length - TEST_WEEKS, refitEvery: 52 };
    return backtest(configure(modelNamed('auto')), history, DEFAULT_TASK, plan);
  });
  return { name, thursday, unused };
}

function printWeekInProgress(groups: ReadonlyMap<string, readonly Tested[]>): void {
  const change = (tested: readonly Tested[], pick: (result: Backtest) => Scores): string =>
    percent(
      geometricMean(
        tested.map(({ thursday, unused }) => (pick(thursday).pinball ?? NaN) / (pick(unused).pinball ?? NaN)),
      ) - 1,
      1,
    );
  const rows = [...groups].map(([label, tested]) => [
    label,
    change(tested, ({ byStep }) => byStep[0].scores),
    change(tested, ({ overall }) => overall),
  ]);
  printTable(
    'Change in pinball loss from using five days of the week in progress',
    ['Series', 'First week', 'All six'],
    rows,
  );
}

function totalRow(label: string, tested: readonly Tested[]): string[] {
  const farms = tested.map(({ thursday }) => ({ levels: LEVELS, rows: thursday.rows }));
  const joint = backtestTotal(farms, LEVELS, delayOfDaysKnown(THURSDAY, 'day', 'week'));
  const added = [
    ...groupBy(
      farms.flatMap(({ rows }) => rows),
      ({ origin, step }) => `${origin} ${step}`,
    ).values(),
  ].map((rows) => ({
    actual: sum(rows.map(({ actual }) => actual)),
    mean: NaN,
    quantiles: LEVELS.map((_, level) => sum(rows.map(({ quantiles }) => quantiles[level]))),
  }));
  const context = { quantiles: LEVELS, capacity: null, parameterCount: NaN };
  const own = mean(tested.map(({ thursday }) => thursday.overall.coverage ?? NaN));
  return [label, percent(own), ...[joint, added].map((rows) => lossAndCoverage(score(rows, context)))];
}

/** Treats each quarter of a backtest as live, against the year before it, as measured and with output cut. */
function printDrift(tested: readonly Tested[]): void {
  const verified = (rows: readonly BacktestRow[], from: number, to: number, share: number): Verified[] =>
    rows
      .filter(({ origin, time }) => origin >= from && time < to)
      .map((row) => ({ ...row, actual: share * row.actual, levels: LEVELS }));
  const rate = (share: number): string => {
    const checks = tested.flatMap(({ thursday: { rows, firstOrigin } }) =>
      range(TEST_WEEKS - 52 - 13).map((week) => {
        const start = firstOrigin + (52 + week) * WEEK;
        return driftOf(
          verified(rows, start, start + 13 * WEEK, share),
          verified(rows, start - 52 * WEEK, start, 1),
        ).some(({ drifted }) => drifted);
      }),
    );
    return `${percent(mean(checks.map(Number)), 1)} of ${checks.length}`;
  };
  printTable(
    'Weekly checks that find drift',
    ['Measurements', 'Checks'],
    [
      ['As they were', rate(1)],
      ['Cut by half (simulated)', rate(0.5)],
    ],
  );
}

export async function weeklyRun(): Promise<void> {
  const brazil = (await onsDaily()).map(test);
  const argentina = (await readColumns(sharedPath('tidy/hourly/la-castellana.csv'), ['power'])).map(test);
  const ireland = (await irishFarms()).map(test);
  const irish = 'Six Irish farms (simulated power)';
  printWeekInProgress(
    new Map([
      ...brazil.map((one): [string, Tested[]] => [one.name, [one]]),
      ['La Castellana', argentina],
      [irish, ireland],
    ]),
  );
  printTable(
    'Totals',
    ['Group', "Farms' coverage", 'Joint errors', 'Added quantiles'],
    [
      totalRow('Northeast, South and North', brazil),
      totalRow('South and North', brazil.slice(1)),
      totalRow(irish, ireland),
    ],
  );
  printDrift([...brazil, ...argentina, ...ireland]);
}
