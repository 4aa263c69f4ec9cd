import { exportNetwork, type LayersModelFile, type Network } from '@alisio/neural';
import type { Fitted } from '../model.ts';
import type { Scaling } from '../short-term/scaling.ts';

export interface StoredNetwork {
  /** Its place in the fit, such as `signals.0.rule.network`. */
  readonly path: string;
  readonly network: Network;
  /** Of the series that it forecasts, where it forecasts one. */
  readonly scaling: Scaling | null;
}

function networksUnder(part: unknown, path: readonly string[], scaling: Scaling | null): StoredNetwork[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('layers' in part && 'weights' in part)
    return [{ path: path.join('.'), network: part as Network, scaling }];
  const own = 'scaling' in part ? (part.scaling as Scaling) : scaling;
  return Object.entries(part).flatMap(([key, inner]) => networksUnder(inner, [...path, key], own));
}

/** Every trained network in a fit, whichever model made it. */
export function networksIn(fitted: Fitted): StoredNetwork[] {
  return networksUnder(fitted, [], null);
}

/** As a TensorFlow.js layers model, with its place and scaling as metadata. */
export function layersModelFiles({
  network,
  ...metadata
}: StoredNetwork): Record<LayersModelFile, Uint8Array> {
  return exportNetwork(network, metadata);
}
