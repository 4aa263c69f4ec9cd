import {
  type BacktestRow,
  configure,
  type FarmHistory,
  fitsOver,
  historyOf,
  indexAt,
  indexFrom,
  isKnown,
  modelNamed,
  forecastsOf,
  score,
  taskOf,
} from '@alisio/core';
import { readColumns, sharedPath } from './data.ts';
import { percent, printTable } from './report.ts';

interface Contest {
  readonly title: string;
  readonly file: string;
  readonly target: string;
  readonly testFrom: string;
  readonly horizon: number;
  readonly entries: readonly Entry[];
}

interface Entry {
  readonly model: string;
  readonly options?: object;
  /** The other columns that it gets. */
  readonly wind?: readonly ('speed' | 'direction')[];
}

const plain = (...models: string[]): Entry[] => models.map((model) => ({ model }));
const SHORT_TERM: Entry[] = [
  { model: 'auto', wind: ['direction'] },
  ...plain('auto', 'autoregression', 'mlp', 'lstm', 'gru', 'cnn', 'ssa-mlp', 'hourly-mlp', 'wang-mendel'),
];
const WEEKLY = plain('seasonal-naive', 'harmonic', 'structural', 'sarima', 'star-tree', 'str-tree');
const MAST = { file: 'hourly/brazil-mast.csv', testFrom: '2013-01-31', horizon: 24 };

const CONTESTS: Contest[] = [
  {
    title: 'Ten-minute speed, Turkish turbine',
    file: 'ten-minute/turkey-turbine.csv',
    target: 'speed',
    testFrom: '2018-09-01T08:00Z',
    horizon: 6,
    entries: [...SHORT_TERM, ...WEEKLY],
  },
  { title: 'Hourly speed, Brazilian mast', ...MAST, target: 'speed', entries: [...SHORT_TERM, ...WEEKLY] },
  {
    title: 'Hourly direction, Brazilian mast',
    ...MAST,
    target: 'direction',
    entries: plain('auto', 'autoregression', 'hourly-mlp', 'wang-mendel'),
  },
  {
    title: 'Hourly power, La Castellana',
    file: 'hourly/la-castellana.csv',
    target: 'power',
    testFrom: '2023-06-01',
    horizon: 24,
    entries: [
      { model: 'auto', wind: ['speed', 'direction'] },
      ...SHORT_TERM.slice(1),
      { model: 'ssa-mlp', wind: ['speed'] },
      { model: 'hourly-mlp', options: { powerCurve: true }, wind: ['speed'] },
    ],
  },
];

async function hold({ title, file, target, testFrom, horizon, entries }: Contest): Promise<void> {
  const columns = await readColumns(sharedPath(`tidy/${file}`));
  const task = taskOf({ horizon });
  const [{ series, quantity }] = columns.filter(({ name }) => name === target);
  const measuredAt = (time: number): number => series.values[indexAt(series, time)] ?? NaN;

  const run = ({
    model,
    options,
    wind = [],
  }: Entry): { rows: BacktestRow[]; seconds: number; history: FarmHistory } => {
    const [windSpeed, windDirection] = (['speed', 'direction'] as const).map((wanted) =>
      wind.includes(wanted) ? columns.find(({ name }) => name === wanted) : undefined,
    );
    const history = historyOf(series, { quantity, windSpeed, windDirection });
    const start = performance.now();
    const fits = fitsOver(configure(modelNamed(model), options), history, task, {
      testFrom: indexFrom(history.target, Date.parse(testFrom)),
    });
    const seconds = (performance.now() - start) / 1000;
    // Every model is scored on the file's own values, whatever its cleaning made of them.
    const rows = forecastsOf(fits, history, task)
      .map((row) => ({ ...row, actual: measuredAt(row.time) }))
      .filter(({ origin, actual }) => isKnown(measuredAt(origin - 1) + actual));
    return { rows, seconds, history };
  };

  const baseline = run({ model: 'persistence' });
  const context = {
    quantiles: task.quantiles,
    capacity: null,
    parameterCount: 0,
    isDirection: baseline.history.isDirection,
  };
  const lineOf = (label: string, { rows, seconds }: typeof baseline): string[] => {
    const outcomes = rows.map((row, index) => ({
      ...row,
      persistence: { mean: measuredAt(row.origin - 1), quantiles: baseline.rows[index].quantiles },
    }));
    const { rmse, rmseSkill, pinballSkill, coverage } = score(outcomes, context);
    const ratios = [rmseSkill, pinballSkill].map((skill) => (1 - (skill ?? NaN)).toFixed(4));
    return [label, (rmse ?? NaN).toPrecision(4), ...ratios, percent(coverage), seconds.toFixed(1)];
  };
  printTable(
    `${title}: ${horizon} steps from ${testFrom}`,
    ['Model', 'RMSE', 'RMSE over persistence', 'Pinball over persistence', 'Coverage', 'Seconds to fit'],
    [
      lineOf('`persistence`', baseline),
      ...entries.map((entry) =>
        lineOf(`\`${entry.model}\`${entry.wind ? ` with ${entry.wind.join(' and ')}` : ''}`, run(entry)),
      ),
    ],
  );
}

export async function shortTerm(): Promise<void> {
  for (const contest of CONTESTS) await hold(contest);
}
