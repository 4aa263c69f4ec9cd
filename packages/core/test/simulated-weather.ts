import { DAY, HOUR, range, seededRandom } from '../dist/index.js';
import { seriesOf, START } from './support.ts';

export const hourly = (values, from = 0) => ({ ...seriesOf(values, 'hour'), start: START + from * HOUR });

function wandering(length, random, memory, size) {
  let value = size * random.normal();
  return range(length).map(
    () => (value = memory * value + size * Math.sqrt(1 - memory ** 2) * random.normal()),
  );
}

/** A 100 MW farm, its true wind, and a forecast of that whose error lasts some hours. */
export function simulatedFarm(days, seed = 1, error = 1.2) {
  const random = seededRandom(seed);
  const length = 24 * days;
  const speed = wandering(length, random, 0.97, 3).map((anomaly) => Math.abs(8 + anomaly));
  const direction = wandering(length, random, 0.95, 60).map((turn) => (450 + turn) % 360);
  const errors = wandering(length, random, 0.9, error);
  return {
    speed,
    direction,
    power: speed.map((value) => Math.min(100, 100 / (1 + Math.exp((8.3 - value) / 1.4)) + random.uniform())),
    forecast: speed.map((value, hour) => Math.abs(value + errors[hour])),
  };
}

export const wind = (values, extras) => ({
  name: 'wind',
  quantity: 'speed',
  series: hourly(values),
  ...extras,
});

/** An issue at each midnight for so many days, whose error grows with the lead. */
export function dailyIssues(speed, days, seed = 1) {
  const random = seededRandom(seed);
  return range(speed.length / 24).map((day) => {
    const errors = wandering(24 * days, random, 0.9, 1);
    const values = speed
      .slice(24 * day, 24 * (day + days))
      .map((value, lead) => Math.abs(value + (0.4 + lead / 30) * errors[lead]));
    return { issuedAt: START + day * DAY, series: hourly(values, 24 * day) };
  });
}
