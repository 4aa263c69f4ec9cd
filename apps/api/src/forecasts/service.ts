import { endOf, type ForecastStep, type History, type Task, WEEK } from '@alisio/core';
import type { ForecastRow, Queries } from '@alisio/db';
import type { JobContext } from '../runs/tasks.ts';

export interface Issue {
  readonly history: History;
  readonly task: Task;
  readonly steps: readonly ForecastStep[];
  readonly notes: readonly string[];
  readonly published: boolean;
}

/** Late data is common; a month without any means that the feed has stopped. */
const STALE_AFTER = 4 * WEEK;

export function isStale(history: History, asOf: Date): boolean {
  return asOf.getTime() - endOf(history.target) > STALE_AFTER;
}

export function saveForecast(
  tx: Queries,
  { run, farm }: JobContext,
  modelVersionId: string,
  issue: Issue,
): Promise<ForecastRow> {
  const { history, task, steps, notes, published } = issue;
  const points = steps.map(({ step, time, mean, quantiles }) => ({
    step,
    time: new Date(time),
    mean,
    quantiles: [...quantiles],
  }));
  return tx.forecast.create({
    data: {
      farmId: farm.id,
      modelVersionId,
      runId: run.id,
      published,
      asOf: run.asOf,
      origin: new Date(endOf(history.target)),
      resolution: history.target.resolution,
      timeZone: history.target.timeZone,
      dataCutoff: run.dataCutoff,
      seed: task.seed,
      capacityMw: history.capacity,
      stale: isStale(history, run.asOf),
      levels: [...task.quantiles],
      notes: [...notes],
      points: { createMany: { data: points } },
    },
  });
}
