import { DAY, range, seededRandom } from '@alisio/core';

/** Simulated daily generation from a date on, as CSV. */
export function dailyCsv(from, days, seed = 1) {
  const random = seededRandom(seed);
  const rows = range(days).map((day) => {
    const value = 50 + 15 * Math.sin((2 * Math.PI * day) / 365) + 6 * random.normal();
    return `${new Date(Date.parse(from) + day * DAY).toISOString().slice(0, 10)},${value.toFixed(2)}`;
  });
  return ['time,power (MW)', ...rows].join('\n');
}

/** The same, ending yesterday in UTC. */
export const recentCsv = (days, seed) =>
  dailyCsv(new Date(Date.now() - days * DAY).toISOString().slice(0, 10), days, seed);
