import Link from 'next/link';
import { type ReactNode, useMemo, useState } from 'react';
import { request } from '../../api/client.ts';
import { useQuery } from '../../api/hooks.ts';
import { isUnfinished, outcomeOf } from '../../api/runs.ts';
import { StepChart } from '../../charts/step-chart.tsx';
import { ActionButton, Segments } from '../../ui/controls.tsx';
import { Export } from '../../ui/export.tsx';
import { Empty, Loaded, Notes, SimulatedBadge } from '../../ui/feedback.tsx';
import { formatCount, formatDay } from '../../ui/format.ts';
import { Champion } from './champion.tsx';
import { BACKTEST, COMPARISON, type Evaluation, type Farm, type Forecast, PUBLISHED } from './queries.ts';
import { ScoreTable } from './score-table.tsx';

const METHODS = [
  ['rolling', 'Rolling origin'],
  ['holdOut', '80/20 hold-out'],
] as const;

/** Of a series' weekly backtests, the newest and each other model's newest on the same origins. Best first. */
function comparable(evaluations: readonly Evaluation[], seriesId: string): Evaluation[] {
  const layoutOf = ({ lastOrigin, firstOrigin, horizon, levels }: Evaluation): string =>
    [lastOrigin, firstOrigin, horizon, levels].join();
  return evaluations
    .filter(({ model }) => model.resolution === 'WEEK' && model.series.id === seriesId)
    .filter((entry, _, [newest]) => layoutOf(entry) === layoutOf(newest))
    .filter((entry, index, same) => same.findIndex(({ model }) => model.id === entry.model.id) === index)
    .sort((a, b) => (a.overall.pinball ?? Infinity) - (b.overall.pinball ?? Infinity));
}

/** Returns why any of the backtests failed. */
async function runHoldOut(rivals: readonly Evaluation[]): Promise<string[]> {
  const outcomes = rivals.map(async ({ model: { type, options, series } }) => {
    const { backtest } = await request(BACKTEST, { model: { seriesId: series.id, type, options } });
    return outcomeOf(backtest.id);
  });
  return (await Promise.all(outcomes)).filter((failure) => failure !== null);
}

function Results({ farm, evaluations }: { farm: Farm; evaluations: readonly Evaluation[] }): ReactNode {
  const [{ origins, firstOrigin, lastOrigin, horizon, refitEvery, skipped }] = evaluations;
  const publishedModelId = farm.latestForecast?.modelVersion.model.id;
  const lines = useMemo(
    () =>
      evaluations
        .map(({ model, byStep }, index) => ({
          label:
            evaluations.findIndex((other) => other.model.type === model.type) < index
              ? `${model.type} (row ${index + 1})`
              : model.type,
          losses: byStep.map(({ scores }) => scores.pinball),
        }))
        .sort((a, b) => a.label.localeCompare(b.label)),
    [evaluations],
  );
  return (
    <>
      <section className="card">
        <h2>
          Out of sample <SimulatedBadge farm={farm} />
        </h2>
        <p className="muted">
          From each of {formatCount(origins, 'week')}, {formatDay(firstOrigin, farm.timeZone)} to{' '}
          {formatDay(lastOrigin, farm.timeZone)}, every model forecast up to {formatCount(horizon, 'week')}{' '}
          ahead with only what was known then,{' '}
          {refitEvery ? `and was fitted again every ${formatCount(refitEvery, 'week')}` : 'after one fit'}.
          {skipped > 0 && ` ${formatCount(skipped, 'forecast')} had no measurement to be scored against.`}{' '}
          Pinball loss scores the whole range: lower is better. Skill is how far it is below that of
          persistence, which repeats the last week.
        </p>
        <ScoreTable evaluations={evaluations} sample="overall" publishedModelId={publishedModelId} />
      </section>
      <section className="card">
        <h2>Loss by weeks ahead</h2>
        <StepChart lines={lines} />
      </section>
      <section className="card">
        <h2>In sample, one week ahead</h2>
        <p className="muted">
          Each model&apos;s first fit, on the weeks that it learnt from. AIC and BIC compare only rows with as
          many weeks.
        </p>
        <ScoreTable evaluations={evaluations} sample="inSample" publishedModelId={publishedModelId} />
      </section>
    </>
  );
}

/** The rolling origin shown is that of the run behind the published forecast. */
function Methods({ farm, forecast }: { farm: Farm; forecast: Forecast }): ReactNode {
  const [method, setMethod] = useState<'rolling' | 'holdOut'>('rolling');
  const [failures, setFailures] = useState<string[]>([]);
  const query = useQuery(COMPARISON, { farmId: farm.id, runId: forecast.run.id });
  const seriesId = forecast.modelVersion.model.series.id;
  const evaluations = useMemo(
    () => comparable(query.data?.[method].nodes ?? [], seriesId),
    [query.data, method, seriesId],
  );
  return (
    <Loaded query={query}>
      {({ rolling }) => (
        <>
          <div className="row">
            <Segments label="Backtest" options={METHODS} value={method} onChange={setMethod} />
            {method === 'holdOut' && (
              <ActionButton kind="primary" work={() => runHoldOut(rolling.nodes).then(setFailures)}>
                Run the hold-out
              </ActionButton>
            )}
            {method === 'rolling' && (
              <Export table="evaluations" selection={{ farmId: farm.id, runId: forecast.run.id }} />
            )}
          </div>
          {method === 'holdOut' && <Notes notes={failures} />}
          {evaluations.length > 0 ? (
            <Results farm={farm} evaluations={evaluations} />
          ) : (
            <Empty title="No hold-out yet">
              <p>It fits each model on the first 80% of the history and tests it on the rest.</p>
            </Empty>
          )}
        </>
      )}
    </Loaded>
  );
}

export function FarmComparison({ id }: { id: string }): ReactNode {
  const query = useQuery(PUBLISHED, { id }, ({ farm }) => isUnfinished(farm?.latestWeeklyTask));
  return (
    <Loaded query={query}>
      {({ farm }) =>
        farm?.latestForecast ? (
          <>
            <Champion farm={farm} />
            <Methods farm={farm} forecast={farm.latestForecast} />
          </>
        ) : (
          <Empty title="No backtest yet">
            <p>
              Every weekly run backtests the models. Start one on{' '}
              <Link href={`/farm/?id=${id}`}>the farm&apos;s page</Link>.
            </p>
          </Empty>
        )
      }
    </Loaded>
  );
}
