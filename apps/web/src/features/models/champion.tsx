import type { ReactNode } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { forecastNow, isUnfinished } from '../../api/runs.ts';
import { ActionButton, ActionForm, Field } from '../../ui/controls.tsx';
import { Badge, Loaded } from '../../ui/feedback.tsx';
import { formatMoment, NONE } from '../../ui/format.ts';
import { type Column, Table } from '../../ui/table.tsx';
import type { Farm } from './queries.ts';

const VERSION = graphql(`
  fragment VersionName on ModelVersion {
    id
    number
    model {
      type
    }
  }
`);
const CHAMPION = graphql(
  `
    query Champion($id: ID!) {
      modelTypes {
        name
      }
      farm(id: $id) {
        latestWeeklyTask {
          status
        }
        champion {
          pin
          model {
            type
          }
          version {
            ...VersionName

            fit {
              summary
            }
          }
        }
        championDecisions(first: 8) {
          nodes {
            id
            asOf
            reason
            version {
              ...VersionName
            }
          }
        }
      }
    }
  `,
  [VERSION],
);
const PIN_MODEL = graphql(`
  mutation PinModel($input: PinModelInput!) {
    pinModel(input: $input) {
      id
    }
  }
`);
const PIN_VERSION = graphql(`
  mutation PinVersion($id: ID!) {
    pinModelVersion(id: $id) {
      id
    }
  }
`);
const UNPIN = graphql(`
  mutation Unpin($farmId: ID!) {
    unpinModel(farmId: $farmId) {
      id
    }
  }
`);

type Decision = NonNullable<ResultOf<typeof CHAMPION>['farm']>['championDecisions']['nodes'][number];

const nameOf = ({ model, number }: ResultOf<typeof VERSION>): string => `${model.type}, version ${number}`;

function decisionColumns(farm: Farm, championId: string | undefined): Column<Decision>[] {
  return [
    { heading: 'As of', cell: ({ asOf }) => <time>{formatMoment(asOf, farm.timeZone)}</time> },
    {
      heading: 'Champion',
      cell: ({ version }) => (version ? nameOf(version).replaceAll(' ', '\u00A0') : NONE),
    },
    { heading: 'Why', cell: ({ reason }) => reason },
    {
      heading: 'Go back',
      cell: ({ version }) =>
        version &&
        version.id !== championId && (
          <ActionButton
            work={() => request(PIN_VERSION, { id: version.id }).then(() => forecastNow([farm.id]))}
          >
            Pin this version
          </ActionButton>
        ),
    },
  ];
}

/** A pin takes effect with the next run, so each one starts a run. */
export function Champion({ farm }: { farm: Farm }): ReactNode {
  const query = useQuery(CHAMPION, { id: farm.id }, (data) => isUnfinished(data.farm?.latestWeeklyTask));
  const pin = (type: string = 'auto'): Promise<void> =>
    request(PIN_MODEL, { input: { farmId: farm.id, type } }).then(() => forecastNow([farm.id]));
  return (
    <Loaded query={query}>
      {({ farm: found, modelTypes }) =>
        found?.champion && (
          <section className="card">
            <header className="heading">
              <div>
                <h2>
                  Champion:{' '}
                  {found.champion.version ? nameOf(found.champion.version) : found.champion.model.type}{' '}
                  {found.champion.pin && <Badge tone="warning">Pinned</Badge>}
                </h2>
                <p className="muted">
                  {found.champion.version?.fit.summary ?? 'The next run trains it'}. It publishes the forecast
                  until a challenger does clearly better.
                </p>
              </div>
              {found.champion.pin && (
                <ActionButton work={() => request(UNPIN, { farmId: farm.id })}>Lift the pin</ActionButton>
              )}
            </header>
            <Table
              label="Decisions"
              columns={decisionColumns(farm, found.champion.version?.id)}
              rows={found.championDecisions.nodes}
              keyOf={({ id }) => id}
            />
            <ActionForm
              className="row"
              label="Pin and forecast"
              submit={(values) => pin(values.text('type'))}
            >
              <Field label="Always publish with">
                <select name="type" defaultValue={found.champion.model.type}>
                  {modelTypes.map(({ name }) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              </Field>
            </ActionForm>
          </section>
        )
      }
    </Loaded>
  );
}
