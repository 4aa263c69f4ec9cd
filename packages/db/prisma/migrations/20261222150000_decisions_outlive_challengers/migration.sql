ALTER TABLE "ChampionDecision" DROP CONSTRAINT "ChampionDecision_challengerVersionId_fkey";

ALTER TABLE "ChampionDecision" ADD CONSTRAINT "ChampionDecision_challengerVersionId_fkey" FOREIGN KEY ("challengerVersionId") REFERENCES "ModelVersion"("id") ON DELETE SET NULL ON UPDATE CASCADE;
