'use client';

import type { ReactNode } from 'react';
import { request } from '../../api/client.ts';
import { graphql } from '../../api/graphql.ts';
import { useQuery } from '../../api/hooks.ts';
import { t } from '../../language/language.ts';
import { WORD } from '../../language/words.ts';
import { Loaded, Only } from '../../ui/feedback.tsx';
import { Form, type FormValues, NumberInput } from '../../ui/form.tsx';
import { Card } from '../../ui/layout.tsx';
import { AccessHeading } from './heading.tsx';

const RETENTION = graphql(`
  query Retention {
    retention {
      shortTermForecastDays
      modelVersionDays
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateRetention($input: RetentionInput!) {
    updateRetention(input: $input) {
      modelVersionDays
    }
  }
`);

function save({ number }: FormValues): Promise<unknown> {
  const input = {
    shortTermForecastDays: number('forecasts') ?? null,
    modelVersionDays: number('versions') ?? null,
  };
  return request(UPDATE, { input });
}

function Periods(): ReactNode {
  const always = t('For ever', 'Para sempre');
  return (
    <Card
      title={t('How long things are kept', 'Por quanto tempo guardar')}
      about={t(
        'What is older is deleted for good within an hour. Measurements, backtests, and weekly and daily forecasts always stay.',
        'O que for mais antigo é excluído de vez em até uma hora. Medições, testes e previsões semanais e diárias ficam sempre.',
      )}
    >
      <Loaded query={useQuery(RETENTION, {})}>
        {({ retention }) => (
          <Form label={WORD.save} done={t('Saved.', 'Salvo.')} submit={save}>
            <div className="fields">
              <NumberInput
                label={t('Short-term forecasts (days)', 'Previsões de curto prazo (dias)')}
                hint={t(
                  "With the chances of ramps. Each model's newest stays.",
                  'Com as chances de rampa. A mais nova de cada modelo fica.',
                )}
                name="forecasts"
                placeholder={always}
                initial={retention.shortTermForecastDays}
              />
              <NumberInput
                label={t('Model versions (days)', 'Versões de modelos (dias)')}
                hint={t(
                  'Champions stay, as does any version with a forecast.',
                  'Ficam os campeões e toda versão com previsão.',
                )}
                name="versions"
                placeholder={always}
                initial={retention.modelVersionDays}
              />
            </div>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}

export function Retention(): ReactNode {
  return (
    <>
      <AccessHeading />
      <Only for="ADMINISTRATOR">
        <Periods />
      </Only>
    </>
  );
}
