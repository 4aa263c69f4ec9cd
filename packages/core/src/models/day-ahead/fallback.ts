import { AlisioError, unlessTooShort } from '../../errors.ts';
import { type History, latestOf } from '../../history/history.ts';
import { autoregression } from '../autoregression/index.ts';
import type { Distribution } from '../distribution.ts';
import type { Fitted, Model } from '../model.ts';
import { persistence } from '../persistence/index.ts';
import type { Task } from '../task.ts';

/** Past this, the latest values say little, and the forecast returns to what is usual. */
const REACH = 24;
const MOST_VALUES = 9000;

const measuredOnly = ({ target, capacity }: History): History => ({
  target,
  capacity,
  neighbours: [],
  weather: [],
});

/** The model for the steps that have no weather forecast. */
export function fitFallback(history: History, task: Task): Fitted {
  const recent = latestOf(measuredOnly(history), MOST_VALUES, 0);
  const fitted = unlessTooShort(() =>
    autoregression.fit(recent, autoregression.options.parse({}), { ...task, horizon: REACH }),
  );
  return fitted instanceof AlisioError ? persistence.fit(recent, {}, task) : fitted;
}

export function withFallback(
  steps: readonly (Distribution | null)[],
  fallback: Fitted,
  history: History,
  task: Task,
): Distribution[] {
  const model: Model = fallback.model === persistence.name ? persistence : autoregression;
  const horizon = steps.lastIndexOf(null) + 1;
  const alone = horizon > 0 ? model.forecast(fallback, measuredOnly(history), { ...task, horizon }) : [];
  return steps.map((step, ahead) => step ?? alone[ahead]);
}
