ALTER TABLE "Farm"
    ADD COLUMN "capacityHistory" JSONB NOT NULL DEFAULT '[]',
    ADD COLUMN "curtailmentFlagsSeriesId" UUID,
    ADD COLUMN "referenceSeriesId" UUID;

ALTER TABLE "ForecastPoint"
    ADD COLUMN "available" JSONB,
    ADD COLUMN "persistence" JSONB,
    ADD COLUMN "actualAvailable" DOUBLE PRECISION;

ALTER TABLE "Evaluation"
    ADD COLUMN "curtailment" JSONB,
    ADD COLUMN "delay" DOUBLE PRECISION NOT NULL DEFAULT 0,
    ADD COLUMN "withoutWeekInProgress" JSONB;

ALTER TABLE "Forecast"
    ADD COLUMN "measuredUntil" TIMESTAMPTZ(3),
    ADD COLUMN "setup" JSONB,
    ADD COLUMN "curtailmentScores" JSONB;
UPDATE "Forecast" SET "measuredUntil" = "origin", "setup" = jsonb_build_object('capacity', "capacityMw");
ALTER TABLE "Forecast" ALTER COLUMN "measuredUntil" SET NOT NULL, ALTER COLUMN "setup" SET NOT NULL;

ALTER TABLE "ModelVersion" ADD COLUMN "setup" JSONB NOT NULL DEFAULT '{"capacity": null}';
ALTER TABLE "ModelVersion" ALTER COLUMN "setup" DROP DEFAULT;

-- An `auto` of format 1 chose one model: that is a combination of one member.
UPDATE "ModelVersion" SET "fitted" = ("fitted"::jsonb - 'chosen' || jsonb_build_object(
    'formatVersion', 2,
    'members', jsonb_build_array(jsonb_build_object('weight', 1, 'fitted', "fitted" -> 'chosen')),
    'calibration', jsonb_build_object('below', 1, 'above', 1)
))::json WHERE "fitted" ->> 'model' = 'auto';

-- What these fits learnt from was not summed up. A count of zero matches no data, so they are trained anew.
UPDATE "ModelVersion" SET "fitted" = ("fitted"::jsonb || jsonb_build_object('training', jsonb_build_object(
    'from', "trainedFrom", 'until', "trainedUntil", 'capacity', NULL,
    'count', 0, 'mean', 0, 'deviation', 0, 'notes', '[]'::jsonb
)))::json;

CREATE TYPE "DecisionOutcome" AS ENUM ('FIRST', 'PROMOTED', 'KEPT', 'UNTESTED', 'DATA_CHANGED', 'PINNED', 'UNPINNED');

CREATE TYPE "Pin" AS ENUM ('MODEL', 'VERSION');

CREATE TYPE "AlertKind" AS ENUM ('ERROR_DRIFT', 'COVERAGE_DRIFT');

CREATE TABLE "Portfolio" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Portfolio_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "EvaluationRows" (
    "evaluationId" UUID NOT NULL,
    "curtailed" BOOLEAN NOT NULL,
    "values" BYTEA NOT NULL,

    CONSTRAINT "EvaluationRows_pkey" PRIMARY KEY ("evaluationId")
);

CREATE TABLE "ChampionDecision" (
    "id" UUID NOT NULL,
    "farmId" UUID NOT NULL,
    "runId" UUID,
    "asOf" TIMESTAMPTZ(3) NOT NULL,
    "outcome" "DecisionOutcome" NOT NULL,
    "reason" TEXT NOT NULL,
    "pin" "Pin",
    "modelId" UUID NOT NULL,
    "versionId" UUID,
    "previousVersionId" UUID,
    "challengerVersionId" UUID,
    "evidence" JSONB,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ChampionDecision_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Alert" (
    "id" UUID NOT NULL,
    "farmId" UUID NOT NULL,
    "kind" "AlertKind" NOT NULL,
    "message" TEXT NOT NULL,
    "details" JSONB NOT NULL,
    "raisedAt" TIMESTAMPTZ(3) NOT NULL,
    "resolvedAt" TIMESTAMPTZ(3),
    "acknowledgedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Alert_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "_FarmToPortfolio" (
    "A" UUID NOT NULL,
    "B" UUID NOT NULL,

    CONSTRAINT "_FarmToPortfolio_AB_pkey" PRIMARY KEY ("A","B")
);

CREATE UNIQUE INDEX "Farm_curtailmentFlagsSeriesId_key" ON "Farm"("curtailmentFlagsSeriesId");

CREATE UNIQUE INDEX "Farm_referenceSeriesId_key" ON "Farm"("referenceSeriesId");

CREATE UNIQUE INDEX "Portfolio_name_key" ON "Portfolio"("name");

CREATE INDEX "ChampionDecision_farmId_asOf_id_idx" ON "ChampionDecision"("farmId", "asOf", "id");

CREATE INDEX "ChampionDecision_runId_idx" ON "ChampionDecision"("runId");

CREATE INDEX "ChampionDecision_modelId_idx" ON "ChampionDecision"("modelId");

CREATE INDEX "ChampionDecision_versionId_idx" ON "ChampionDecision"("versionId");

CREATE INDEX "ChampionDecision_previousVersionId_idx" ON "ChampionDecision"("previousVersionId");

CREATE INDEX "ChampionDecision_challengerVersionId_idx" ON "ChampionDecision"("challengerVersionId");

CREATE INDEX "Alert_farmId_resolvedAt_idx" ON "Alert"("farmId", "resolvedAt");

CREATE INDEX "_FarmToPortfolio_B_index" ON "_FarmToPortfolio"("B");

ALTER TABLE "Farm" ADD CONSTRAINT "Farm_curtailmentFlagsSeriesId_fkey" FOREIGN KEY ("curtailmentFlagsSeriesId") REFERENCES "Series"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Farm" ADD CONSTRAINT "Farm_referenceSeriesId_fkey" FOREIGN KEY ("referenceSeriesId") REFERENCES "Series"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "EvaluationRows" ADD CONSTRAINT "EvaluationRows_evaluationId_fkey" FOREIGN KEY ("evaluationId") REFERENCES "Evaluation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_farmId_fkey" FOREIGN KEY ("farmId") REFERENCES "Farm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_modelId_fkey" FOREIGN KEY ("modelId") REFERENCES "Model"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ModelVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_previousVersionId_fkey" FOREIGN KEY ("previousVersionId") REFERENCES "ModelVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_challengerVersionId_fkey" FOREIGN KEY ("challengerVersionId") REFERENCES "ModelVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Alert" ADD CONSTRAINT "Alert_farmId_fkey" FOREIGN KEY ("farmId") REFERENCES "Farm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_FarmToPortfolio" ADD CONSTRAINT "_FarmToPortfolio_A_fkey" FOREIGN KEY ("A") REFERENCES "Farm"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_FarmToPortfolio" ADD CONSTRAINT "_FarmToPortfolio_B_fkey" FOREIGN KEY ("B") REFERENCES "Portfolio"("id") ON DELETE CASCADE ON UPDATE CASCADE;
