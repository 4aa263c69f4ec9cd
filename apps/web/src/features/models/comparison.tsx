import Link from 'next/link';
import { type ReactNode, useMemo, useState } from 'react';
import { request } from '../../api/client.ts';
import { useQuery } from '../../api/hooks.ts';
import { isUnfinished, outcomeOf } from '../../api/runs.ts';
import { StepChart } from '../../charts/step-chart.tsx';
import { ActionButton, Segments } from '../../ui/controls.tsx';
import { Empty, Loaded, Notes, SimulatedBadge } from '../../ui/feedback.tsx';
import { formatCount, formatDay } from '../../ui/format.ts';
import { BACKTEST, type Comparison, COMPARISON, type Evaluation } from './queries.ts';
import { ScoreTable } from './score-table.tsx';

const METHODS = [
  ['rolling', 'Rolling origin'],
  ['holdOut', '80/20 hold-out'],
] as const;

type Farm = NonNullable<Comparison['farm']>;

/** The latest backtest of the farm's weeks, and each other model's newest on exactly the same origins. Best first. */
function comparable(evaluations: readonly Evaluation[], farm: Farm): Evaluation[] {
  const weekly = evaluations.filter(
    ({ model }) => model.resolution === 'WEEK' && model.series.id === farm.generationSeries?.id,
  );
  const layoutOf = ({ lastOrigin, firstOrigin, horizon, refitEvery, levels }: Evaluation): string =>
    [lastOrigin, firstOrigin, horizon, refitEvery, levels].join();
  const groups = [...new Set(weekly.map(layoutOf))].map((layout) =>
    weekly
      .filter((entry) => layoutOf(entry) === layout)
      .filter((entry, index, same) => same.findIndex(({ model }) => model.id === entry.model.id) === index),
  );
  const latest =
    groups.sort((a, b) => b[0].lastOrigin.localeCompare(a[0].lastOrigin) || b.length - a.length).at(0) ?? [];
  return latest.sort((a, b) => (a.overall.pinball ?? Infinity) - (b.overall.pinball ?? Infinity));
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

function Methods({ farm, data }: { farm: Farm; data: Comparison }): ReactNode {
  const [method, setMethod] = useState<'rolling' | 'holdOut'>('rolling');
  const [failures, setFailures] = useState<string[]>([]);
  const sets = useMemo(
    () => ({ rolling: comparable(data.rolling.nodes, farm), holdOut: comparable(data.holdOut.nodes, farm) }),
    [data, farm],
  );
  return (
    <>
      <div className="row">
        <Segments label="Backtest" options={METHODS} value={method} onChange={setMethod} />
        {method === 'holdOut' && sets.rolling.length > 0 && (
          <ActionButton kind="primary" work={() => runHoldOut(sets.rolling).then(setFailures)}>
            Run the hold-out
          </ActionButton>
        )}
      </div>
      {method === 'holdOut' && <Notes notes={failures} />}
      {sets[method].length > 0 ? (
        <Results farm={farm} evaluations={sets[method]} />
      ) : (
        <Empty title="No backtest yet">
          {sets.rolling.length > 0 ? (
            <p>The hold-out fits each model on the first 80% of the history and tests it on the rest.</p>
          ) : (
            <p>
              Every weekly run backtests the models. Start one on the page of{' '}
              <Link href={`/farm/?id=${farm.id}`}>{farm.name}</Link>.
            </p>
          )}
        </Empty>
      )}
    </>
  );
}

export function FarmComparison({ id }: { id: string }): ReactNode {
  const query = useQuery(COMPARISON, { id }, ({ farm }) => isUnfinished(farm?.latestWeeklyTask));
  return (
    <Loaded query={query}>
      {(data) =>
        data.farm ? (
          <Methods farm={data.farm} data={data} />
        ) : (
          <Empty title="There is no such farm">Choose another above.</Empty>
        )
      }
    </Loaded>
  );
}
