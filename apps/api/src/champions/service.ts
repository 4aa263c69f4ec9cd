import { AlisioError, quote, type Trained } from '@alisio/core';
import {
  asJson,
  type Database,
  dataCutoff,
  type DecisionRow,
  type FarmRow,
  fromJson,
  type Prisma,
  type Queries,
} from '@alisio/db';
import { found, ifGiven } from '../checks.ts';
import { loadFarm } from '../farms/service.ts';
import {
  checkWeekly,
  choiceOf,
  configured,
  findOrCreateModel,
  type ModelChoice,
  type Grounds,
  saveVersion,
  weeklyDataOf,
} from '../models/service.ts';
import type { JobContext } from '../runs/tasks.ts';
import type { Contest, Reign } from './contest.ts';

// Decisions are never changed. A run for a past date goes by the champion of that date, and displaces no later one.

const WITH_CHAMPION = { model: true, version: { include: { model: true } } } as const;
type Decision = Prisma.ChampionDecisionGetPayload<{ include: typeof WITH_CHAMPION }>;

function decisionAt(db: Queries, farm: FarmRow, asOf: Date): Promise<Decision | null> {
  return db.championDecision.findFirst({
    where: { farmId: farm.id, asOf: { lte: asOf }, model: { seriesId: weeklyDataOf(farm).seriesId } },
    orderBy: [{ asOf: 'desc' }, { id: 'desc' }],
    include: WITH_CHAMPION,
  });
}

export async function loadReign(db: Queries, farm: FarmRow, asOf: Date): Promise<Reign> {
  const decision = await decisionAt(db, farm, asOf);
  const { version, pin = null } = decision ?? {};
  return {
    champion: version
      ? {
          id: version.id,
          model: choiceOf(configured(version.model)),
          trained: fromJson<Trained>(version.fitted),
        }
      : null,
    pin,
    pinned: decision && pin === 'MODEL' ? choiceOf(configured(decision.model)) : null,
  };
}

/** Stores the new versions and the decision, and returns the id of the version that publishes. */
export async function saveContest(
  tx: Queries,
  { run, farm }: JobContext,
  reign: Reign,
  contest: Contest,
  grounds: Grounds,
): Promise<string> {
  const { winner, trained, outcome, reason, evidence } = contest;
  const modelIdOf = async (model: ModelChoice): Promise<string> =>
    (await findOrCreateModel(tx, weeklyDataOf(farm), model)).id;
  const versionIds: string[] = [];
  for (const entrant of trained)
    versionIds.push(
      (await saveVersion(tx, run, await modelIdOf(entrant.model), entrant.trained, grounds)).id,
    );
  const versionId = 'id' in winner ? winner.id : versionIds[trained.indexOf(winner)];
  await tx.championDecision.create({
    data: {
      farmId: farm.id,
      runId: run.id,
      asOf: run.asOf,
      outcome,
      reason,
      pin: reign.pin,
      modelId: await modelIdOf(reign.pinned ?? winner.model),
      versionId,
      previousVersionId: reign.champion?.id,
      challengerVersionId: versionIds.at(-1),
      evidence: ifGiven(evidence, asJson),
    },
  });
  return versionId;
}

type Choice = Pick<DecisionRow, 'outcome' | 'reason' | 'pin' | 'modelId' | 'versionId'>;

/** A user's decision. It is dated by the clock of runs' cut-offs, so every run started after it obeys it. */
async function decide(
  db: Database,
  farmId: string,
  choose: (tx: Queries, farm: FarmRow, current: Decision | null) => Promise<Choice>,
): Promise<DecisionRow> {
  const asOf = await dataCutoff(db);
  return db.$transaction(async (tx) => {
    const farm = await loadFarm(tx, farmId);
    const current = await decisionAt(tx, farm, asOf);
    const choice = await choose(tx, farm, current);
    return tx.championDecision.create({
      data: { ...choice, farmId, asOf, previousVersionId: current?.versionId },
    });
  });
}

export function pinModel(db: Database, farmId: string, choice: ModelChoice): Promise<DecisionRow> {
  const model = checkWeekly(configured(choice));
  return decide(db, farmId, async (tx, farm, current) => {
    const { id: modelId } = await findOrCreateModel(tx, weeklyDataOf(farm), choiceOf(model));
    const versionId = current?.versionId ?? null;
    return { outcome: 'PINNED', reason: `A user pinned ${choice.type}.`, pin: 'MODEL', modelId, versionId };
  });
}

export async function pinVersion(db: Database, id: string): Promise<DecisionRow> {
  const include = { model: { include: { series: true } } };
  const { model, number } = found(
    await db.modelVersion.findUnique({ where: { id }, include }),
    'model version',
    id,
  );
  return decide(db, model.series.farmId, (_, farm) => {
    if (
      model.seriesId !== farm.generationSeriesId ||
      model.resolution !== 'week' ||
      model.neighbourIds.length > 0 ||
      model.weather
    ) {
      throw new AlisioError(
        'BAD_INPUT',
        `Only a weekly model of the generation of ${quote(farm.name)}, with no neighbours or weather, can publish its forecast.`,
      );
    }
    const reason = `A user pinned version ${number} of ${model.type}.`;
    return Promise.resolve({ outcome: 'PINNED', reason, pin: 'VERSION', modelId: model.id, versionId: id });
  });
}

export function unpin(db: Database, farmId: string): Promise<DecisionRow> {
  return decide(db, farmId, (_, farm, current) => {
    if (!current?.pin) throw new AlisioError('CONFLICT', `Nothing is pinned for ${quote(farm.name)}.`);
    const { modelId } = current.version ?? current;
    const { versionId } = current;
    return Promise.resolve({
      outcome: 'UNPINNED',
      reason: 'A user lifted the pin.',
      pin: null,
      modelId,
      versionId,
    });
  });
}
