import type { ReactNode } from 'react';
import { type ForecastPoint, likelyBand, type Measurement } from '../api/points.ts';

const WIDTH = 168;
const HEIGHT = 36;

/** Recent weeks and the forecast, from zero up. Plain SVG, since a page shows dozens. */
export function Sparkline({
  history,
  forecast,
}: {
  history: readonly Measurement[];
  forecast: readonly ForecastPoint[];
}): ReactNode {
  const bands = forecast.map((point) => ({
    date: point.date,
    lower: point.mean,
    upper: point.mean,
    ...likelyBand(point),
  }));
  const times = [...history, ...forecast].map(({ date }) => Date.parse(date));
  if (times.length < 2) return null;
  const [from, to] = [Math.min(...times), Math.max(...times)];
  const top = Math.max(...history.map(({ value }) => value ?? 0), ...bands.map(({ upper }) => upper)) || 1;
  const at = (date: string, value: number): string =>
    `${((WIDTH * (Date.parse(date) - from)) / (to - from)).toFixed(1)},${(HEIGHT - 1 - ((HEIGHT - 2) * value) / top).toFixed(1)}`;
  const measured = history.map(({ date, value }, index) =>
    value === null ? '' : `${index > 0 && history[index - 1].value !== null ? 'L' : 'M'}${at(date, value)}`,
  );
  const outline = [
    ...bands.map(({ date, upper }) => at(date, upper)),
    ...bands.toReversed().map(({ date, lower }) => at(date, lower)),
  ];
  return (
    <svg width={WIDTH} height={HEIGHT} fill="none" aria-hidden>
      <polygon points={outline.join(' ')} fill="var(--accent)" opacity={0.25} />
      <path d={measured.join('')} stroke="var(--muted)" strokeWidth={1.25} />
      <polyline
        points={forecast.map(({ date, mean }) => at(date, mean)).join(' ')}
        stroke="var(--accent)"
        strokeWidth={2}
      />
    </svg>
  );
}
