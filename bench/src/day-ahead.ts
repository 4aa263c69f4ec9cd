import {
  type BacktestRow,
  configure,
  type ConfiguredModel,
  dailyPlan,
  dayAheadTotal,
  DEFAULT_TASK,
  endOf,
  type FarmHistory,
  fitModel,
  fitsOver,
  forecastModel,
  forecastsOf,
  historyOf,
  HOUR,
  indexAt,
  isKnown,
  leadErrorsOf,
  mean,
  modelNamed,
  range,
  replay,
  score,
  type Scores,
  type Series,
  sliceSeries,
  sum,
  taskOf,
  usesHindsight,
} from '@alisio/core';
import { readColumns, sharedPath } from './data.ts';
import { PERCENTILES, readZones, type Zone, zoneHistory } from './gefcom.ts';
import { lossAndCoverage, percent, printTable } from './report.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'];
const PARTS = ['quantile-forest', 'boosted-trees', 'quantile-network'];

const model = (name: string, options: object = {}): ConfiguredModel => configure(modelNamed(name), options);

function scored(rows: readonly BacktestRow[], quantiles: readonly number[]): Scores {
  return score(
    rows.filter(({ actual }) => isKnown(actual)),
    { quantiles, capacity: null, parameterCount: 0 },
  );
}

/** One fit and one forecast of all that follows a history. */
function forecastAll(
  configured: ConfiguredModel,
  history: FarmHistory,
  truth: Series,
  from: number,
  to: number,
  quantiles: readonly number[],
): BacktestRow[] {
  const task = taskOf({ horizon: (to - from) / HOUR, quantiles });
  const origin = indexAt(history.target, from);
  return forecastModel(
    configured.model,
    fitModel(configured, history, task, origin),
    history,
    task,
    origin,
  ).map((step) => ({
    ...step,
    origin: from,
    actual: truth.values[indexAt(truth, step.time)],
  }));
}

function contestRow(
  label: string,
  configured: ConfiguredModel,
  zones: readonly Zone[],
  others: readonly Zone[],
): string[] {
  const start = performance.now();
  const months = MONTHS.map((_, month) => {
    const [from, to] = [month, month + 1].map((index) => Date.UTC(2013, index));
    const rows = zones.flatMap((zone) =>
      forecastAll(configured, zoneHistory(zone, others, from), zone.power, from, to, PERCENTILES),
    );
    return scored(rows, PERCENTILES);
  });
  const over = (name: 'pinball' | 'coverage' | 'reliabilityError'): number[] =>
    months.map((scores) => scores[name] ?? NaN);
  return [
    label,
    ...[...over('pinball'), mean(over('pinball'))].map((loss) => loss.toFixed(5)),
    percent(mean(over('reliabilityError')), 1),
    ((performance.now() - start) / 1000 / MONTHS.length).toFixed(0),
  ];
}

function contest(zones: readonly Zone[]): void {
  printTable(
    'GEFCom2014, ten farms, 99 percentiles',
    ['Model', ...MONTHS, 'Mean', 'Unreliability', 'Seconds a month'],
    [
      ...['auto', ...PARTS, 'quantile-gam'].map((name) =>
        contestRow(`\`${name}\``, model(name), zones, zones),
      ),
      contestRow('`auto`, each farm alone', model('auto'), zones, []),
    ],
  );
}

