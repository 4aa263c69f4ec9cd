import type { FarmHistory } from '../history/history.ts';
import type { AutoFit } from '../models/auto/index.ts';
import type { Fitted } from '../models/model.ts';
import { modelNamed } from '../models/registry.ts';
import { inSampleOf, type Trained } from '../models/run.ts';
import { residualsOf as sarimaResiduals, type SarimaFit } from '../models/sarima/index.ts';
import { trainingViewOf } from '../models/training.ts';
import { membershipsOf, type TreeFit } from '../models/tree/fitted.ts';
import { differenceOf, type Series } from '../series/series.ts';
import { diagnose, type Diagnostics } from './diagnose.ts';

export const isAuto = (fitted: Fitted): fitted is AutoFit => fitted.model === 'auto';
const isSarima = (fitted: Fitted): fitted is SarimaFit => fitted.model === 'sarima';
export const isTree = (fitted: Fitted): fitted is TreeFit => 'splits' in fitted;

/** The fits that `auto` combines, or else the fit itself. */
export function membersOf(trained: Trained): { weight: number; fitted: Trained }[] {
  const members = isAuto(trained) ? trained.members : [{ weight: 1, fitted: trained }];
  return members.map(({ weight, fitted }) => ({ weight, fitted: { ...fitted, training: trained.training } }));
}

/** As the model got them: what the wind allowed, at a constant capacity. */
export function trainingValuesOf({ training }: Trained, farm: FarmHistory): Series {
  return trainingViewOf(training, farm).history.target;
}

/** One-step errors, measurement less prediction. SARIMA's are its own innovations, as in R. */
export function residualsOf(trained: Trained, farm: FarmHistory): Series {
  const { measured, predicted, history } = inSampleOf(modelNamed(trained.model), trained, farm);
  const values = isSarima(trained)
    ? sarimaResiduals(trained, history)
    : measured.values.map((value, time) => differenceOf(predicted[time], value, history.isDirection));
  return { ...measured, values };
}

export function diagnoseResiduals(trained: Trained, farm: FarmHistory): Diagnostics | null {
  const armaTerms = isSarima(trained) ? trained.parameterCount - Number(trained.constant) : 0;
  return diagnose(residualsOf(trained, farm), armaTerms);
}

/** A leaf's membership, from 0 to 1, in each interval that the tree learnt from. */
export function regimeOf(trained: Trained & TreeFit, node: number, farm: FarmHistory): Series {
  const { history } = trainingViewOf(trained.training, farm);
  return { ...history.target, values: membershipsOf(trained, node, history) };
}
