import type { Table } from '../../numeric/ridge.ts';
import { differenceOf } from '../../series/series.ts';
import { cuesOf } from './cues.ts';
import { pointIn } from './forecast.ts';
import { type Plan, thinned } from './lesson.ts';
import { type Frame, HELD_OUT, type Learnt, type Method, type MethodOptions, rowsWhere } from './method.ts';

/** Enough for the quantiles, where each has to be made anew. */
const MOST_FORECASTS = 100_000;

/** Each signal's forecasts from origins that it did not learn from. An index runs over origins, then steps. */
export class HeldOut<Rule> {
  private readonly reach: number;
  private readonly origins: Int32Array;
  private readonly frames: readonly Frame[];
  private readonly tables: readonly Table[];

  constructor(
    method: Pick<Method<MethodOptions, Rule>, 'predict'>,
    plan: Plan,
    parts: readonly (Learnt<Rule> & { frame: Frame })[],
  ) {
    const { reach } = plan;
    const rows = thinned([...rowsWhere(plan, (fold) => fold === HELD_OUT)], MOST_FORECASTS / reach);
    this.reach = reach;
    this.origins = parts[0].crossValidated ? plan.origins : Int32Array.from(rows, (row) => plan.origins[row]);
    this.frames = parts.map(({ frame }) => frame);
    this.tables = parts.map(({ crossValidated, rule, frame }) =>
      crossValidated
        ? { width: reach, values: crossValidated }
        : method.predict(rule, frame, this.origins, reach),
    );
  }

  /** The measurements less what `forecast` makes of the signals; NaN where nothing was measured. */
  errors(
    measured: Float64Array,
    forecast: (point: number[], step: number) => number,
    isDirection?: boolean,
  ): Float64Array {
    return new Float64Array(this.origins.length * this.reach).map((_, index) => {
      const { origin, step, point } = this.at(index);
      return differenceOf(forecast(point, step), measured[origin + step], isDirection);
    });
  }

  cuesAt(index: number): number[] {
    const { origin, step, point } = this.at(index);
    return cuesOf(this.frames, origin, step, point);
  }

  private at(index: number): { origin: number; step: number; point: number[] } {
    const [row, step] = [Math.floor(index / this.reach), index % this.reach];
    return { origin: this.origins[row], step, point: pointIn(this.tables, row, step) };
  }
}
