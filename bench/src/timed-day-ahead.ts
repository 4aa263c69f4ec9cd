import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  DEFAULT_TASK,
  hotLoops,
  indexAt,
  isKnown,
  mean,
  pinballLoss,
  range,
  seededRandom,
  sum,
} from '@alisio/core';
import { PERCENTILES, readZones, type Zone, zoneHistory } from './gefcom.ts';

// Prints the seconds of some work, which is the first of its process, and its result. The peer finds the very
// same inputs in the folder.

const [work, folder] = process.argv.slice(2);
const [FROM, TO] = [0, 1].map((month) => Date.UTC(2013, month));

function save(name: string, values: Float32Array | Float64Array): void {
  writeFileSync(join(folder, name), values);
}

function regressions(zone: Zone): [seconds: number, objective: number] {
  const power = zone.power.values.subarray(0, indexAt(zone.power, FROM));
  const column = (name: string): Float64Array =>
    zone.weather.find((own) => own.name === name)?.series.values ?? power;
  const wind = hotLoops.windFrom({ east: 'u100', north: 'v100' }, column);
  const rows = hotLoops.rowsWith(power, wind);
  const design = hotLoops.designOf(hotLoops.termsFor(wind, rows, 10), wind, rows);
  const response = hotLoops.transformed(
    Float64Array.from(rows, (row) => power[row]),
    { low: 0, span: 1 },
  );
  const dense = new Float64Array(rows.length * design.width);
  design.values.forEach(
    (value, at) => (dense[Math.floor(at / design.perRow) * design.width + design.columns[at]] += value),
  );
  save('design', dense);
  save('response', response);
  const start = performance.now();
  const fits = hotLoops.quantileRegressions(design, response, DEFAULT_TASK.quantiles);
  return [(performance.now() - start) / 1000, sum(fits.map(({ objective }) => objective))];
}

/** Grows a forest on all that came before January, and takes that month's percentiles from it. */
function forest(zone: Zone, zones: readonly Zone[]): [seconds: number, loss: number] {
  const history = zoneHistory(zone, zones, FROM);
  const { values } = zone.power;
  const recipe = hotLoops.recipeFor('forest', history);
  const [origin, end] = [FROM, TO].map((time) => indexAt(zone.power, time));
  const [past, coming] = [
    [0, origin],
    [origin, end],
  ].map(([from, to]) =>
    hotLoops.featuresOf(recipe, history, { from, to, wanted: (time) => isKnown(values[time]) }),
  );
  const standards = hotLoops.standardsOf(past);
  const [targets, actuals] = [past, coming].map((table, part) => {
    hotLoops.standardise(table, standards);
    const own = Float32Array.from(table.positions, (time) => values[time]);
    save(`${zone.name}-inputs-${part}`, table.values);
    save(`${zone.name}-targets-${part}`, own);
    return own;
  });
  const start = performance.now();
  const settings = { trees: 100, columnShare: 0.2, rowShare: 1, leastLeaf: 7 };
  const grove = hotLoops.growForest(
    hotLoops.binned(past),
    targets,
    Int32Array.from(targets.keys()),
    settings,
    seededRandom(1),
  );
  const quantiles = hotLoops.forestQuantiles([grove], hotLoops.binned(coming), PERCENTILES);
  const seconds = (performance.now() - start) / 1000;
  const { length } = PERCENTILES;
  const losses = range(actuals.length).map((row) =>
    pinballLoss(
      { mean: NaN, quantiles: [...quantiles.subarray(row * length, (row + 1) * length)] },
      actuals[row],
      PERCENTILES,
    ),
  );
  return [seconds, mean(losses)];
}

const zones = await readZones();
const results = work === 'forest' ? zones.map((zone) => forest(zone, zones)) : [regressions(zones[0])];
console.log(sum(results.map(([seconds]) => seconds)), mean(results.map(([, result]) => result)));