/** Daily forecasts through the first half of 2013 from one fit: the first hours, and the total of the ten. */
function daily(zones: readonly Zone[]): void {
  const from = Date.UTC(2013, 0);
  const task = taskOf({ horizon: 24 });
  const farms = zones.map((zone) => {
    const [before, whole] = [from, Date.UTC(2013, 6)].map((until) => zoneHistory(zone, zones, until));
    const plan = { testFrom: indexAt(whole.target, from), stride: 24 };
    const [rows, plain] = [true, false].map((recent) =>
      forecastsOf(fitsOver(model('weather-ensemble', { recent }), whole, task, plan), whole, task),
    );
    const past = replay(fitsOver(model('auto'), before, task, dailyPlan(before)), before, task);
    return { rows, plain, errors: leadErrorsOf(past, task.quantiles) };
  });
  const atStep = (kind: 'rows' | 'plain', step: number): Scores =>
    scored(
      farms.flatMap((farm) => farm[kind].filter((row) => row.step === step)),
      task.quantiles,
    );
  printTable(
    'GEFCom2014 from each midnight: pinball loss (coverage)',
    ['Hour', 'With the latest measurements', 'Without'],
    [1, 2, 3, 6, 12, 24].map((step) => [
      String(step),
      lossAndCoverage(atStep('rows', step)),
      lossAndCoverage(atStep('plain', step)),
    ]),
  );
  const totals = range(Math.floor(farms[0].rows.length / task.horizon)).flatMap((day) => {
    const members = farms.map(({ rows, errors }) => ({
      errors,
      levels: task.quantiles,
      capacity: 1,
      steps: rows.slice(day * task.horizon, (day + 1) * task.horizon),
    }));
    return dayAheadTotal(members, task.quantiles).map((step, ahead) => {
      const own = members.map(({ steps }) => steps[ahead]);
      const joint = { ...step, origin: own[0].origin, actual: sum(own.map(({ actual }) => actual)) };
      return {
        joint,
        added: {
          ...joint,
          quantiles: joint.quantiles.map((_, level) => sum(own.map(({ quantiles }) => quantiles[level]))),
        },
      };
    });
  });
  printTable(
    'The total of the ten',
    ['Quantiles', 'Pinball loss (coverage)'],
    [
      [
        'From the joint errors',
        lossAndCoverage(
          scored(
            totals.map(({ joint }) => joint),
            task.quantiles,
          ),
        ),
      ],
      [
        'Added up',
        lossAndCoverage(
          scored(
            totals.map(({ added }) => added),
            task.quantiles,
          ),
        ),
      ],
    ],
  );
}

async function laCastellana(): Promise<void> {
  const columns = await readColumns(sharedPath('tidy/hourly/la-castellana.csv'));
  const [{ series: power }, windSpeed, windDirection, ...weather] = columns;
  const from = Date.UTC(2023, 5);
  const truth = {
    ...power,
    values: power.values.map((value, time) =>
      columns.every(({ series }) => isKnown(series.values[time])) ? value : NaN,
    ),
  };
  const entries: [string, ConfiguredModel][] = [
    ...['auto', ...PARTS].map((name): [string, ConfiguredModel] => [`\`${name}\``, model(name)]),
    ...['M1', 'M2', 'M3'].map((mode): [string, ConfiguredModel] => [
      `\`quantile-gam\` ${mode}`,
      model('quantile-gam', { mode }),
    ]),
  ];
  const rows = entries.map(([label, configured]) => {
    const measured = configured.model.name === 'quantile-gam' && {
      windSpeed,
      windDirection,
      hindsight: usesHindsight(configured),
    };
    const history = historyOf(sliceSeries(power, 0, indexAt(power, from)), { weather, ...measured });
    const scores = scored(
      forecastAll(configured, history, truth, from, endOf(power), DEFAULT_TASK.quantiles),
      DEFAULT_TASK.quantiles,
    );
    return [
      label,
      String(scores.count),
      lossAndCoverage(scores),
      (scores.crps ?? NaN).toFixed(2),
      (scores.rmse ?? NaN).toFixed(2),
    ];
  });
  printTable(
    'La Castellana from June 2023, in MW',
    ['Model', 'Hours', 'Pinball loss (coverage)', 'CRPS', 'RMSE'],
    rows,
  );
}

export async function dayAhead(): Promise<void> {
  await laCastellana();
  const zones = await readZones();
  daily(zones);
  contest(zones);
}
