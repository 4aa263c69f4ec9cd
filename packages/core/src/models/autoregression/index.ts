import { z } from 'zod';
import { applyLinear, type Table } from '../../numeric/ridge.ts';
import { count, powerCurveOption, shortTermModel } from '../short-term/index.ts';
import { fitLinear } from '../short-term/linear.ts';
import { type Frame, valuesAhead, valuesBefore, MAX_LAGS } from '../short-term/method.ts';

const options = z.strictObject({
  lags: count(MAX_LAGS, 24, 'The number of latest values that it reads.'),
  powerCurve: powerCurveOption,
});

interface Rule {
  readonly lags: number;
  /** For each step: the constant, the lags from the oldest on, and the same for each outside variable's last few. */
  readonly coefficients: number[][];
}

const OUTSIDE_LAGS = 4;
/** Only enough to keep the equations solvable. */
const PENALTY = 1e-9;

function inputsOf({ filled, outside }: Frame, origins: Int32Array, lags: number): Table {
  const own = valuesBefore([filled], origins, lags);
  const others = valuesBefore(outside, origins, OUTSIDE_LAGS);
  const width = own.width + others.width;
  const values = new Float32Array(origins.length * width);
  origins.forEach((_, row) => {
    values.set(own.values.subarray(row * lags, (row + 1) * lags), row * width);
    values.set(others.values.subarray(row * others.width, (row + 1) * others.width), row * width + lags);
  });
  return { width, values };
}

export const autoregression = shortTermModel<z.infer<typeof options>, Rule>({
  name: 'autoregression',
  description:
    'One linear regression on the latest values for each step ahead: the baseline that a network has to beat.',
  options,
  usesOutsideVariables: true,
  searchSpace: { lags: [2, 3, 6, 12, 18, 24, 36, 48, 72] },
  lookBack: ({ lags }) => lags,
  memory: ({ lags }) => lags,
  learn(frame, lesson, { lags }) {
    const inputs = inputsOf(frame, lesson.origins, lags);
    const { coefficients, crossValidated } = fitLinear(inputs, valuesAhead(frame.filled, lesson), lesson, [
      PENALTY,
    ]);
    return {
      rule: { lags, coefficients },
      summary: `Autoregression on ${lags} lags`,
      parameterCount: inputs.width + 1,
      crossValidated,
    };
  },
  predict: ({ lags, coefficients }, frame, origins, steps) => ({
    width: steps,
    values: applyLinear(coefficients.slice(0, steps), inputsOf(frame, origins, lags)),
  }),
});
