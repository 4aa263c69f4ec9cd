import type { ReactNode } from 'react';
import { useAddress } from '../../api/address.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatChange, formatNumber, formatPlain } from '../../language/numbers.ts';
import { formatLocal, formatPeriod, zoneName } from '../../language/times.ts';
import { count, formatSteps } from '../../language/words.ts';
import { Disclosure } from '../../ui/controls.tsx';
import { Loaded, SimulatedBadge } from '../../ui/feedback.tsx';
import { Form } from '../../ui/form.tsx';
import type { Group } from '../../ui/group.tsx';
import { Icon } from '../../ui/icons.tsx';
import { Stats } from '../../ui/layout.tsx';
import { usePaging } from '../../ui/pager.tsx';
import { type Column, numeric, Table } from '../../ui/table.tsx';
import {
  type Definition,
  DefinitionFields,
  definitionOf,
  describeDefinition,
  USUAL_DEFINITION,
} from './definition.tsx';
import { DIRECTIONS } from './rules.tsx';

const CATALOGUE = graphql(`
  query RampCatalogue(
    $farmId: ID
    $group: FarmGroup
    $definition: RampDefinitionInput
    $first: Int!
    $after: String
  ) {
    rampCatalogue(farmId: $farmId, group: $group, definition: $definition) {
      from
      to
      simulated
      farms {
        id
      }
      down: ramps(first: 0, direction: DOWN) {
        totalCount
      }
      ramps(first: $first, after: $after) {
        totalCount
        pageInfo {
          endCursor
        }
        nodes {
          direction
          start
          minutes
          sizeMw
          fromMw
          toMw
        }
      }
    }
  }
`);

type Ramp = ResultOf<typeof CATALOGUE>['rampCatalogue']['ramps']['nodes'][number];

interface CatalogueProps {
  readonly farmId?: string;
  readonly group?: Group;
  readonly timeZone: string;
}

export const PAST_RAMPS = t('Past ramps', 'Rampas passadas');

function columnsOf(timeZone: string): Column<Ramp>[] {
  return [
    {
      heading: t('From', 'Início'),
      unit: zoneName(timeZone),
      cell: ({ start }) => formatLocal(start, timeZone),
    },
    {
      heading: t('Direction', 'Sentido'),
      cell: ({ direction }) =>
        direction === 'UP' ? (
          <>
            <Icon name="up" /> {DIRECTIONS.up}
          </>
        ) : (
          <>
            <Icon name="down" /> {DIRECTIONS.down}
          </>
        ),
    },
    numeric(t('Change', 'Variação'), 'MW', ({ fromMw, toMw }) => formatChange(toMw - fromMw)),
    numeric(
      t('From and to', 'De e para'),
      'MW',
      ({ fromMw, toMw }) => `${formatNumber(fromMw)} → ${formatNumber(toMw)}`,
    ),
    numeric(t('Took', 'Duração'), null, ({ minutes }) => formatSteps(minutes, 'MINUTE')),
  ];
}

function Found({ timeZone, ...subject }: CatalogueProps & { definition: Definition }): ReactNode {
  const { page, pager } = usePaging(subject, 10);
  return (
    <Loaded query={useQuery(CATALOGUE, { ...subject, ...page }, { settled: true })} height={300}>
      {({ rampCatalogue: { from, to, farms, down, ramps, simulated } }) => (
        <>
          <p className="muted">
            {[
              describeDefinition(subject.definition),
              from && to && formatPeriod(from, to, timeZone),
              subject.group && count(farms.length, 'farm'),
            ]
              .filter(Boolean)
              .join(' · ')}{' '}
            <SimulatedBadge of={{ simulated }} />
          </p>
          <Stats
            stats={[
              { label: t('Falls', 'Quedas'), value: formatPlain(down.totalCount) },
              { label: t('Rises', 'Subidas'), value: formatPlain(ramps.totalCount - down.totalCount) },
            ]}
          />
          <Table
            label={PAST_RAMPS}
            columns={columnsOf(timeZone)}
            rows={ramps.nodes}
            keyOf={({ start, direction }) => start + direction}
          />
          {pager(ramps)}
        </>
      )}
    </Loaded>
  );
}

/** A group's is worked out only when asked for, since it reads every farm's measurements. */
export function Catalogue({
  usual = USUAL_DEFINITION,
  ...props
}: CatalogueProps & { usual?: Definition }): ReactNode {
  const { get, set } = useAddress();
  const [share, mw, minutes] = ['share', 'mw', 'minutes'].map((name) => Number(get(name)) || undefined);
  const definition = minutes ? { share, mw, minutes } : usual;
  const form = (
    <Form
      forViewers
      key={JSON.stringify(definition)}
      label={t('Find them', 'Procurar')}
      submit={(values) =>
        Promise.resolve(values)
          .then(definitionOf)
          .then(({ share: part, mw: size, minutes: time }) => set({ share: part, mw: size, minutes: time }))
      }
    >
      <div className="fields">
        <DefinitionFields initial={definition} />
      </div>
    </Form>
  );
  return (
    <>
      {props.group ? (
        form
      ) : (
        <Disclosure summary={t('Change what counts as a ramp', 'Mudar o que conta como rampa')}>
          {form}
        </Disclosure>
      )}
      {(props.farmId ?? minutes) && <Found {...props} definition={definition} />}
    </>
  );
}
