import * as Plot from '@observablehq/plot';
import { type ReactNode, useMemo } from 'react';
import { Chart, Legend } from './chart.tsx';

export interface StepLine {
  readonly label: string;
  readonly losses: readonly (number | null)[];
}

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#999999', 'var(--text)'];
const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

export function StepChart({ lines }: { lines: readonly StepLine[] }): ReactNode {
  const options = useMemo(
    (): Plot.PlotOptions => ({
      height: 280,
      marginLeft: 52,
      marginTop: 28,
      marginBottom: 40,
      x: { label: 'Weeks ahead', labelArrow: 'none', interval: 1, tickFormat: 'd', inset: 8 },
      y: { label: 'Pinball loss (MW)', labelArrow: 'none', grid: true, zero: true, nice: true },
      marks: lines.map(({ losses }, index) =>
        // The first line is wider, since `auto` often lies exactly under the model that it chose.
        Plot.lineY(losses, {
          x: (_: unknown, step: number) => step + 1,
          y: Plot.identity,
          stroke: colourOf(index),
          strokeWidth: index === 0 ? 4 : 2,
          marker: 'dot',
        }),
      ),
    }),
    [lines],
  );
  return (
    <figure>
      <Chart label="Pinball loss of each model, by weeks ahead" options={options} />
      <Legend items={lines.map(({ label }, index) => ({ label, colour: colourOf(index) }))} />
    </figure>
  );
}
