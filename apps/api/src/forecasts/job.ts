import { AlisioError, endOf, fitModel, type History, notesAt, type Task, type Trained } from '@alisio/core';
import { fromJson, type ModelVersionRow } from '@alisio/db';
import { found } from '../checks.ts';
import { loadFor } from '../models/history.ts';
import { configured, loadModel, saveVersion } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { nextIntervals } from './outlook.ts';
import { scoreForecasts } from './scoring.ts';
import { issueOf, saveForecast } from './service.ts';

export interface ForecastParameters extends Task {
  readonly modelId: string;
  /** Without it, the model is trained first. */
  readonly modelVersionId?: string;
}

function fittedBefore(history: History, version: ModelVersionRow): Trained {
  const origin = new Date(endOf(history.target));
  if (version.trainedUntil <= origin) return fromJson<Trained>(version.fitted);
  throw new AlisioError(
    'BAD_INPUT',
    `Version ${version.number} was trained on values up to ${version.trainedUntil.toISOString()}, ` +
      `so it cannot forecast from ${origin.toISOString()}. Train a version as of that date.`,
  );
}

export async function forecastJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm } = context;
  const { modelId, modelVersionId, ...task } = fromJson<ForecastParameters>(run.parameters);
  const model = await loadModel(db, modelId);
  const { setup, measurements } = await loadFor(db, farm, model, run);
  const outlook = nextIntervals(measurements);
  const { history, origin } = outlook;
  const version =
    modelVersionId &&
    found(
      await db.modelVersion.findUnique({ where: { id: modelVersionId } }),
      'model version',
      modelVersionId,
    );
  const trained = version ? fittedBefore(history, version) : fitModel(configured(model), history, task);
  const issue = issueOf(trained, outlook, task);
  const notes = notesAt(trained, history, origin);
  return {
    notes,
    async save(tx): Promise<void> {
      const versionId =
        modelVersionId ?? (await saveVersion(tx, run, modelId, trained, { setup, seed: task.seed })).id;
      await saveForecast(tx, context, issue, { modelVersionId: versionId, setup, notes, published: false });
      await scoreForecasts(tx, farm);
    },
  };
}
