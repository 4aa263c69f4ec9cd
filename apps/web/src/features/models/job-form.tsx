import { type ReactNode, useState } from 'react';
import { t } from '../../language/language.ts';
import { isWithinDay, type Resolution, STEP_LENGTH, stepsFrom, WORD } from '../../language/words.ts';
import { Segments } from '../../ui/controls.tsx';
import { DialogButton } from '../../ui/dialog.tsx';
import { FarmPicker } from '../../ui/farm.tsx';
import { Loaded } from '../../ui/feedback.tsx';
import { Form, Input, namesOf, NumberInput, Select, Tick } from '../../ui/form.tsx';
import type { Farm } from '../farm/farm.ts';
import { type Job, startJob } from './job-request.ts';
import { type ModelChoice, ModelFields, type ModelType, schemaOf, useModelTypes } from './model-fields.tsx';
import { optionName, type Schema, valueToEdit } from './options.ts';
import { QuantilesInput } from './quantiles.tsx';

const JOBS: Record<Job, string> = {
  train: t('Train', 'Treinar'),
  tune: t('Tune', 'Ajustar'),
  backtest: t('Backtest', 'Testar'),
  forecast: t('Forecast', 'Prever'),
};

const PURPOSES: Record<Job, string> = {
  train: t(
    'Fits the model to the whole history, and keeps it as a new version.',
    'Ajusta o modelo a todo o histórico e o guarda como nova versão.',
  ),
  tune: t(
    'Tries many choices of options on the past, and trains the best.',
    'Experimenta muitas combinações de opções no passado e treina a melhor.',
  ),
  backtest: t(
    'Forecasts the past with only what was known then, and scores the result.',
    'Prevê o passado só com o que se sabia na época e mede o resultado.',
  ),
  forecast: t(
    'Trains and forecasts once. The weekly and daily forecasts stay as they are, and Hours shows the newest of steps under a day.',
    'Treina e prevê uma vez. As previsões semanal e diária ficam como estão, e Horas mostra a mais nova com passo menor que um dia.',
  ),
};

/** What the form starts from. */
export interface JobPreset extends Partial<ModelChoice> {
  readonly job: Job;
  readonly seriesId?: string;
  readonly resolution?: Resolution;
  readonly horizon?: number;
  readonly weather?: boolean;
  readonly neighbours?: readonly { id: string; name: string }[];
}

function SearchFields({ type }: { type: ModelType }): ReactNode {
  const space = (type.searchSpace ?? {}) as Partial<Record<string, unknown[]>>;
  const options = Object.entries((type.optionsSchema as Schema).properties ?? {}).filter(
    ([key, { properties }]) => !properties && (type.searchSpace === null || key in space),
  );
  return (
    <>
      <div className="fields">
        <NumberInput label={t('Trials', 'Tentativas')} name="trials" initial={20} />
        <NumberInput label={t('Test periods', 'Períodos de teste')} name="folds" initial={5} />
        <Select
          label={t('Keep small', 'Minimizar')}
          name="score"
          choices={{ RMSE: 'RMSE', MAE: 'MAE', PINBALL: t('Pinball loss', 'Perda pinball') }}
        />
      </div>
      <fieldset key={type.name}>
        <legend>
          {t('Values to try, between semicolons', 'Valores a experimentar, entre ponto e vírgula')}
        </legend>
        <div className="fields">
          {options.map(([key]) => (
            <Input
              key={key}
              label={optionName(key)}
              name={`space.${key}`}
              defaultValue={space[key]?.map(valueToEdit).join('; ')}
            />
          ))}
        </div>
      </fieldset>
    </>
  );
}

function PlanFields({ resolution }: { resolution: Resolution }): ReactNode {
  return (
    <div className="fields">
      <Input
        label={t('Test from', 'Testar a partir de')}
        name="testFrom"
        type="date"
        hint={t('Empty is the last fifth of the history.', 'Vazio é o último quinto do histórico.')}
      />
      <NumberInput
        label={t('Fit again every (steps)', 'Reajustar a cada (passos)')}
        name="refitEvery"
        hint={t('Empty is one fit.', 'Vazio é um único ajuste.')}
      />
      <NumberInput
        label={t('Forecast every (steps)', 'Prever a cada (passos)')}
        name="originEvery"
        placeholder="1"
      />
      {resolution === 'WEEK' && (
        <NumberInput
          label={t('Days known of the last week', 'Dias conhecidos da última semana')}
          name="daysKnown"
          hint={t('5 on a Thursday. Empty is all.', '5 numa quinta-feira. Vazio são todos.')}
        />
      )}
    </div>
  );
}

