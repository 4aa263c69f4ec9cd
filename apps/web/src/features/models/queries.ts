import { graphql, type ResultOf } from '../../api/graphql.ts';

const SCORES = graphql(`
  fragment AllScores on Scores {
    count
    mae
    rmse
    mape
    smape
    rvar
    r2
    bias
    maeShareOfCapacity
    aic
    bic
    pinball
    coverage
    pinballSkill
  }
`);

const EVALUATION = graphql(
  `
    fragment Compared on Evaluation {
      id
      summary
      horizon
      levels
      refitEvery
      firstOrigin
      lastOrigin
      origins
      skipped
      model {
        id
        type
        options
        resolution
        series {
          id
        }
      }
      overall {
        ...AllScores
      }
      inSample {
        ...AllScores
      }
      byStep {
        scores {
          pinball
        }
      }
    }
  `,
  [SCORES],
);

export const FARM_NAMES = graphql(`
  query FarmNames {
    farms(first: 1000) {
      nodes {
        id
        name
        simulated
      }
    }
  }
`);

export const PUBLISHED = graphql(`
  query Published($id: ID!) {
    farm(id: $id) {
      id
      name
      simulated
      timeZone
      latestWeeklyTask {
        status
      }
      latestForecast {
        run {
          id
        }
        modelVersion {
          model {
            id
            series {
              id
            }
          }
        }
      }
    }
  }
`);

export const COMPARISON = graphql(
  `
    query Comparison($farmId: ID!, $runId: ID!) {
      rolling: evaluations(filter: { farmId: $farmId, runId: $runId }) {
        nodes {
          ...Compared
        }
      }
      holdOut: evaluations(first: 60, filter: { farmId: $farmId, method: HOLD_OUT }) {
        nodes {
          ...Compared
        }
      }
    }
  `,
  [EVALUATION],
);

export const BACKTEST = graphql(`
  mutation HoldOut($model: ModelInput!) {
    backtest(input: { model: $model }) {
      id
    }
  }
`);

export type Farm = NonNullable<ResultOf<typeof PUBLISHED>['farm']>;
export type Forecast = NonNullable<Farm['latestForecast']>;
export type Evaluation = ResultOf<typeof EVALUATION>;
export type Scores = ResultOf<typeof SCORES>;
