ALTER TYPE "Role" ADD VALUE 'VIEWER' BEFORE 'ANALYST';

ALTER TABLE "User" ADD COLUMN "passwordHash" TEXT;

CREATE TABLE "SignInAttempts" (
    "key" TEXT NOT NULL,
    "points" INTEGER NOT NULL,
    "expire" BIGINT,

    CONSTRAINT "SignInAttempts_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "AuditEntry" (
    "id" UUID NOT NULL,
    "action" TEXT NOT NULL,
    "actor" TEXT NOT NULL,
    "userId" UUID,
    "address" TEXT,
    "details" JSONB NOT NULL,
    "outcome" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AuditEntry_action_id_idx" ON "AuditEntry"("action", "id");

CREATE TABLE "Retention" (
    "subject" TEXT NOT NULL,
    "days" INTEGER NOT NULL,

    CONSTRAINT "Retention_pkey" PRIMARY KEY ("subject")
);

CREATE TABLE "Worker" (
    "id" UUID NOT NULL,
    "concurrency" INTEGER NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Worker_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Forecast_published_daily_createdAt_idx" ON "Forecast"("published", "daily", "createdAt");
