import { localDay } from '@alisio/core';
import { changeLayers, type RunRow } from '@alisio/db';
import { createFarm } from '../farms/service.ts';
import { weeklyParameters } from '../forecasts/weekly-parameters.ts';
import type { Destination } from '../imports/delivery.ts';
import { store } from '../imports/store.ts';
import { firstTime } from '../milestones.ts';
import type { Platform } from '../platform.ts';
import { createRun, dispatch } from '../runs/service.ts';
import { SIMULATED_FLEET, simulateGeneration } from './simulate.ts';

const SERIES = 'Simulated generation';
const TIME_ZONE = 'America/Sao_Paulo';

/** Fills an empty store and starts its first weekly run. Only once, so that removing the fleet sticks. */
export async function loadSimulatedFleet(platform: Platform): Promise<RunRow | null> {
  const run = await changeLayers(platform.db, async (tx, now) => {
    if (!(await firstTime(tx, 'simulated-fleet')) || (await tx.farm.count()) > 0) return null;
    const farms = [];
    for (const simulated of SIMULATED_FLEET)
      farms.push({ ...(await createFarm(tx, { ...simulated, timeZone: TIME_ZONE }, true)), series: [] });
    const destinations = SIMULATED_FLEET.map((simulated, seed): Destination => ({
      column: { header: SERIES, quantity: 'power', unit: 'MW' },
      farm: simulated.name,
      series: SERIES,
      part: { role: 'generationSeriesId', claim: 'stated' },
      read: () => simulateGeneration(simulated, localDay(now.getTime(), TIME_ZONE), TIME_ZONE, seed),
    }));
    await store(tx, now, { name: 'Simulated fleet', farms, destinations, simulated: true });
    return createRun(tx, { kind: 'WEEKLY', parameters: weeklyParameters() }, now);
  });
  return run && dispatch(platform, run);
}
