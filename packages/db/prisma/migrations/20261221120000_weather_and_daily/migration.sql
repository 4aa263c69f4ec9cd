ALTER TYPE "RunKind" ADD VALUE 'DAILY';

ALTER TYPE "RunKind" ADD VALUE 'WEATHER';

CREATE TYPE "FeedKind" AS ENUM ('WEATHER', 'POWER');

CREATE TABLE "Feed" (
    "id" UUID NOT NULL,
    "farmId" UUID NOT NULL,
    "kind" "FeedKind" NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Feed_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "Feed_farmId_fkey" FOREIGN KEY ("farmId") REFERENCES "Farm"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "Feed_farmId_kind_name_key" ON "Feed"("farmId", "kind", "name");

CREATE TABLE "FeedIssue" (
    "id" UUID NOT NULL,
    "feedId" UUID NOT NULL,
    "importId" UUID,
    "recordedAt" TIMESTAMPTZ(3) NOT NULL,
    "issuedAt" TIMESTAMPTZ(3),
    "knownAhead" DOUBLE PRECISION,
    "resolution" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "start" TIMESTAMPTZ(3) NOT NULL,
    "end" TIMESTAMPTZ(3) NOT NULL,
    "variables" JSONB NOT NULL,
    "values" BYTEA NOT NULL,
    "fingerprint" TEXT NOT NULL,

    CONSTRAINT "FeedIssue_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "FeedIssue_feedId_fkey" FOREIGN KEY ("feedId") REFERENCES "Feed"("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "FeedIssue_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "FeedIssue_feedId_end_idx" ON "FeedIssue"("feedId", "end");

CREATE INDEX "FeedIssue_importId_idx" ON "FeedIssue"("importId");

ALTER TABLE "Farm"
    ADD COLUMN "weatherFeedId" UUID,
    ADD COLUMN "dessem" JSONB,
    ADD CONSTRAINT "Farm_weatherFeedId_fkey" FOREIGN KEY ("weatherFeedId") REFERENCES "Feed"("id") ON DELETE SET NULL ON UPDATE CASCADE;

CREATE UNIQUE INDEX "Farm_weatherFeedId_key" ON "Farm"("weatherFeedId");

ALTER TABLE "Model" ADD COLUMN "weather" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Forecast"
    ADD COLUMN "daily" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "weather" JSONB,
    ADD COLUMN "weeklyWeather" JSONB;

CREATE INDEX "Forecast_farmId_daily_asOf_id_idx" ON "Forecast"("farmId", "daily", "asOf", "id");

ALTER TABLE "Evaluation"
    ADD COLUMN "originEvery" INTEGER NOT NULL DEFAULT 1,
    ADD COLUMN "statedLead" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "EvaluationRows" ADD COLUMN "leadErrors" BYTEA;
