export { featuresOf } from './models/day-ahead/features.ts';
export { recipeFor } from './models/day-ahead/recipe.ts';
export { standardise, standardsOf } from './models/day-ahead/standards.ts';
export { designOf, rowsWith, termsFor, transformed } from './models/quantile-gam/curves.ts';
export { quantileRegressions } from './numeric/quantile-regression.ts';
export { binned } from './trees/binned.ts';
export { forestQuantiles, growForest } from './trees/forest.ts';
export { windFrom } from './weather/winds.ts';
