import { GATES, type RecurrentLayer, shapeAfter } from '../network.ts';
import { FLOAT, padded, type Workspace } from '../workspace.ts';
import { NO_FLOOR, outputSheet, runsOf, type Sheet, type Site, type Stage } from './stage.ts';

export function recurrentSize(
  { kind, units }: RecurrentLayer,
  { channels }: Pick<Sheet, 'channels'>,
): number {
  return (channels + 1 + units) * GATES[kind] * padded(units);
}

/** Rows of this many steps stay in the first-level cache while their gradients are summed. */
const ROWS_AT_ONCE = 96;

/**
 * What a GRU and an LSTM share. A step's input, a one and the state lie in one row, and the weights in the same
 * order, so that one product gives the gates with their bias. A tape holds such rows as [step][sample].
 */
export class Recurrence {
  readonly output: Stage['output'];
  readonly positions: number[];
  /** Of a state, a row of a tape, and a row of gates. */
  readonly width: number;
  readonly stride: number;
  readonly gateWidth: number;
  private readonly site: Site;
  private readonly space: Workspace;
  private readonly depth: number;
  /** Where the state starts in a row of a tape. */
  private readonly lead: number;
  private readonly gates: number;
  private readonly one: number;
  private readonly stateWeights: number;
  private readonly inputWeights: number;

  constructor(layer: RecurrentLayer, site: Site) {
    const { space, input, batch } = site;
    this.site = site;
    this.space = space;
    this.output = outputSheet(site, shapeAfter(layer, input));
    this.width = this.output.width;
    this.lead = input.channels + 1;
    this.depth = this.lead + layer.units;
    this.stride = padded(this.lead + this.width);
    this.gateWidth = GATES[layer.kind] * this.width;
    this.gates = space.reserve(input.steps * batch * this.gateWidth);
    this.one = space.reserve(1);
    this.stateWeights = space.reserve(this.gateWidth * this.width);
    this.inputWeights = space.reserve(this.gateWidth * input.width);
    const rows = runsOf(1, this.depth, 0);
    const columns = runsOf(GATES[layer.kind], layer.units, this.width);
    this.positions = [...rows.toSpliced(input.channels, 1), input.channels].flatMap((row) =>
      columns.map((column) => row * this.gateWidth + column),
    );
  }

  /** Room for a row of so many floats per sample, before each step and after the last. */
  reserve(stride: number): number {
    return this.space.reserve((this.site.input.steps + 1) * this.site.batch * stride);
  }

  gatesAt(step: number, samples: number): number {
    return this.gates + step * samples * this.gateWidth * FLOAT;
  }

  stateAt(tape: number, step: number, samples: number): number {
    return tape + (step * samples * this.stride + this.lead) * FLOAT;
  }

  /** Writes the inputs, the ones and a first state of zero. */
  begin(tape: number, samples: number): void {
    const { copyRows } = this.space.kernels;
    const { steps, channels, width, values } = this.site.input;
    this.space.view(tape, samples * this.stride).fill(0);
    this.space.floats[this.one / FLOAT] = 1;
    copyRows(steps * samples, 1, this.one, 0, tape + channels * FLOAT, this.stride);
    for (let step = 0; step < steps; step++) {
      const rows = tape + step * samples * this.stride * FLOAT;
      copyRows(samples, channels, values + step * width * FLOAT, steps * width, rows, this.stride);
    }
  }

  /** Computes `count` gates from the `first`, before their activation. */
  project(tape: number, step: number, samples: number, first: number, count: number): void {
    const { width, stride, gateWidth } = this;
    const offset = first * width * FLOAT;
    const rows = tape + step * samples * stride * FLOAT;
    // prettier-ignore
    this.space.kernels.multiply(
      samples, count * width, step === 0 ? this.lead : this.depth, rows, stride, 1,
      this.site.weights + offset, gateWidth, 0, 0, this.gatesAt(step, samples) + offset, gateWidth, NO_FLOOR,
    );
  }

  finish(tape: number, samples: number): void {
    const last = this.stateAt(tape, this.site.input.steps, samples);
    this.space.kernels.copyRows(samples, this.width, last, this.stride, this.output.values, this.width);
  }

  beginBack(): void {
    const { lead, gateWidth } = this;
    const weights = this.site.weights + lead * gateWidth * FLOAT;
    this.space.kernels.transpose(
      this.depth - lead,
      gateWidth,
      weights,
      gateWidth,
      this.stateWeights,
      this.width,
    );
  }

  /** Takes those gates' gradients back to the state that `project` read. `start` is `to` to add, or 0 to set. */
  projectBack(step: number, samples: number, first: number, count: number, start: number, to: number): void {
    const { width, gateWidth } = this;
    const offset = first * width * FLOAT;
    // prettier-ignore
    this.space.kernels.multiply(
      samples, width, count * width, this.gatesAt(step, samples) + offset, gateWidth, 1,
      this.stateWeights + offset * width, width, start, start && width, to, width, NO_FLOOR,
    );
  }

  /** Adds up, over all steps, the gradients of the weights that took a tape to those gates. */
  learn(tape: number, samples: number, first: number, count: number): void {
    const { width, stride, gateWidth } = this;
    const offset = first * width * FLOAT;
    const gradients = this.site.gradients + offset;
    const rows = this.site.input.steps * samples;
    for (let row = 0; row < rows; row += ROWS_AT_ONCE) {
      // prettier-ignore
      this.space.kernels.multiply(
        this.depth, count * width, Math.min(ROWS_AT_ONCE, rows - row), tape + row * stride * FLOAT, 1, stride,
        this.gatesAt(row, 1) + offset, gateWidth, gradients, gateWidth, gradients, gateWidth, NO_FLOOR,
      );
    }
  }

  finishBack(samples: number): void {
    const { steps, channels, width, gradients } = this.site.input;
    if (gradients === null) return;
    const { transpose, multiply } = this.space.kernels;
    const { gateWidth, inputWeights } = this;
    transpose(channels, gateWidth, this.site.weights, gateWidth, inputWeights, width);
    for (let step = 0; step < steps; step++) {
      // prettier-ignore
      multiply(
        samples, width, gateWidth, this.gatesAt(step, samples), gateWidth, 1,
        inputWeights, width, 0, 0, gradients + step * width * FLOAT, steps * width, NO_FLOOR,
      );
    }
  }
}