function MoreFields({
  farm,
  type,
  preset,
  resolution,
}: {
  farm: Farm;
  type: ModelType;
  preset: JobPreset;
  resolution: Resolution;
}): ReactNode {
  return (
    <details>
      <summary>{WORD.moreOptions}</summary>
      <div className="stack">
        <div className="fields">
          <Input
            label={t('As on a past date', 'Como em uma data passada')}
            name="asOf"
            type={isWithinDay(resolution) ? 'datetime-local' : 'date'}
          />
          <QuantilesInput />
          <NumberInput label={t('Random seed', 'Semente aleatória')} name="seed" placeholder="1" />
        </div>
        {type.usesOutsideVariables && (
          <>
            {farm.weatherFeed && !type.needsWeather && (
              <Tick
                label={t('Use the weather forecasts', 'Usar as previsões do tempo')}
                name="weather"
                defaultChecked={preset.weather}
              />
            )}
            {preset.neighbours?.map(({ id, name }) => (
              <Tick
                key={id}
                label={t(`Use ${name}`, `Usar ${name}`)}
                name="neighbourIds"
                value={id}
                defaultChecked
              />
            ))}
            <FarmPicker
              label={t("Use these farms' generation too", 'Usar também a geração destes parques')}
            />
          </>
        )}
      </div>
    </details>
  );
}

interface JobFormProps {
  readonly farm: Farm;
  readonly preset: JobPreset;
  readonly types: readonly ModelType[];
  readonly close: () => void;
}

function JobForm({ farm, preset, types, close }: JobFormProps): ReactNode {
  const [job, setJob] = useState(preset.job);
  const [choice, setChoice] = useState<ModelChoice>({ type: preset.type ?? 'auto', options: preset.options });
  const [seriesId, setSeriesId] = useState(preset.seriesId ?? farm.generationSeries?.id);
  const [wanted, setResolution] = useState(preset.resolution ?? 'WEEK');
  const series = farm.series.find(({ id }) => id === seriesId) ?? farm.series[0];
  const resolution = STEP_LENGTH[wanted] % STEP_LENGTH[series.resolution] === 0 ? wanted : series.resolution;
  const fitting = types.filter(
    (type) =>
      (series.quantity !== 'DIRECTION' || type.forecastsDirections) &&
      (farm.weatherFeed ?? !type.needsWeather),
  );
  const type = fitting.find(({ name }) => name === choice.type) ?? fitting[0];
  const chooseJob = (chosen: Job): void => {
    setJob(chosen);
    if (chosen === 'tune' && type.name === 'auto')
      setChoice({ type: fitting.find(({ searchSpace }) => searchSpace)?.name ?? 'auto' });
  };
  const model = { seriesId: series.id, resolution, type: type.name };
  return (
    <Form
      label={t('Start', 'Iniciar')}
      submit={(values) => startJob(job, model, schemaOf(types, type.name), values, farm.timeZone).then(close)}
    >
      <div className="field">
        <Segments label={t('What to do', 'O que fazer')} choices={JOBS} value={job} onChange={chooseJob} />
        <small>{PURPOSES[job]}</small>
      </div>
      <div className="fields">
        <Select label={WORD.series} choices={namesOf(farm.series)} value={series.id} onChange={setSeriesId} />
        <Select
          label={WORD.step}
          choices={stepsFrom(series.resolution)}
          value={resolution}
          onChange={(step) => setResolution(step as Resolution)}
        />
        <NumberInput
          label={t('Steps ahead', 'Passos à frente')}
          name="horizon"
          initial={preset.horizon ?? 6}
        />
      </div>
      <ModelFields types={fitting} choice={{ ...choice, type: type.name }} onChange={setChoice} />
      {job === 'tune' && <SearchFields type={type} />}
      {job === 'backtest' && <PlanFields resolution={resolution} />}
      <MoreFields farm={farm} type={type} preset={preset} resolution={resolution} />
    </Form>
  );
}

function Loader(props: Omit<JobFormProps, 'types'>): ReactNode {
  return (
    <Loaded query={useModelTypes()}>{({ modelTypes }) => <JobForm types={modelTypes} {...props} />}</Loaded>
  );
}

export function JobButton({
  farm,
  preset,
  label,
  kind,
}: {
  farm: Farm;
  preset: JobPreset;
  label: string;
  kind?: 'primary';
}): ReactNode {
  const started = (close: () => void) => (): void => {
    close();
    // Its progress shows at the top of the page.
    scrollTo({ top: 0 });
  };
  return (
    farm.series.length > 0 && (
      <DialogButton label={label} title={t('Try a model', 'Experimentar um modelo')} kind={kind}>
        {(close) => <Loader farm={farm} preset={preset} close={started(close)} />}
      </DialogButton>
    )
  );
}
