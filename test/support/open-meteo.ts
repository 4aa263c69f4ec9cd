import { once } from 'node:events';
import { createServer } from 'node:http';
import { DAY, range } from '@alisio/core';

/** A local stand-in for Open-Meteo's /v1/forecast, with simulated values. It answers in km/h, as the service does by default. */
export async function startOpenMeteo() {
  /** What its next requests get in place of a forecast: [status, reason]. */
  const faults = [];
  const requests = [];
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    requests.push({ pathname, ...Object.fromEntries(searchParams) });
    const [status = 200, reason] = faults.shift() ?? [];
    const hours = range(24 * Number(searchParams.get('forecast_days')));
    const body = {
      utc_offset_seconds: 0,
      hourly_units: {
        time: 'unixtime',
        wind_speed_100m: 'km/h',
        wind_direction_100m: '°',
        wind_speed_80m: 'undefined',
        temperature_2m: '°C',
      },
      hourly: {
        time: hours.map((hour) => (Math.floor(Date.now() / DAY) * DAY) / 1000 + 3600 * hour),
        wind_speed_100m: hours.map((hour) => (hour < 200 ? 36 : null)),
        wind_direction_100m: hours.map(() => 90),
        wind_speed_80m: hours.map(() => null),
        temperature_2m: hours.map(() => 25),
      },
    };
    response
      .writeHead(status, { 'content-type': 'application/json' })
      .end(JSON.stringify(reason ? { error: true, reason } : body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
