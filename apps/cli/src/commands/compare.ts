import {
  AlisioError,
  backtest,
  checkQuantity,
  COMPARED_SCORES,
  compareModels,
  type ComparisonChoice,
  configure,
  type ConfiguredModel,
  type ModelComparison,
  modelNamed,
  prepare,
  quote,
} from '@alisio/core';
import { type Command, Option } from 'commander';
import { jsonFlag, listFlag } from '../flags.ts';
import { inform, print, warn } from '../output.ts';
import { aligned, figure } from '../score-table.ts';
import { planOf, type PlanFlags, withPlanFlags } from './backtest.ts';
import { dataCommand, naming, onlyFarm, withProgress } from './cases.ts';

interface CompareFlags extends PlanFlags, ComparisonChoice {
  readonly models: readonly string[];
}

function modelsOf({ models, options = {} }: CompareFlags): ConfiguredModel[] {
  const byModel = new Map(Object.entries(options ?? {}));
  const stray = [...byModel.keys()].find((name) => !models.includes(name));
  if (stray !== undefined)
    throw new AlisioError(
      'BAD_INPUT',
      `--options go by model here, as in {"gru":{"epochs":5}}, and ${quote(stray)} is not among --models.`,
    );
  return [...new Set(models)].map((name) => configure(modelNamed(name), byModel.get(name)));
}

function report(comparison: ModelComparison, { by, score, blocked }: ComparisonChoice): string {
  const { periods, columns, f, pValue, freedomBetween, freedomWithin, pairs } = comparison;
  return [
    aligned([
      [by, ...columns.map(({ name }) => name)],
      ...periods.map((period, row) => [period, ...columns.map(({ values }) => figure(values[row]))]),
      ['mean', ...columns.map(({ mean }) => figure(mean))],
    ]),
    `ANOVA of ${score}, ${blocked ? `with ${by}s as blocks` : 'one-way'}: F(${freedomBetween}, ${freedomWithin}) = ${figure(f)}, p = ${figure(pValue)}`,
    aligned([
      ["Tukey's test", 'difference', 'lower 95%', 'upper 95%', 'p'],
      ...pairs.map((pair) => [
        `${pair.second} - ${pair.first}`,
        ...[pair.difference, pair.lower, pair.upper, pair.pValue].map(figure),
      ]),
    ]),
  ].join('\n\n');
}

async function compare(file: string, flags: CompareFlags): Promise<void> {
  const models = modelsOf(flags);
  const item = await onlyFarm(file, { ...flags, model: 'auto', options: {} });
  const { path, history, task } = item;
  for (const { model } of models) checkQuantity(model, history.isDirection);
  await Promise.all(models.map(prepare));
  const comparison = naming(path, () => {
    const entrants = models.map((model) => {
      const { name } = model.model;
      const { fits, byMonth, byStep } = backtest(withProgress(model), history, task, planOf(item, flags));
      const { summary, notes, training } = fits[fits.length - 1];
      inform(`${name}: ${summary}`);
      warn(path, notes.slice(model === models[0] ? 0 : training.notes.length));
      return { name, isPersistence: name === 'persistence', byMonth, byStep };
    });
    return compareModels(entrants, flags);
  });
  print(report(comparison, flags));
}

export function compareCommand(): Command {
  return withPlanFlags(
    dataCommand('compare', "Backtest models beside persistence, with ANOVA and Tukey's test"),
  )
    .argument('<file>')
    .requiredOption('--models <names>', 'the models to compare', listFlag)
    .option('--options <json>', 'options by model, as in {"gru":{"epochs":5}}', jsonFlag)
    .addOption(new Option('--score <name>', 'the score to compare').choices(COMPARED_SCORES).default('rmse'))
    .addOption(
      new Option('--by <period>', 'what each value is of').choices(['month', 'step']).default('month'),
    )
    .option('--blocked', 'take out what a period does to all models alike', false)
    .action(compare);
}
