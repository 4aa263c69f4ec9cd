import { setImmediate } from 'node:timers/promises';
import { fitWeek, weeklyParameters } from '@alisio/api';
import { range, sum } from '@alisio/core';
import { AS_OF, CAPACITY, farmName, simulateFarm } from './fleet.ts';

// The fits of a fleet's first weekly run, with no queue or database. Prints their seconds and the sum of their means.

const run = { id: '', dataCutoff: AS_OF };
const reign = { champion: null, pin: null, pinned: null };
let [seconds, total] = [0, 0];
for (const farm of range(Number(process.argv[2]))) {
  const extras = { resolution: 'week', quantity: 'power', capacity: CAPACITY, clean: true } as const;
  const measurements = { name: farmName(farm), series: simulateFarm(farm), extras, asOf: AS_OF };
  // Else no signal could end it.
  await setImmediate();
  const start = performance.now();
  const { issue } = await fitWeek({ run, parameters: weeklyParameters(), measurements, reign });
  seconds += (performance.now() - start) / 1000;
  total += sum(issue.steps.map(({ mean }) => mean));
}
console.log(seconds, total);
