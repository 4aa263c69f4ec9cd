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

/** The same with flags and a reference: every other week, three days deliver half of what the wind allows. */
export function curtailedCsv(from, days, seed) {
  const rows = dailyCsv(from, days, seed)
    .split('\n')
    .slice(1)
    .map((line, day) => {
      const [date, value] = line.split(',');
      return day % 14 < 3 ? `${date},${value / 2},1,${value}` : `${line},0,${value}`;
    });
  return ['time,power (MW),curtailed,reference (MW)', ...rows].join('\n');
}

/** Multiplies the values from a date on. */
export const scaledFrom = (csv, first, factor) =>
  csv.replace(/^(\d.{9}),(.*)$/gm, (line, date, value) =>
    date < first ? line : `${date},${(factor * value).toFixed(3)}`,
  );
