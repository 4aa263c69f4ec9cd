import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

/** A local stand-in for ONS's open data: CKAN's package_show, and files served with ETags and ranges as S3 does. */
export async function startPortal() {
  /** By path, such as /fator-capacidade-2/FATOR_CAPACIDADE-2_2024_01.csv. */
  const files = new Map();
  /** By path, what goes wrong with its next requests: a status, 'silence', 'cut' or 'stall'. */
  const faults = new Map();
  const log = [];

  function list(slug, response) {
    const paths = [...files.keys()].filter((path) => path.startsWith(`/${slug}/`));
    const resources = [`/${slug}/DicionarioDados.pdf`, ...paths.toReversed()].map((path) => ({
      ...{ id: path, name: path, url: url + path, format: path.split('.').at(-1).toUpperCase() },
      ...{ last_modified: null, size: null, hash: '' },
    }));
    const body =
      paths.length > 0
        ? { success: true, result: { name: slug, resources } }
        : { success: false, error: { __type: 'Not Found Error' } };
    response
      .writeHead(body.success ? 200 : 404, { 'content-type': 'application/json' })
      .end(JSON.stringify(body));
  }

  function serve(path, headers, fault, response) {
    const bytes = Buffer.from(files.get(path));
    const etag = `"${createHash('md5').update(bytes).digest('hex')}"`;
    if (headers['if-none-match'] === etag) return response.writeHead(304, { etag }).end();
    const from = headers['if-range'] === etag ? Number(/\d+/.exec(headers.range)[0]) : 0;
    const range = from > 0 && { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` };
    response.writeHead(range ? 206 : 200, { etag, 'content-length': bytes.length - from, ...range });
    if (!fault) return response.end(bytes.subarray(from));
    response.write(bytes.subarray(from, (from + bytes.length) >> 1));
    return fault === 'cut' && setTimeout(() => response.destroy(), 100);
  }

  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, url);
    const fault = faults.get(pathname)?.shift();
    if (typeof fault === 'number') response.writeHead(fault).end();
    else if (pathname === '/api/3/action/package_show') list(searchParams.get('id'), response);
    else if (fault !== 'silence') serve(pathname, request.headers, fault, response);
    if (!pathname.startsWith('/api/')) log.push(`${pathname.slice(-11)} ${fault ?? response.statusCode}`);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, files, faults, log, close: () => server.close().closeAllConnections() };
}
