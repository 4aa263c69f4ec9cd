import { request } from '../../api/client.ts';
import { type Enum, graphql } from '../../api/graphql.ts';
import { t } from '../../language/language.ts';
import { typedInstant } from '../../language/times.ts';
import type { FormValues } from '../../ui/form.tsx';
import { optionsOf, parseValue, type Schema } from './options.ts';
import { quantilesOf } from './quantiles.tsx';

export type Job = 'train' | 'tune' | 'backtest' | 'forecast';

const TRAIN = graphql(`
  mutation Train($input: TrainInput!) {
    train(input: $input) {
      id
    }
  }
`);
const TUNE = graphql(`
  mutation Tune($input: TuneInput!) {
    tune(input: $input) {
      id
    }
  }
`);
export const BACKTEST = graphql(`
  mutation Backtest($input: BacktestInput!) {
    backtest(input: $input) {
      id
    }
  }
`);
const FORECAST = graphql(`
  mutation TryForecast($input: ForecastInput!) {
    forecast(input: $input) {
      id
    }
  }
`);
const GENERATION = graphql(`
  query GenerationSeries($ids: [ID!]) {
    farms(first: 1000, filter: { ids: $ids }) {
      nodes {
        name
        generationSeries {
          id
        }
      }
    }
  }
`);

async function generationOf(ids: string[]): Promise<string[]> {
  const { nodes } = ids.length > 0 ? (await request(GENERATION, { ids })).farms : { nodes: [] };
  return nodes.map(({ name, generationSeries }) => {
    if (!generationSeries)
      throw new Error(t(`${name} has no generation series.`, `${name} não tem série de geração.`));
    return generationSeries.id;
  });
}

function spaceOf(schema: Schema, { list }: FormValues): Record<string, unknown[]> {
  const lists = Object.entries(schema.properties ?? {}).map(
    ([key, inner]) => [key, list(`space.${key}`).map((text) => parseValue(text, inner))] as const,
  );
  const given = lists.filter(([, values]) => values.length > 0);
  if (given.length > 0) return Object.fromEntries(given);
  throw new Error(
    t(
      'Give at least one option some values to try.',
      'Informe valores a experimentar em ao menos uma opção.',
    ),
  );
}

export async function startJob(
  job: Job,
  model: Enum<'ModelInput'>,
  schema: Schema,
  values: FormValues,
  timeZone: string,
): Promise<unknown> {
  const { text, number, all } = values;
  const neighbourIds = [...all('neighbourIds'), ...(await generationOf(all('farmIds')))];
  const input = {
    model: {
      ...model,
      neighbourIds,
      options: optionsOf(schema, all),
      weather: text('weather') ? true : undefined,
    },
    horizon: number('horizon'),
    seed: number('seed'),
    quantiles: quantilesOf(values),
    asOf: typedInstant(text('asOf'), timeZone),
  };
  if (job === 'train' || job === 'forecast')
    return job === 'train' ? request(TRAIN, { input }) : request(FORECAST, { input });
  if (job === 'tune')
    return request(TUNE, {
      input: {
        ...input,
        trials: number('trials'),
        folds: number('folds'),
        score: text('score') as Enum<'TuningScore'>,
        space: spaceOf(schema, values),
      },
    });
  const plan = {
    testFrom: typedInstant(text('testFrom'), timeZone),
    refitEvery: number('refitEvery'),
    originEvery: number('originEvery'),
    daysKnown: number('daysKnown'),
  };
  return request(BACKTEST, { input: { ...input, ...plan } });
}
