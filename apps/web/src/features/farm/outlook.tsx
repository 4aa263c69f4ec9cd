import { type ReactNode, useState } from 'react';
import { farmAddress, useAddress } from '../../api/address.ts';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { FORECAST_POINT } from '../../api/points.ts';
import { FanChart } from '../../charts/fan-chart.tsx';
import { t } from '../../language/language.ts';
import { formatNumber } from '../../language/numbers.ts';
import { said } from '../../language/said.ts';
import { DAY, formatMoment } from '../../language/times.ts';
import { count, formatSteps, STEP_LENGTH } from '../../language/words.ts';
import { ActionButton, Segments } from '../../ui/controls.tsx';
import { Export } from '../../ui/export.tsx';
import { Badge, Loaded, Notes, Notice } from '../../ui/feedback.tsx';
import { Card, Go } from '../../ui/layout.tsx';
import { PointsTable } from '../forecasts/points-table.tsx';
import { Sentence } from '../forecasts/sentence.tsx';
import { JobButton } from '../models/job-form.tsx';
import { type Farm, unitOf } from './farm.ts';

export const ISSUE = graphql(`
  fragment Issue on Forecast {
    id
    asOf
    origin
    dataCutoff
    resolution
    daily
    published
    farm {
      id
    }
    points {
      step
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
`);

export type Issue = ResultOf<typeof ISSUE>;

const OUTLOOK = graphql(
  `
    query Outlook(
      $id: ID!
      $resolution: Resolution!
      $from: DateTime!
      $to: DateTime!
      $earlierId: ID!
      $compare: Boolean!
    ) {
      forecast(id: $id) {
        id
        asOf
        measuredUntil
        stale
        notes
        capacityMw
        weather {
          missingSteps
        }
        points {
          ...ForecastStep
        }
        scores {
          count
          mae
        }
        evaluation {
          origins
          overall {
            mae
            coverage
          }
        }
        modelVersion {
          id
          number
          fit {
            summary
          }
          model {
            type
            options
            weather
            neighbours {
              id
              name
            }
            latestEvaluation {
              origins
              overall {
                mae
                coverage
              }
            }
            series {
              points(resolution: $resolution, from: $from, to: $to) {
                nodes {
                  time
                  value
                }
              }
            }
          }
        }
      }
      earlier: forecast(id: $earlierId) @include(if: $compare) {
        points {
          time
          mean
        }
      }
    }
  `,
  [FORECAST_POINT],
);
const REPRODUCE = graphql(`
  mutation Reproduce($id: ID!) {
    reproduceForecast(id: $id) {
      identical
      largestDifference
    }
  }
`);

type Forecast = NonNullable<ResultOf<typeof OUTLOOK>['forecast']>;

/** In steps. The longest still has fewer points than a phone has pixels across. */
function spansOf({ resolution }: Issue): [number, string][] {
  if (resolution === 'WEEK')
    return [
      [26, t('6 months', '6 meses')],
      [104, t('2 years', '2 anos')],
      [260, t('5 years', '5 anos')],
    ];
  const steps =
    resolution === 'DAY'
      ? [30, 90, 240]
      : STEP_LENGTH[resolution] === DAY / 24
        ? [24, 72, 168]
        : [36, 72, 144];
  return steps.map((span) => [span, formatSteps(span, resolution)]);
}

function Provenance({ farm, forecast, unit }: { farm: Farm; forecast: Forecast; unit: string }): ReactNode {
  const { id, asOf, scores, modelVersion: version } = forecast;
  const [check, setCheck] = useState<ResultOf<typeof REPRODUCE>['reproduceForecast']>();
  const [measured, error, difference] = [
    count(scores?.count ?? 0, 'value'),
    `${formatNumber(scores?.mae)} ${unit}`,
    `${formatNumber(check?.largestDifference)} ${unit}`,
  ];
  return (
    <Card
      title={t('How it was made', 'Como foi feita')}
      actions={
        <ActionButton work={async () => setCheck((await request(REPRODUCE, { id })).reproduceForecast)}>
          {t('Compute it again', 'Recalcular')}
        </ActionButton>
      }
    >
      <p>
        {t('Issued as of', 'Emitida em')} {formatMoment(asOf, farm.timeZone)}, {t('by', 'pelo modelo')}{' '}
        <Go to={farmAddress(farm.id, 'version', { version: version.id })}>
          {version.model.type}, {t('version', 'versão')} {version.number}
        </Go>
        : {said(version.fit.summary)}.
        {scores &&
          t(
            ` Against ${measured} measured since, it missed by ${error} on average.`,
            ` Frente ao que foi medido depois (${measured}), errou ${error} em média.`,
          )}
      </p>
      <Notes notes={forecast.notes} />
      {check && (
        <Notice tone={check.identical ? 'good' : 'warning'}>
          {check.identical
            ? t(
                'Computed again from what was known then, it gives the very same numbers.',
                'Recalculada com o que se sabia na época, ela dá exatamente os mesmos números.',
              )
            : t(
                `Computed again, it differs by up to ${difference}.`,
                `Recalculada, ela difere em até ${difference}.`,
              )}
        </Notice>
      )}
    </Card>
  );
}

