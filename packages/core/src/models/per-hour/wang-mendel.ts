import { z } from 'zod';
import { sum } from '../../numeric/statistics.ts';
import { count, powerCurveOption, shortTermModel } from '../short-term/index.ts';
import { describeGroups, groupsOf, iterate } from './hours.ts';

const options = z.strictObject({
  sets: z
    .int()
    .min(2)
    .max(200)
    .default(27)
    .describe("The number of fuzzy sets, evenly spread over the series' range."),
  lags: count(12, 4, 'The number of latest values in the condition of a rule.'),
  powerCurve: powerCurveOption,
});

interface RuleBases {
  readonly sets: number;
  readonly lags: number;
  /** Each hour's rules, one after another: the sets of the lags from the oldest on, then that of the next value. */
  readonly hours: readonly (readonly number[])[];
}

/** A Gaussian membership is 2 to the power of this times the squared distance in sets: neighbours cross at one half. */
const FALL = -4;
/** A rule that fires this many halvings below the strongest adds nothing. */
const NEGLIGIBLE = 30;

/** Each sample names the sets that it belongs to most. Of rules with one condition, the surest stays (Wang and Mendel, 1992). */
export function rulesFrom(samples: readonly Float64Array[], sets: number): number[] {
  const rules = new Map<string, { distance: number; rule: number[] }>();
  for (const sample of samples) {
    const positions = Array.from(sample, (value) => value * (sets - 1));
    const rule = positions.map(Math.round);
    const distance = sum(positions.map((position, index) => (position - rule[index]) ** 2));
    const condition = rule.slice(0, -1).join();
    if (distance < (rules.get(condition)?.distance ?? Infinity)) rules.set(condition, { distance, rule });
  }
  return [...rules.values()].flatMap(({ rule }) => rule);
}

/** The centres of the rules' conclusions, weighted by the product of their memberships. */
export function infer(rules: readonly number[], sets: number, latest: ArrayLike<number>): number {
  const lags = latest.length;
  // Relative to the strongest rule so far, since far from all of them every product would be zero.
  let [strongest, weights, total] = [-Infinity, 0, 0];
  for (let first = 0; first < rules.length; first += lags + 1) {
    let strength = 0;
    for (let lag = 0; lag < lags; lag++) {
      const distance = latest[lag] * (sets - 1) - rules[first + lag];
      strength += FALL * distance * distance;
    }
    if (strength < strongest - NEGLIGIBLE) continue;
    const [earlier, own] =
      strength > strongest ? [2 ** (strongest - strength), 1] : [1, 2 ** (strength - strongest)];
    weights = earlier * weights + own;
    total = earlier * total + own * rules[first + lags];
    strongest = Math.max(strongest, strength);
  }
  return total / weights / (sets - 1);
}

export const wangMendel = shortTermModel<z.infer<typeof options>, RuleBases>({
  name: 'wang-mendel',
  description: 'Fuzzy rules that are read off the history, with a rule base for each hour of the day.',
  options,
  usesOutsideVariables: false,
  searchSpace: { sets: [7, 11, 17, 27, 37, 51, 77], lags: [1, 2, 3, 4, 5] },
  lookBack: ({ lags }) => lags,
  memory: ({ lags }) => lags,
  learn(frame, lesson, { sets, lags }) {
    const groups = groupsOf(frame, lesson);
    const hours = groups.map(({ origins, rows }) =>
      rulesFrom(
        Array.from(rows, (row) => frame.filled.subarray(origins[row] - lags, origins[row] + 1)),
        sets,
      ),
    );
    const rules = hours.flat().length / (lags + 1);
    return {
      rule: { sets, lags, hours },
      summary: `Wang-Mendel with ${rules} rules on ${sets} sets`,
      parameterCount: rules,
      notes: describeGroups(frame, groups),
    };
  },
  predict: ({ sets, lags, hours }, frame, origins, steps) =>
    iterate(hours, lags, frame, origins, steps, (rules, latest) => infer(rules, sets, latest)),
});
