ALTER TYPE "RunKind" ADD VALUE 'TUNE';

ALTER TYPE "TaskStatus" ADD VALUE 'CANCELLED';

ALTER TABLE "Evaluation"
    ADD COLUMN "persistence" JSONB,
    ADD COLUMN "byMonth" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "RunTask"
    ADD COLUMN "trial" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "progress" DOUBLE PRECISION NOT NULL DEFAULT 0;

DROP INDEX "RunTask_runId_farmId_key";

CREATE UNIQUE INDEX "RunTask_runId_farmId_trial_key" ON "RunTask"("runId", "farmId", "trial");

DROP INDEX "Forecast_modelVersionId_idx";

CREATE INDEX "Forecast_modelVersionId_origin_idx" ON "Forecast"("modelVersionId", "origin");

CREATE TABLE "Trial" (
    "runId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "options" JSONB NOT NULL,
    "loss" DOUBLE PRECISION,
    "folds" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "Trial_pkey" PRIMARY KEY ("runId","number")
);

ALTER TABLE "Trial" ADD CONSTRAINT "Trial_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
