import * as Plot from '@observablehq/plot';
import { type ReactNode, useMemo } from 'react';
import { bandsOf, type ForecastPoint, likelyBand, type Measurement } from '../api/points.ts';
import { formatDate, formatNumber } from '../ui/format.ts';
import { Chart, Legend } from './chart.tsx';

interface FanChartProps {
  readonly history: readonly Measurement[];
  readonly forecast: readonly ForecastPoint[];
  readonly capacity: number | null;
}

const BAND_OPACITY = 0.2;
const dayOf = ({ date }: { date: string }): Date => new Date(date);

function describe(point: ForecastPoint): string {
  const band = likelyBand(point);
  const range = band
    ? `\n${band.chance}% range ${formatNumber(band.lower)} to ${formatNumber(band.upper)} MW`
    : '';
  return `Forecast ${formatNumber(point.mean)} MW${range}`;
}

function tipsOf({ history, forecast }: FanChartProps): { date: string; value: number; text: string }[] {
  const forecastDates = new Set(forecast.map(({ date }) => date));
  const measured = history.flatMap(({ date, value }) =>
    value === null || forecastDates.has(date)
      ? []
      : [{ date, value, text: `Measured ${formatNumber(value)} MW` }],
  );
  return [
    ...measured,
    ...forecast.map((point) => ({ date: point.date, value: point.mean, text: describe(point) })),
  ];
}

function plotOf(props: FanChartProps): Plot.PlotOptions {
  const { history, forecast, capacity } = props;
  const bands = forecast.length > 0 ? bandsOf(forecast[0]) : [];
  return {
    height: 340,
    marginLeft: 52,
    marginTop: 28,
    marginBottom: 36,
    x: { type: 'utc', label: null, inset: 6 },
    y: { label: 'Weekly mean (MW)', labelArrow: 'none', grid: true, zero: true, nice: true },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.3 }),
      capacity !== null && Plot.ruleY([capacity], { strokeDasharray: '4 4', strokeOpacity: 0.5 }),
      capacity !== null &&
        Plot.text([capacity], {
          y: Plot.identity,
          text: () => 'Capacity',
          frameAnchor: 'right',
          dy: -8,
          fillOpacity: 0.7,
        }),
      ...bands.map((_, index) =>
        Plot.areaY(forecast, {
          x: dayOf,
          y1: (point: ForecastPoint) => bandsOf(point)[index].lower,
          y2: (point: ForecastPoint) => bandsOf(point)[index].upper,
          fill: 'var(--accent)',
          fillOpacity: BAND_OPACITY,
          ariaDescription: 'forecast band',
        }),
      ),
      Plot.lineY(history, { x: dayOf, y: 'value', strokeWidth: 1.5 }),
      Plot.lineY(forecast, {
        x: dayOf,
        y: 'mean',
        stroke: 'var(--accent)',
        strokeWidth: 2.5,
        marker: history.length <= 30 ? 'circle' : undefined,
      }),
      Plot.tip(
        tipsOf(props),
        Plot.pointerX({
          x: dayOf,
          y: 'value',
          lineHeight: 1.3,
          title: ({ date, text }: { date: string; text: string }) => `Week of ${formatDate(date)}\n${text}`,
        }),
      ),
    ].map((mark) => mark || null),
  };
}

export function FanChart({ history, forecast, capacity }: FanChartProps): ReactNode {
  const options = useMemo(() => plotOf({ history, forecast, capacity }), [history, forecast, capacity]);
  const bands = forecast.length > 0 ? bandsOf(forecast[0]) : [];
  const ranges = bands.map(({ chance }, index) => ({
    label: `${chance}% range`,
    colour: 'var(--accent)',
    opacity: 1 - (1 - BAND_OPACITY) ** (index + 1),
    area: true,
  }));
  const means = forecast.length > 0 ? [{ label: 'Forecast mean', colour: 'var(--accent)' }] : [];
  return (
    <figure>
      <Chart label="Measured weekly generation and the forecast's ranges" options={options} />
      <Legend items={[{ label: 'Measured', colour: 'var(--text)' }, ...means, ...ranges.toReversed()]} />
    </figure>
  );
}
