import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { t } from '../../language/language.ts';

import { ActionButton } from '../../ui/controls.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { Loaded } from '../../ui/feedback.tsx';
import { Form, type FormValues } from '../../ui/form.tsx';
import type { Farm } from '../farm/farm.ts';
import { BACKTEST } from '../models/job-request.ts';
import { type ModelChoice, ModelFields, schemaOf, useModelTypes } from '../models/model-fields.tsx';
import { optionsOf } from '../models/options.ts';
import type { Test } from './contest.ts';
import type { Tested } from './entrants.ts';

interface RivalProps {
  readonly farm: Farm;
  readonly test: Test;
}

function RivalForm({ farm, test, close }: RivalProps & { close: () => void }): ReactNode {
  const [choice, setChoice] = useState<ModelChoice>({ type: 'autoregression' });
  const query = useModelTypes();
  const { model, firstOrigin, horizon, originEvery, refitEvery, delayDays, levels, run } = test;
  const start = async ({ all }: FormValues): Promise<void> => {
    const options = optionsOf(schemaOf(query.data?.modelTypes, choice.type), all);
    const isPartWeek = model.resolution === 'WEEK' && delayDays > 0 && delayDays <= 7;
    await request(BACKTEST, {
      input: {
        model: { seriesId: model.series.id, resolution: model.resolution, type: choice.type, options },
        asOf: run.asOf,
        testFrom: firstOrigin,
        horizon,
        originEvery,
        refitEvery,
        quantiles: levels,
        daysKnown: isPartWeek ? Math.round(7 - delayDays) : undefined,
      },
    });
    close();
  };
  return (
    <Loaded query={query}>
      {({ modelTypes }) => (
        <Form label={t('Start', 'Iniciar')} submit={start}>
          <p>
            {t(
              'It is tested on the same period as the others.',
              'Ele é testado no mesmo período que os outros.',
            )}
          </p>
          <ModelFields
            types={modelTypes.filter(({ needsWeather }) => farm.weatherFeed ?? !needsWeather)}
            choice={choice}
            onChange={setChoice}
          />
        </Form>
      )}
    </Loaded>
  );
}

export function AddRival(props: RivalProps): ReactNode {
  return (
    <DialogButton label={t('Add a model', 'Incluir um modelo')}>
      {(close) => <RivalForm {...props} close={close} />}
    </DialogButton>
  );
}

/** The papers' protocol: one fit on the first 80% of the history, tested on the rest. */
export function RunHoldOut({
  test: { model, horizon },
  rivals,
}: {
  test: Test;
  rivals: readonly Tested[];
}): ReactNode {
  const start = async (): Promise<void> => {
    for (const { evaluation } of rivals) {
      const { type, options, weather, neighbours } = evaluation.model;
      const neighbourIds = neighbours.flatMap((series) => series?.id ?? []);
      await request(BACKTEST, {
        input: {
          horizon,
          model: {
            seriesId: model.series.id,
            resolution: model.resolution,
            type,
            options,
            weather,
            neighbourIds,
          },
        },
      });
    }
    scrollTo({ top: 0 });
  };
  return (
    <ActionButton work={start}>
      {t('Test them all on the last 20% of the history', 'Testar todos nos últimos 20% do histórico')}
    </ActionButton>
  );
}
