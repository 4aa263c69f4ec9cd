import { basesAt, basisCount, knotsFor, ORDER } from '../../numeric/b-spline.ts';
import { type QuantileFit, quantileRegressions } from '../../numeric/quantile-regression.ts';
import { applySparse, type SparseDesign } from '../../numeric/sparse-design.ts';
import { clamp, extent, range, sum } from '../../numeric/statistics.ts';
import { isKnown } from '../../series/series.ts';
import type { Wind } from '../../weather/winds.ts';
import type { Progress } from '../model.ts';
import { type Scaling, scalingOf, unscaled } from '../short-term/scaling.ts';

// Pessanha, Castellani and Andrade, equations 3 to 6.

export interface Curves {
  readonly scaling: Scaling;
  /** The wind's two components, or its speed where it has no direction. */
  readonly terms: readonly { readonly part: keyof Wind; readonly knots: readonly number[] }[];
  /** On the transformed scale, with each term's bases in turn. The first term's add up to one, and so hold the intercept. */
  readonly regressions: readonly QuantileFit[];
}

/** artanh is infinite at the highest value, so that is put at this share. */
const TOP = 0.9;

export function designOf(terms: Curves['terms'], wind: Wind, rows: readonly number[]): SparseDesign {
  const perRow = ORDER * terms.length;
  const columns = new Int32Array(rows.length * perRow);
  const values = new Float64Array(columns.length);
  const bases = new Float64Array(ORDER);
  let width = 0;
  terms.forEach(({ part, knots }, term) => {
    // A later term's first basis follows from the others, and is left out.
    const dropped = Math.min(term, 1);
    rows.forEach((row, index) => {
      const first = basesAt(knots, wind[part][row], bases) - dropped;
      for (let basis = 0; basis < ORDER; basis++) {
        const at = index * perRow + term * ORDER + basis;
        columns[at] = width + first + basis;
        values[at] = first + basis < 0 ? 0 : bases[basis];
      }
    });
    width += basisCount(knots) - dropped;
  });
  return { width, perRow, columns, values };
}

export function termsFor(wind: Wind, rows: readonly number[], bases: number): Curves['terms'] {
  const valuesOf = (part: keyof Wind): Float64Array => Float64Array.from(rows, (row) => wind[part][row]);
  const hasDirection = sum([...extent(valuesOf('east')), ...extent(valuesOf('north'))].map(Math.abs)) > 0;
  const parts: (keyof Wind)[] = hasDirection ? ['east', 'north'] : ['speed'];
  return parts.map((part) => ({ part, knots: knotsFor(valuesOf(part), bases) }));
}

export function transformed(power: Float64Array, { low, span }: Scaling): Float64Array {
  return power.map((value) => Math.atanh((TOP * (value - low)) / (span || 1)));
}

export function rowsWith(power: Float64Array, { speed }: Wind): number[] {
  return range(power.length).filter((row) => isKnown(power[row] + speed[row]));
}

export function fitCurves(
  power: Float64Array,
  wind: Wind,
  rows: readonly number[],
  bases: number,
  levels: readonly number[],
  onProgress?: Progress,
): Curves {
  const known = Float64Array.from(rows, (row) => power[row]);
  const scaling = scalingOf(known);
  const terms = termsFor(wind, rows, bases);
  const regressions = quantileRegressions(
    designOf(terms, wind, rows),
    transformed(known, scaling),
    levels,
    onProgress,
  );
  return { scaling, terms, regressions };
}

/** For each row its quantiles, within the range that was learnt from. Separate fits can cross, so they are sorted. */
export function quantilesAt(
  { scaling, terms, regressions }: Curves,
  wind: Wind,
  rows: readonly number[],
): number[][] {
  const design = designOf(terms, wind, rows);
  const byLevel = regressions.map(({ coefficients }) => applySparse(design, coefficients));
  return rows.map((_, row) =>
    byLevel
      .map((fitted) => unscaled(clamp(Math.tanh(fitted[row]) / TOP, 0, 1), scaling))
      .sort((a, b) => a - b),
  );
}