/** What makes a forecast worse than its track record, said before the record is. */
function Weaknesses({ forecast, timeZone }: { forecast: Forecast; timeZone: string }): ReactNode {
  const { weather, points, measuredUntil, stale } = forecast;
  const [{ time, end }] = points;
  const isLate =
    !stale &&
    Date.parse(time) - Date.parse(measuredUntil) >
      Math.max(2 * DAY, 2 * (Date.parse(end) - Date.parse(time)));
  const [missing, last] = [weather?.missingSteps ?? 0, formatMoment(measuredUntil, timeZone)];
  return (
    (missing > 0 || isLate) && (
      <Notice tone="warning">
        {missing > 0 &&
          t(
            `${missing} of its ${points.length} steps had no weather forecast. `,
            `Faltou previsão do tempo em ${missing} dos ${points.length} passos. `,
          )}
        {isLate && t(`The measurements stop on ${last}. `, `As medições param em ${last}. `)}
        {t('Expect larger errors than in the past.', 'Espere erros maiores que no passado.')}
      </Notice>
    )
  );
}

interface OutlookProps {
  readonly farm: Farm;
  readonly issue: Issue;
  readonly earlierId?: string;
  readonly choices: ReactNode;
}

export function Outlook({ farm, issue, earlierId, choices }: OutlookProps): ReactNode {
  const { get, set } = useAddress();
  const { id, resolution, origin, daily } = issue;
  const spans = spansOf(issue);
  const [span] = spans.find(([steps]) => String(steps) === get('span')) ?? spans[0];
  const stepsOn = (steps: number): string =>
    new Date(Date.parse(origin) + steps * STEP_LENGTH[resolution]).toISOString();
  const query = useQuery(OUTLOOK, {
    id,
    resolution,
    from: stepsOn(-span),
    to: stepsOn(issue.points.length),
    earlierId: earlierId ?? id,
    compare: earlierId !== undefined,
  });
  const unit = unitOf(farm, issue.modelVersion.model.series.id);
  const ofFarm = { farmId: farm.id, asOf: issue.asOf };
  const offer = { name: t('This forecast', 'Esta previsão'), table: 'forecasts', selection: { id } } as const;
  const exports = daily ? (
    <Export
      dessem={ofFarm}
      offers={[offer, { name: t('By the half-hour', 'Por meia hora'), table: 'daily', selection: ofFarm }]}
    />
  ) : (
    <Export offers={[offer]} />
  );
  return (
    <Loaded query={query} height={480}>
      {({ forecast, earlier }) => {
        if (!forecast) return null;
        const { model } = forecast.modelVersion;
        const record = forecast.evaluation ?? model.latestEvaluation;
        const preset = {
          job: 'backtest',
          ...model,
          neighbours: model.neighbours.filter((series) => series !== null),
          seriesId: issue.modelVersion.model.series.id,
          resolution,
          horizon: forecast.points.length,
        } as const;
        const view = {
          points: forecast.points,
          earlier: earlier?.points,
          resolution,
          timeZone: farm.timeZone,
        };
        return (
          <>
            <section className="card">
              <Weaknesses forecast={forecast} timeZone={farm.timeZone} />
              <Sentence {...view} unit={unit} record={record} />
              <div className="heading">
                <div className="row">
                  {!record && (
                    <JobButton
                      farm={farm}
                      preset={preset}
                      label={t('Test it on the past', 'Testar no passado')}
                    />
                  )}
                  {forecast.stale && (
                    <Badge tone="warning">
                      {t('It starts where the data stops', 'Começa onde os dados param')}
                    </Badge>
                  )}
                </div>
                <Segments
                  label={t('History shown', 'Histórico exibido')}
                  choices={spans.map(([steps, name]) => [String(steps), name] as const)}
                  value={String(span)}
                  onChange={(steps) => set({ span: steps }, true)}
                />
              </div>
              <FanChart
                {...view}
                history={model.series.points.nodes}
                capacity={forecast.capacityMw}
                unit={unit}
              />
              {choices}
            </section>
            <Card
              title={t('The numbers', 'Os números') + (unit && t(`, in ${unit}`, `, em ${unit}`))}
              actions={exports}
            >
              <PointsTable key={forecast.id} label={t('Forecast', 'Previsão')} {...view} />
            </Card>
            <Provenance key={forecast.id} farm={farm} forecast={forecast} unit={unit} />
          </>
        );
      }}
    </Loaded>
  );
}
