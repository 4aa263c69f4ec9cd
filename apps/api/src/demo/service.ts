import { localDay } from '@alisio/core';
import { addLayer, changeLayers, type RunRow } from '@alisio/db';
import { createFarm, setRole } from '../farms/service.ts';
import { weeklyParameters } from '../forecasts/weekly-parameters.ts';
import { seriesFor } from '../imports/store.ts';
import { firstTime } from '../milestones.ts';
import type { Platform } from '../platform.ts';
import { createRun, dispatch } from '../runs/service.ts';
import { SIMULATED_FLEET, simulateGeneration } from './simulate.ts';

const TIME_ZONE = 'America/Sao_Paulo';

/** Fills an empty store and starts its first weekly run. Only once, so that removing the fleet sticks. */
export async function loadSimulatedFleet(platform: Platform): Promise<RunRow | null> {
  const run = await changeLayers(platform.db, async (tx, now) => {
    if (!(await firstTime(tx, 'simulated-fleet')) || (await tx.farm.count()) > 0) return null;
    const { id } = await tx.import.create({ data: { fileName: 'Simulated fleet', recordedAt: now } });
    for (const [seed, simulated] of SIMULATED_FLEET.entries()) {
      const farm = await createFarm(tx, { ...simulated, timeZone: TIME_ZONE }, true);
      const values = simulateGeneration(simulated, localDay(now.getTime(), TIME_ZONE), TIME_ZONE, seed);
      const series = await seriesFor(
        tx,
        farm.id,
        { name: 'Simulated generation', quantity: 'power', unit: 'MW' },
        values,
      );
      await addLayer(tx, id, series, series.name, values);
      await setRole(tx, farm.id, 'generationSeriesId', series.id);
    }
    return createRun(tx, { kind: 'WEEKLY', parameters: weeklyParameters() }, now);
  });
  return run && dispatch(platform, run);
}
