import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  AUTO_CANDIDATES,
  backtest,
  configure,
  DEFAULT_TASK,
  type FarmHistory,
  formatDate,
  historyOf,
  indexAt,
  modelNamed,
  type NamedSeries,
  score,
  type Scores,
  sum,
  timeAt,
} from '@alisio/core';
import { csvLine } from '@alisio/formats';
import { irishFarms, readSeries, sharedPath } from './data.ts';
import { outputOf, peer } from './peers.ts';
import { geometricMean, lossAndCoverage, percent, printTable } from './report.ts';

interface Case {
  readonly name: string;
  readonly history: FarmHistory;
  readonly testFrom: number;
}

const REFIT_EVERY = 26;
const TEST_WEEKS = 104;
const FIRST_ORIGINS = {
  'ons-ne': '2023-05-20',
  'ons-s': '2023-05-20',
  'ons-n': '2023-05-20',
  'la-castellana': '2023-07-08',
};
/** The first is what the ratios are taken to. */
const PEERS = {
  naive: 'R: persistence',
  sarima: 'R: SARIMA(0,1,1)(0,1,1)',
  stl: 'R: STL + ETS',
  fourier: 'R: Fourier + ARIMA',
};

function caseOf({ name, series }: NamedSeries, firstOrigin?: string): Case {
  const history = historyOf(series, { resolution: 'week' });
  const { target } = history;
  return {
    name,
    history,
    testFrom: firstOrigin ? indexAt(target, Date.parse(firstOrigin)) : target.values.length - TEST_WEEKS,
  };
}

/** R's quantiles go through the same scores as ours. */
async function scorePeer(method: string, { history: { target }, testFrom }: Case): Promise<Scores> {
  const dateAt = (index: number): string => formatDate(timeAt(target, index), target.timeZone);
  const folder = await mkdtemp(join(tmpdir(), 'alisio-bench-'));
  const file = join(folder, 'weeks.csv');
  await writeFile(
    file,
    [['time', 'power'], ...Array.from(target.values, (value, index) => [dateAt(index), value])].map(csvLine),
  );
  const command = peer(
    'backtest.R',
    method,
    file,
    dateAt(testFrom),
    String(DEFAULT_TASK.horizon),
    String(REFIT_EVERY),
  );
  const output = await outputOf(command).finally(() => rm(folder, { recursive: true }));
  const outcomes = output
    .trim()
    .split('\n')
    .map((line) => {
      const [actual, ...quantiles] = line.split(',').map(Number);
      return { actual, quantiles, mean: NaN };
    });
  return score(outcomes, { quantiles: DEFAULT_TASK.quantiles, capacity: null, parameterCount: NaN });
}

async function compare(title: string, cases: readonly Case[]): Promise<void> {
  const results = new Map<string, Scores[]>();
  for (const [method, label] of Object.entries(PEERS))
    results.set(label, await Promise.all(cases.map((item) => scorePeer(method, item))));
  for (const model of [...AUTO_CANDIDATES, configure(modelNamed('auto'))]) {
    const scores = cases.map(
      ({ history, testFrom }) =>
        backtest(model, history, DEFAULT_TASK, { testFrom, refitEvery: REFIT_EVERY }).overall,
    );
    results.set(`\`${model.model.name}\``, scores);
  }
  const [baseline] = results.values();
  const rows = [...results].map(([label, scores]) => [
    label,
    ...scores.map(lossAndCoverage),
    geometricMean(
      scores.map(({ pinball }, index) => (pinball ?? NaN) / (baseline[index].pinball ?? NaN)),
    ).toFixed(3),
    percent(
      sum(scores.map(({ count, coverage }) => count * (coverage ?? NaN))) /
        sum(scores.map(({ count }) => count)),
      1,
    ),
  ]);
  printTable(title, ['Model', ...cases.map(({ name }) => name), 'Ratio', 'Coverage'], rows);
}

export async function accuracy(): Promise<void> {
  const cases = await Promise.all(
    Object.entries(FIRST_ORIGINS).map(async ([name, first]) =>
      caseOf(await readSeries(sharedPath(`tidy/weekly/${name}.csv`)), first),
    ),
  );
  await compare('Weekly accuracy', cases);
  await compare(
    'Ireland: power simulated from measured wind',
    (await irishFarms()).map((farm) => caseOf(farm)),
  );
}

/** The same on any files of one value column, over their last two years. */
export async function accuracyOn(paths: readonly string[]): Promise<void> {
  return compare(
    'Other series',
    await Promise.all(paths.map(async (path) => caseOf(await readSeries(path)))),
  );
}
