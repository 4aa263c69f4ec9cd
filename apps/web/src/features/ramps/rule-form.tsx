import { type ReactNode, useRef, useState } from 'react';
import { request } from '../../api/client.ts';
import { type Enum, graphql, type ResultOf } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { formatNumber, formatShare, tidy } from '../../language/numbers.ts';
import { WORD } from '../../language/words.ts';
import { ActionButton } from '../../ui/controls.tsx';
import { Loaded } from '../../ui/feedback.tsx';
import { Form, type FormValues, Input, NumberInput, Tick, valuesOf } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import type { Farm } from '../farm/farm.ts';
import { DefinitionFields, definitionOf, USUAL_DEFINITION } from './definition.tsx';
import { Preview } from './preview.tsx';
import { type Rule, UPDATE_RULE } from './rules.tsx';

const UPWIND = graphql(`
  query UpwindFarms($farmId: ID!) {
    upwindFarms(farmId: $farmId) {
      farm {
        name
      }
      series {
        id
      }
      distanceKm
      upwindShare
      lead {
        minutes
      }
    }
  }
`);
const PREVIEW = graphql(`
  mutation PreviewRamps($input: PreviewRampsInput!) {
    previewRamps(input: $input) {
      id
    }
  }
`);
const CREATE = graphql(`
  mutation CreateRampRule($input: CreateRampRuleInput!) {
    createRampRule(input: $input) {
      id
    }
  }
`);

type Upwind = ResultOf<typeof UPWIND>['upwindFarms'][number];

function factsOf({ distanceKm, upwindShare, lead }: Upwind): string {
  return [
    distanceKm !== null && `${formatNumber(distanceKm)} km`,
    lead && t(`leads by ${lead.minutes} min`, `antecipa ${lead.minutes} min`),
    upwindShare !== null &&
      t(
        `upwind ${formatShare(upwindShare)} of the time`,
        `a barlavento em ${formatShare(upwindShare)} do tempo`,
      ),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Those in use stand outside the suggestions, so that saving keeps them even before these have come. */
function Neighbours({ farmId, inUse }: { farmId: string; inUse: Rule['model']['neighbours'] }): ReactNode {
  const query = useQuery(UPWIND, { farmId }, { settled: true });
  return (
    <fieldset>
      <legend>
        {t(
          'Watch these farms too, the most useful first',
          'Observar também estes parques, do mais útil ao menos',
        )}
      </legend>
      <div className="ticks">
        {inUse.map(({ id, farm }) => (
          <Tick key={id} name="neighbourIds" value={id} defaultChecked label={farm.name} />
        ))}
        <Loaded query={query} height={44}>
          {({ upwindFarms }) =>
            upwindFarms.length === 0 ? (
              <small>
                {t(
                  'No farm nearby has measurements of the same period.',
                  'Nenhum parque próximo tem medições do mesmo período.',
                )}
              </small>
            ) : (
              upwindFarms
                .filter(({ series }) => inUse.every(({ id }) => id !== series.id))
                .map((upwind) => (
                  <Tick
                    key={upwind.series.id}
                    name="neighbourIds"
                    value={upwind.series.id}
                    label={
                      <>
                        {upwind.farm.name} <small>{factsOf(upwind)}</small>
                      </>
                    }
                  />
                ))
            )
          }
        </Loaded>
      </div>
    </fieldset>
  );
}

interface RuleFormProps {
  readonly farm: Farm;
  readonly rule?: Rule;
  readonly close: () => void;
}

export function RuleForm({ farm, rule, close }: RuleFormProps): ReactNode {
  const fields = useRef<HTMLDivElement>(null);
  const [runId, setRunId] = useState<string>();
  const modelOf = (
    values: FormValues,
  ): Pick<Enum<'PreviewRampsInput'>, 'definition' | 'neighbourIds' | 'resolution'> => ({
    definition: { ...definitionOf(values), anyStep: rule?.model.definition.anyStep },
    neighbourIds: values.all('neighbourIds'),
    resolution: rule?.model.resolution,
  });
  const preview = async (): Promise<void> => {
    const form = fields.current?.closest('form');
    if (form)
      setRunId(
        (await request(PREVIEW, { input: { farmId: farm.id, ...modelOf(valuesOf(form)) } })).previewRamps.id,
      );
  };
  const save = async (values: FormValues): Promise<void> => {
    const [downChance, upChance] = ['down', 'up']
      .map(values.number)
      .map((percent) => (percent === undefined ? null : tidy(percent / 100)));
    const input = { ...modelOf(values), name: values.text('name'), downChance, upChance };
    await (rule
      ? request(UPDATE_RULE, { id: rule.id, input })
      : request(CREATE, { input: { ...input, farmId: farm.id } }));
    close();
  };
  const percent = (chance: number | null): number | null => chance && tidy(100 * chance);
  const hint = t('Empty is no alert.', 'Vazio é sem alerta.');
  return (
    <Card title={rule?.name ?? t('New rule', 'Nova regra')}>
      <Form
        label={WORD.save}
        submit={save}
        beside={
          <button type="button" onClick={close}>
            {WORD.cancel}
          </button>
        }
      >
        <div ref={fields} className="stack" onChange={() => setRunId(undefined)}>
          <div className="fields">
            <DefinitionFields initial={rule?.model.definition ?? USUAL_DEFINITION} />
          </div>
          <Neighbours farmId={farm.id} inUse={rule?.model.neighbours ?? []} />
        </div>
        <div className="row">
          <ActionButton work={preview}>
            {t('See what it would have caught', 'Ver o que ela teria captado')}
          </ActionButton>
        </div>
        {runId && <Preview key={runId} runId={runId} timeZone={farm.timeZone} />}
        <div className="fields">
          <NumberInput
            label={t('Alert of a fall at a chance of (%)', 'Alertar queda com chance de (%)')}
            name="down"
            initial={rule ? percent(rule.downChance) : 30}
            hint={hint}
          />
          <NumberInput
            label={t('Alert of a rise at a chance of (%)', 'Alertar subida com chance de (%)')}
            name="up"
            initial={percent(rule?.upChance ?? null)}
            hint={hint}
          />
          <Input label={WORD.name} name="name" defaultValue={rule?.name ?? t('Ramps', 'Rampas')} required />
        </div>
      </Form>
    </Card>
  );
}
