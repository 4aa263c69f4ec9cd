import { configure, DEFAULT_TASK, fitModel, forecastModel, historyOf, modelNamed } from '@alisio/core';
import { readSeries } from './data.ts';

// Prints the seconds of one fit and forecast, and the fit's log-likelihood. It is the first work of its process.
const [path, name, options] = process.argv.slice(2);
const history = historyOf((await readSeries(path)).series);
const start = performance.now();
const configured = configure(modelNamed(name), JSON.parse(options));
const fitted = fitModel(configured, history, DEFAULT_TASK);
forecastModel(configured.model, fitted, history, DEFAULT_TASK);
console.log((performance.now() - start) / 1000, fitted.logLikelihood);
