import type { History } from '../../history/history.ts';
import { seededRandom } from '../../numeric/random.ts';
import { extent, sum } from '../../numeric/statistics.ts';

import { variablesAt } from '../../weather/reading.ts';
import { describeStatedLead, statedLeadOf } from '../../weather/use.ts';
import { criteriaOfErrors, partOf, type Progress, splitAt } from '../model.ts';
import { scalingOf, unscaled } from '../short-term/scaling.ts';
import type { Task } from '../task.ts';
import { calibrated, calibrationOf, meanLoss, mixed, weightsOf } from './combination.ts';
import { fitFallback } from './fallback.ts';

import { type DayAheadFit, describeNeighbours, type Part } from './fitted.ts';
import { inputsFor, scaledTarget } from './forecast.ts';
import { type Choices, LEARNERS } from './learners.ts';
import { blockFor, foldsAt, LEVELS, MEDIAN, samplesOf } from './lesson.ts';
import { learnRecent, Track } from './recent.ts';
import { type Recipe, recipeFor } from './recipe.ts';
import { standardsOf } from './standards.ts';

function describe(parts: readonly Part[], { sites: { length: farms } }: Recipe): string {
  const shares = parts.map(({ name, weight }) =>
    parts.length > 1 ? `${Math.round(100 * weight)}% ${LEARNERS[name].label}` : LEARNERS[name].label,
  );
  const others = farms > 0 ? ` and that of ${farms} other farm${farms > 1 ? 's' : ''}` : '';
  return `${shares.join(' + ')}, on the weather forecast${others}`;
}

/** Learns each part five times, each without one fold, and from those folds their weights and what follows them. */
export function fitDayAhead(
  model: string,
  choices: Choices,
  history: History,
  task: Task,
  onProgress: Progress,
): DayAheadFit {
  const { values } = history.target;
  const random = seededRandom(task.seed);
  const recipe = recipeFor(model, history);
  const samples = samplesOf(model, recipe, history, random);
  const { positions, latest, leads } = samples;
  const standards = standardsOf(samples);
  const scaling = scalingOf(Float64Array.from(positions, (position) => values[position]));
  const scaled = scaledTarget(values, scaling);
  const targets = Float32Array.from(positions, (position) => scaled[position]);
  const block = blockFor(history, latest);
  const lesson = {
    inputs: inputsFor({ recipe, standards }, samples),
    targets,
    folds: foldsAt(history, positions, block),
    random,
  };

  const [learning, blending] = splitAt(onProgress, 0.9);
  const learnt = choices.parts.map(({ name, learn }, index) => ({
    name,
    ...learn({ ...lesson, onProgress: partOf(learning, index, choices.parts.length) }),
  }));
  const heldOut = learnt.map((part) => part.heldOut);
  const weights = learnt.length > 1 ? weightsOf(heldOut, targets) : [1];
  const parts = learnt.map(({ name, rule }, index) => ({
    name,
    weight: weights[index],
    loss: scaling.span * meanLoss(heldOut[index], targets),
    rule,
  }));
  const together = mixed(heldOut, weights);
  const calibration = calibrationOf(together, targets, leads);

  const track = new Track(history.target, 0, scaled);
  track.enter(samples, calibrated(together, leads.subarray(0, latest), calibration));
  const medians = values.map((_, time) => unscaled(track.quantiles[time * LEVELS.length + MEDIAN], scaling));
  const parameterCount = Math.round(sum(learnt.map((part, index) => weights[index] * part.parameterCount)));
  return {
    model,
    formatVersion: 1,
    summary: describe(parts, recipe),
    notes: [
      ...describeNeighbours(model, history),
      ...(statedLeadOf(variablesAt(history)) === null
        ? describeStatedLead(recipe.sites.flatMap(({ site }) => variablesAt(history, site)))
        : []),
    ],
    ...criteriaOfErrors(values, medians, parameterCount),
    wind: recipe.wind,
    recipe,
    standards,
    scaling,
    block,
    longestLead: extent(leads)[1],
    calibration,
    parts,
    recent: choices.recent ? learnRecent(track, random, blending) : null,
    fallback: fitFallback(history, task),
  };
}
