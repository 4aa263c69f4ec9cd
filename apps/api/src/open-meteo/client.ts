import { setTimeout as sleep } from 'node:timers/promises';
import { AlisioError, quote } from '@alisio/core';
import type { OpenMeteo } from '../settings.ts';
import { VARIABLES } from './answer.ts';

/** From a Thursday, that is to the end of the coming operating week. */
const DAYS = 10;
const ATTEMPTS = 4;
/** The first pause after a failure, as a share of the time-out. Each is twice the one before. */
const FIRST_PAUSE = 1 / 30;

interface Reply {
  readonly status: number;
  readonly body: unknown;
  readonly reason: string;
}

/** Status 0 is no answer. The address holds the key, so no message may quote it. */
async function ask(url: URL, timeout: number): Promise<Reply> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(timeout), redirect: 'error' });
    const body: unknown = await response.json().catch(() => null);
    const { reason } = (body ?? {}) as { reason?: unknown };
    return { status: response.status, body, reason: typeof reason === 'string' ? reason : '' };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    return {
      status: 0,
      body: null,
      reason: name === 'TimeoutError' ? `silent for ${timeout / 1000} s` : (cause?.code ?? 'no connection'),
    };
  }
}

function urlFor({ url: base, key }: OpenMeteo, latitude: number, longitude: number): URL {
  const url = new URL(`${base.replace(/\/$/, '')}/v1/forecast`);
  url.search = new URLSearchParams({
    latitude: latitude.toFixed(4),
    longitude: longitude.toFixed(4),
    hourly: VARIABLES.join(),
    wind_speed_unit: 'ms',
    timeformat: 'unixtime',
    timezone: 'GMT',
    forecast_days: String(DAYS),
    ...(key !== undefined && { apikey: key }),
  }).toString();
  return url;
}

/** The body of a forecast. It waits out a minute's limit and the server's own faults, but not an hour's or a day's limit. */
export async function fetchForecast(
  service: OpenMeteo,
  latitude: number,
  longitude: number,
): Promise<unknown> {
  const { timeout, key } = service;
  for (let attempt = 1; ; attempt++) {
    const { status, body, reason } = await ask(urlFor(service, latitude, longitude), timeout);
    if (status === 200 && body !== null) return body;
    const said = reason ? `: ${quote(key === undefined ? reason : reason.replaceAll(key, '…'))}` : '';
    const message =
      status === 0 ? `Open-Meteo did not answer${said}.` : `Open-Meteo answered ${status}${said}.`;
    const isLimited = status === 429;
    if (isLimited && (/^(hourly|daily)/i.test(reason) || attempt === ATTEMPTS))
      throw new AlisioError('RATE_LIMITED', message);
    if (!isLimited && status >= 400 && status < 500) throw new AlisioError('BAD_INPUT', message);
    if (attempt === ATTEMPTS)
      throw new AlisioError('UNAVAILABLE', `${message} It was tried ${ATTEMPTS} times.`);
    await sleep(/^minutely/i.test(reason) ? timeout : FIRST_PAUSE * timeout * 2 ** (attempt - 1));
  }
}
