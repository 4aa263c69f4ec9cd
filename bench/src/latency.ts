import { setTimeout as sleep } from 'node:timers/promises';
import { range, seededRandom } from '@alisio/core';
import { graphql } from './services.ts';

const CLIENTS = 50;
const SECONDS = 60;
const POINTS = 'points { time mean quantiles { level value } }';

/** Each with its weight in the mix. */
function queriesOf(farmId: string, runId: string): [name: string, weight: number, query: string][] {
  return [
    ["A farm's forecast", 10, `{ farm(id: "${farmId}") { name latestForecast { asOf ${POINTS} } } }`],
    [
      "A farm's last week of hours",
      4,
      `{ farm(id: "${farmId}") { generationSeries { points(latest: 168) { nodes { time value } } } } }`,
    ],
    ["The run's progress", 3, `{ run(id: "${runId}") { status progress } }`],
    ["Twenty farms' forecasts", 2, `{ farms(first: 20) { nodes { name latestForecast { ${POINTS} } } } }`],
    [
      "The fleet's statuses, and its total of the last minute",
      1,
      `{ fleet { statuses { status farms } } total { ${POINTS} } }`,
    ],
  ];
}

/** Rows of a table: 50 clients, each asking again after a pause of so many milliseconds on average. */
export async function latencyOf(
  url: string,
  farmIds: readonly string[],
  runId: string,
  pause: number,
): Promise<string[][]> {
  const results = new Map(queriesOf('', '').map(([name]) => [name, { times: Array<number>(), failures: 0 }]));
  const end = performance.now() + 1000 * SECONDS;
  await Promise.all(
    range(CLIENTS).map(async (client) => {
      const random = seededRandom(client + 1);
      const anyOf = <Item>(items: readonly Item[]): Item =>
        items[Math.floor(random.uniform() * items.length)];
      while (performance.now() < end) {
        await sleep(2 * pause * random.uniform());
        const [name, , query] = anyOf(
          queriesOf(anyOf(farmIds), runId).flatMap((entry) => range(entry[1]).map(() => entry)),
        );
        const result = results.get(name) ?? { times: [], failures: 0 };
        const start = performance.now();
        await graphql(url, query).catch((error: unknown) => {
          console.error(`${name} failed:`, error);
          result.failures++;
          process.exitCode = 1;
        });
        result.times.push(performance.now() - start);
      }
    }),
  );
  return [...results].map(([name, { times, failures }]) => {
    const sorted = Float64Array.from(times).sort();
    const percentiles = [0.5, 0.95, 0.99].map((level) =>
      sorted[Math.ceil(level * sorted.length) - 1].toFixed(0),
    );
    return [
      pause > 0 ? `${pause / 1000} s` : 'None',
      name,
      String(times.length),
      String(failures),
      ...percentiles,
    ];
  });
}
