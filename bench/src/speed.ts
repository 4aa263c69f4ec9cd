import { sharedPath } from './data.ts';
import { ONE_CORE, onOneCore, ownScript, peer } from './peers.ts';
import { median, printTable } from './report.ts';

const ROUNDS = 5;

interface Timing {
  readonly seconds: number;
  readonly logLikelihood: number;
}

async function timed(command: readonly string[]): Promise<Timing> {
  const [seconds, logLikelihood] = (await onOneCore(command)).map(Number);
  return { seconds, logLikelihood };
}

const secondsOf = (timings: readonly Timing[]): number => median(timings.map(({ seconds }) => seconds));

export async function speed(): Promise<void> {
  const file = sharedPath('tidy/weekly/la-castellana.csv');
  const ours = (model: string, options: object): string[] =>
    ownScript('timed.js', file, model, JSON.stringify(options));
  const commands = {
    'statsmodels: SARIMA': peer('sarima.py', file),
    '`sarima`': ours('sarima', { order: [0, 1, 2], seasonal: [2, 1, 0] }),
    '`auto`': ours('auto', {}),
  };
  // In turns, so that a slow spell of the machine falls on all alike.
  const timings = new Map(Object.keys(commands).map((label): [string, Timing[]] => [label, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [label, command] of Object.entries(commands)) timings.get(label)?.push(await timed(command));
  }
  timings.set('R: SARIMA, once', [await timed(peer('sarima.R', file))]);
  const [reference] = [...timings.values()].map(secondsOf);
  const rows = [...timings].map(([label, all]) => {
    const [seconds, { logLikelihood }] = [secondsOf(all), all[0]];
    return [
      label,
      seconds.toPrecision(3),
      `${(reference / seconds).toPrecision(3)}×`,
      label === '`auto`' ? '' : logLikelihood.toFixed(3),
    ];
  });
  printTable(
    `Speed${ONE_CORE.length > 0 ? ' on one core' : ''}`,
    ['Work', 'Seconds', 'As fast as statsmodels', 'Log-likelihood'],
    rows,
  );
}
