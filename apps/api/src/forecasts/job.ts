import {
  AlisioError,
  DAY,
  describeUse,
  fitModel,
  type ForecastStep,
  formatTime,
  notesAt,
  STEP_LENGTH,
  type Task,
  taskOf,
  timeAt,
  type Trained,
} from '@alisio/core';
import { type Database, fromJson, type ModelRow, type ModelVersionRow, type Prisma } from '@alisio/db';
import { found } from '../checks.ts';
import { loadFor } from '../models/history.ts';
import { readyToFit, saveVersion } from '../models/service.ts';
import { modelFor, type ModelSource } from '../models/source.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { nextIntervals, type Outlook } from './outlook.ts';
import { scoreForecasts, scoreSince } from './scoring.ts';
import {
  type Issue,
  issueOf,
  numbersOf,
  saveForecast,
  stepOf,
  type StoredForecast,
  WITH_POINTS,
} from './service.ts';
import { weatherUseOf } from './weather.ts';

/** With no version named, or none stored, the model is trained first. */
export type ForecastParameters = Task &
  ModelSource & {
    readonly modelVersionId?: string;
    readonly useLatestVersion?: boolean;
  };

async function versionFor(
  db: Database,
  model: ModelRow,
  parameters: ForecastParameters,
  origin: Date,
): Promise<ModelVersionRow | null> {
  const { modelVersionId: id, useLatestVersion } = parameters;
  if (useLatestVersion) {
    const latest = (run?: Prisma.RunWhereInput): Promise<ModelVersionRow | null> =>
      db.modelVersion.findFirst({
        where: { modelId: model.id, trainedUntil: { lte: origin }, run },
        orderBy: [{ trainedUntil: 'desc' }, { number: 'desc' }],
      });
    // Somebody's trial at a shorter horizon must not take a schedule over.
    const suitable = [
      { scheduleId: { not: null } },
      { parameters: { path: ['horizon'], gte: parameters.horizon } },
    ];
    return (await latest({ OR: suitable })) ?? latest();
  }
  if (id === undefined) return null;
  const version = found(await db.modelVersion.findUnique({ where: { id } }), 'model version', id);
  if (version.trainedUntil <= origin) return version;
  throw new AlisioError(
    'BAD_INPUT',
    `Version ${version.number} was trained on values up to ${version.trainedUntil.toISOString()}, ` +
      `so it cannot forecast from ${origin.toISOString()}. Train a version as of that date.`,
  );
}

function describeLateness({ history: { target }, origin }: Outlook, asOf: Date): string[] {
  return timeAt(target, origin + 2) <= asOf.getTime()
    ? [
        `The measurements stop at ${formatTime(timeAt(target, origin), target)}, so the forecast starts there.`,
      ]
    : [];
}

/** Whether a stored forecast has the same numbers for the same intervals. */
function says({ levels, points }: StoredForecast, { task, steps }: Issue): boolean {
  const contentOf = (all: readonly ForecastStep[]): string => [all[0].time, ...numbersOf(all)].join();
  return levels.join() === task.quantiles.join() && contentOf(points.map(stepOf)) === contentOf(steps);
}

export async function forecastJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm, onProgress } = context;
  const parameters = fromJson<ForecastParameters>(run.parameters);
  const task = taskOf(parameters);
  const model = await modelFor(db, farm, parameters);
  const { setup, measurements } = await loadFor(db, farm, model, run);
  const outlook = nextIntervals(measurements);
  const { history, origin, measuredUntil } = outlook;
  const version = await versionFor(db, model, parameters, new Date(measuredUntil));
  const previous =
    run.scheduledFor &&
    (await db.forecast.findFirst({
      where: {
        modelVersion: { modelId: model.id },
        run: { scheduleId: run.scheduleId, scheduledFor: { not: null } },
      },
      orderBy: { id: 'desc' },
      include: WITH_POINTS,
    }));
  const trained = version
    ? fromJson<Trained>(version.fitted)
    : fitModel(await readyToFit(model, onProgress), history, task);
  const issue = issueOf(trained, outlook, task);
  const repeats = previous && previous.modelVersionId === version?.id && says(previous, issue);
  const notes = [
    ...new Set([
      ...(parameters.useLatestVersion ? describeLateness(outlook, run.asOf) : []),
      ...notesAt(trained, history, origin),
      ...describeUse(trained, history, task.horizon),
    ]),
  ];
  return {
    notes: repeats ? ['Nothing has changed since the last forecast, which stands.'] : notes,
    async save(tx): Promise<void> {
      const { id } = version ?? (await saveVersion(tx, run, model.id, trained, { setup, seed: task.seed }));
      if (!repeats)
        await saveForecast(tx, context, issue, {
          modelVersionId: id,
          setup,
          notes,
          published: false,
          weather: weatherUseOf(trained, outlook, task.horizon, setup),
        });
      if (!previous) return scoreForecasts(tx, farm);
      // Every ten minutes, only those that the latest measurements can bear on.
      const reach = task.horizon * STEP_LENGTH[history.target.resolution] + DAY;
      return scoreSince(tx, model, history, new Date(previous.origin.getTime() - reach));
    },
  };
}
