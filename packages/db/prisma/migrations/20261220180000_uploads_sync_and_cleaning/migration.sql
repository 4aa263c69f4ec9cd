ALTER TABLE "Farm"
    ADD COLUMN "onsId" TEXT,
    ADD COLUMN "windSpeedSeriesId" UUID,
    ADD COLUMN "cleaning" BOOLEAN NOT NULL DEFAULT true;

ALTER TABLE "Import" ADD COLUMN "fingerprint" TEXT;

CREATE TYPE "UploadStatus" AS ENUM ('RECEIVED', 'QUEUED', 'READING', 'STORING', 'SUCCEEDED', 'FAILED');

CREATE TYPE "SyncStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'PARTLY_FAILED', 'FAILED');

CREATE TYPE "SyncOutcome" AS ENUM ('IMPORTED', 'UNCHANGED', 'FAILED');

CREATE TABLE "Upload" (
    "id" UUID NOT NULL,
    "fileName" TEXT NOT NULL,
    "bytes" DOUBLE PRECISION NOT NULL,
    "status" "UploadStatus" NOT NULL DEFAULT 'RECEIVED',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "options" JSONB NOT NULL DEFAULT '{}',
    "forecast" BOOLEAN NOT NULL DEFAULT false,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leaseUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "errorCode" TEXT,
    "errorMessage" TEXT,
    "importId" UUID,
    "repeated" BOOLEAN NOT NULL DEFAULT false,
    "runId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Upload_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ImportPreset" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "filePattern" TEXT,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ImportPreset_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Sync" (
    "source" TEXT NOT NULL,
    "selection" JSONB NOT NULL,
    "cron" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "nextRunAt" TIMESTAMPTZ(3),

    CONSTRAINT "Sync_pkey" PRIMARY KEY ("source")
);

CREATE TABLE "SyncRun" (
    "id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "selection" JSONB NOT NULL,
    "refetch" BOOLEAN NOT NULL DEFAULT false,
    "scheduledFor" TIMESTAMPTZ(3),
    "status" "SyncStatus" NOT NULL DEFAULT 'QUEUED',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leaseUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "fileCount" INTEGER,
    "notes" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SyncRun_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SyncedFile" (
    "id" UUID NOT NULL,
    "runId" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "outcome" "SyncOutcome" NOT NULL,
    "version" JSONB NOT NULL,
    "message" TEXT,
    "importId" UUID,

    CONSTRAINT "SyncedFile_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Farm_onsId_key" ON "Farm"("onsId");

CREATE UNIQUE INDEX "Farm_windSpeedSeriesId_key" ON "Farm"("windSpeedSeriesId");

CREATE INDEX "Import_fingerprint_idx" ON "Import"("fingerprint");

CREATE INDEX "Upload_status_idx" ON "Upload"("status");

CREATE INDEX "Upload_importId_idx" ON "Upload"("importId");

CREATE INDEX "Upload_runId_idx" ON "Upload"("runId");

CREATE UNIQUE INDEX "ImportPreset_name_key" ON "ImportPreset"("name");

CREATE INDEX "SyncRun_status_idx" ON "SyncRun"("status");

CREATE INDEX "SyncedFile_key_id_idx" ON "SyncedFile"("key", "id");

CREATE INDEX "SyncedFile_importId_idx" ON "SyncedFile"("importId");

CREATE UNIQUE INDEX "SyncedFile_runId_key_key" ON "SyncedFile"("runId", "key");

ALTER TABLE "Farm" ADD CONSTRAINT "Farm_windSpeedSeriesId_fkey" FOREIGN KEY ("windSpeedSeriesId") REFERENCES "Series"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Upload" ADD CONSTRAINT "Upload_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Upload" ADD CONSTRAINT "Upload_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "SyncedFile" ADD CONSTRAINT "SyncedFile_runId_fkey" FOREIGN KEY ("runId") REFERENCES "SyncRun"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "SyncedFile" ADD CONSTRAINT "SyncedFile_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE SET NULL ON UPDATE CASCADE;
