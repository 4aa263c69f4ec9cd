export * from './base64.ts';
export { MAX_LEVENBERG_MARQUARDT_WEIGHTS } from './levenberg-marquardt.ts';
export * from './network.ts';
export { predict } from './predict.ts';
export { type Backend, loadTensorFlow, tensorFlowFor } from './tensorflow/backends.ts';
export * from './tensorflow/export.ts';
export * from './train.ts';
export { type Adam, type Optimiser, type Problem, rowsOf } from './trainer.ts';
export { Workspace } from './workspace.ts';
