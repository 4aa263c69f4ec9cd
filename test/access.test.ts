import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '@alisio/core';
import {
  buildSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
  isRequiredArgument,
  isRequiredInputField,
} from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { alisio } from './support/cli.ts';
import { dailyCsv } from './support/data.ts';
import { scratchFolder } from './support/folders.ts';
import { subscribe } from './support/listeners.ts';
import { startServer, TOKEN, until } from './support/server.ts';

const API = join(import.meta.dirname, '../apps/api');
const NO_ID = '00000000-0000-7000-8000-000000000000';
const ROLES = ['VIEWER', 'ANALYST', 'ADMINISTRATOR'];
const PASSWORD = 'vento de sudeste';
const RATE = 300;

const folder = scratchFolder();
const tokens = {};
let server;
let farmId;

const bearer = (secret) => ({ authorization: `Bearer ${secret}` });
const cookieOf = (response) => ({ cookie: response.headers.get('set-cookie').split(';')[0] });
const follow = async (link) => cookieOf(await fetch(link, { redirect: 'manual' }));
const newToken = async (role) =>
  (await server.graphql(`mutation { createApiToken(name: "${role}", role: ${role}) { secret } }`))
    .createApiToken.secret;
/** The data, or the first error's code. */
async function ask(query, headers) {
  const { data, errors } = await server.reply(query, {}, headers);
  return errors?.[0].extensions.code ?? data;
}
const errorOf = async (query, variables, headers) => {
  const [{ message, extensions }] = (await server.reply(query, variables, headers)).errors;
  return `${extensions.code}: ${message}`;
};

beforeAll(async () => {
  const settings = { ALISIO_PROXIES: '1', ALISIO_REQUESTS_PER_MINUTE: String(RATE) };
  server = await startServer(folder.path, ['--no-worker'], settings);
  ({ farmId } = await server.load('Farm', dailyCsv('2024-01-06', 70)));
  for (const role of ROLES) tokens[role] = await newToken(role);
});

afterAll(async () => {
  await server?.stop();
  folder.remove();
});

describe('the whole schema', () => {
  const schema = buildSchema(readFileSync(join(API, 'schema.graphql'), 'utf8'));
  // Any other query is a viewer's, and any other mutation an analyst's.
  const EXCEPTIONS = {
    VIEWER: /^setPassword$/,
    ANALYST: /^(apiTokens|importPreview)$/,
    ADMINISTRATOR: /user|webhook|^auditLog$|^updateRetention$|^resetPassword$/i,
  };
  const roots = ['query', 'mutation', 'subscription'].flatMap((operation) =>
    Object.values(schema.getRootType(operation).getFields()).map((field) => ({
      operation,
      field,
      role:
        ROLES.find((role) => EXCEPTIONS[role].test(field.name)) ??
        (operation === 'mutation' ? 'ANALYST' : 'VIEWER'),
    })),
  );

  const listOf = (fields) => fields.map(({ name, type }) => `${name}: ${anyValue(type)}`).join(' ');
  function anyValue(wrapped) {
    const type = getNullableType(wrapped);
    if (isListType(type)) return '[]';
    if (isEnumType(type)) return type.getValues()[0].name;
    if (isInputObjectType(type))
      return `{ ${listOf(Object.values(type.getFields()).filter(isRequiredInputField))} }`;
    return { ID: `"${NO_ID}"`, String: '""', DateTime: '"2024-01-01"', Boolean: 'false' }[type.name] ?? '1';
  }
  function callOf({ operation, field: { name, args, type } }) {
    const given = listOf(args.filter(isRequiredArgument));
    return `${operation} { ${name}${given && `(${given})`} ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} }`;
  }

  test.each([undefined, ...ROLES])('lets %s reach just the fields of that role', async (held) => {
    const [outcomes, expected] = [{}, {}];
    for (const root of roots.filter(({ operation }) => operation !== 'subscription')) {
      const code = await ask(callOf(root), held ? bearer(tokens[held]) : {});
      const isReached = typeof code !== 'string' || ['BAD_INPUT', 'NOT_FOUND', 'CONFLICT'].includes(code);
      // A token is no user, and so has no password.
      const isAllowed = ROLES.indexOf(held) >= ROLES.indexOf(root.role) && root.field.name !== 'setPassword';
      const key = `${root.operation} ${root.field.name}`;
      outcomes[key] = isReached ? 'reached' : code;
      expected[key] = isAllowed ? 'reached' : held ? 'FORBIDDEN' : 'UNAUTHENTICATED';
    }
    expect(Object.keys(outcomes).length).toBeGreaterThan(90);
    expect(outcomes).toEqual(expected);
  });

  test('lets only those with a role subscribe', async () => {
    for (const root of roots.filter(({ operation }) => operation === 'subscription')) {
      const stranger = subscribe(server.url, callOf(root), { token: '' });
      expect(await until('the refusal', () => stranger.ending)).toBe(4403);
    }
    const viewer = subscribe(server.url, 'subscription { alertEvents(after: "x") { cursor } }', {
      token: tokens.VIEWER,
    });
    expect(await until('its answer', () => viewer.results[0])).toMatchObject([
      { message: expect.stringContaining('not a cursor') },
    ]);
  });

  test("has no way from a viewer's query to what is for administrators", () => {
    const reached = new Set(
      roots.filter(({ role }) => role === 'VIEWER').map(({ field }) => getNamedType(field.type)),
    );
    for (const type of reached)
      if (isObjectType(type))
        for (const field of Object.values(type.getFields())) reached.add(getNamedType(field.type));
    expect(reached.size).toBeGreaterThan(100);
    expect([...reached].map(String).filter((name) => /Webhook|Audit|Token|Invitation/.test(name))).toEqual(
      [],
    );
  });

  test('a role cannot make a token or a link above itself', async () => {
    for (const made of [
      'createApiToken(name: "Up", role: ADMINISTRATOR) { secret }',
      'createSignInLink(role: ADMINISTRATOR)',
    ])
      expect(await ask(`mutation { ${made} }`, bearer(tokens.ANALYST))).toBe('FORBIDDEN');
  });
});

describe('every route', () => {
  // As the source writes it, with an address to try and the least role.
  const GUARDED = {
    'post /uploads': ['/uploads', 'ANALYST'],
    'post /imports': ['/imports', 'ANALYST'],
    'get /graphql': ['/graphql?query={__typename}', 'VIEWER'],
    'get /metrics': ['/metrics', 'VIEWER'],
    'get /${name}.${extension}': ['/exports/forecast.csv', 'VIEWER'],
    'get /renovaveis.dat': ['/exports/renovaveis.dat', 'VIEWER'],
    'get /networks/:id/:path/${file}': [`/exports/networks/${NO_ID}/0/model.json`, 'VIEWER'],
  };
  const PUBLIC = ['get /healthz', 'get /readyz', 'options /graphql', 'head /sign-in', 'get /sign-in'].concat(
    ['get', 'post', 'delete'].map((method) => `${method} /session`),
  );

  test('of the source is either tried below or known to be public', () => {
    const routes = readdirSync(join(API, 'src'), { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => [
        ...readFileSync(join(API, 'src', file), 'utf8').matchAll(
          /\.(get|head|post|put|patch|delete|options|all)\(\s*['`](\/[^'`]*)/g,
        ),
      ])
      .map(([, method, path]) => `${method} ${path}`);
    expect(routes.sort()).toEqual([...Object.keys(GUARDED), ...PUBLIC].sort());
  });

  test.each(Object.entries(GUARDED))('%s needs its role', async (route, [path, role]) => {
    const refusalOf = async (headers) => {
      const { status } = await fetch(server.url + path, { method: route.split(' ')[0], headers });
      return [401, 403].includes(status) ? status : null;
    };
    const ways = [
      {},
      bearer('wrong'),
      { cookie: 'alisio_session=wrong' },
      ...ROLES.map((held) => bearer(tokens[held])),
    ];
    expect(await Promise.all(ways.map(refusalOf))).toEqual([
      401,
      401,
      401,
      role === 'VIEWER' ? null : 403,
      null,
      null,
    ]);
  });

  test('of the web app is public, and runs no inline script but its own', async () => {
    for (const path of ['/', '/imports/', '/nothing']) {
      const { status, headers } = await fetch(server.url + path, { headers: { accept: 'text/html' } });
      expect(status).toBe(path === '/nothing' ? 404 : 200);
      expect(headers.get('content-security-policy')).toMatch(
        /default-src 'self';.*script-src 'self'( 'sha256-[^']+')+;/,
      );
    }
  });
});

describe('sessions and tokens', () => {
  const statusWith = async (headers) =>
    (await server.post('/graphql', 'application/json', '{"query":"{ __typename }"}', headers)).status;

  test('the printed link signs in once, and its session works only from the app itself', async () => {
    const open = () => fetch(server.signInLink, { redirect: 'manual' });
    const session = cookieOf(await open());
    expect((await open()).headers.get('set-cookie')).toBeNull();
    expect(await statusWith({ ...session, origin: server.url })).toBe(200);
    expect(await statusWith({ ...session, origin: 'http://127.0.0.1:1' })).toBe(401);
    expect(await statusWith({ ...session, 'sec-fetch-site': 'cross-site' })).toBe(401);
    expect((await server.post('/graphql', 'text/plain', '{"query":"{ myRole }"}', session)).status).toBe(400);
    await fetch(`${server.url}/session`, { method: 'DELETE', headers: session });
    expect(await statusWith(session)).toBe(401);
  });

  test('an expired link is refused', async () => {
    const { createSignInLink } = await server.graphql('mutation { createSignInLink }');
    await server.sql(`UPDATE "Credential" SET "expiresAt" = now() WHERE kind = 'SIGN_IN_LINK'`);
    expect((await fetch(createSignInLink, { redirect: 'manual' })).headers.get('location')).toBe(
      '/?link=spent',
    );
  });

  test('a token is stored as a hash, and revoking it ends its sessions', async () => {
    const { secret, token } = (
      await server.graphql('mutation { createApiToken(name: "script") { secret token { id } } }')
    ).createApiToken;
    const ways = [
      { authorization: `Bearer ${secret}` },
      cookieOf(await server.post('/session', 'application/json', JSON.stringify({ token: secret }), {})),
    ];
    expect(JSON.stringify(await server.sql('SELECT * FROM "Credential"'))).not.toContain(secret);
    for (const headers of ways) expect(await statusWith(headers)).toBe(200);
    await server.graphql(`mutation { revokeApiToken(id: "${token.id}") }`);
    for (const headers of ways) expect(await statusWith(headers)).toBe(401);
  });
});

describe('users', () => {
  async function signIn(link) {
    const session = await follow(link);
    return (query, headers = session) => ask(query, headers);
  }

  test("a user's role caps all that is theirs, and that ends with them", async () => {
    const { link, user } = (
      await server.graphql(
        'mutation { createUser(input: { name: "Planning", role: ADMINISTRATOR }) { link user { id } } }',
      )
    ).createUser;
    const askSelf = await signIn(link);
    const made = await askSelf(
      'mutation { token: createApiToken(name: "Own", role: ADMINISTRATOR) { secret } link: createSignInLink(role: ANALYST) }',
    );
    const askElsewhere = await signIn(made.link);
    const roles = async () =>
      (
        await Promise.all([
          askSelf('{ myRole }'),
          askSelf('{ myRole }', { authorization: `Bearer ${made.token.secret}` }),
          askElsewhere('{ myRole }'),
        ])
      ).map((answer) => answer.myRole ?? answer);
    const give = (role) => `mutation { updateUser(id: "${user.id}", input: { role: ${role} }) { role } }`;
    expect(await askSelf('{ me { name signedInAt } }')).toEqual({
      me: { name: 'Planning', signedInAt: expect.any(String) },
    });
    expect([
      await askSelf(give('ANALYST')),
      await askSelf(`mutation { deleteUser(id: "${user.id}") }`),
    ]).toEqual(['BAD_INPUT', 'BAD_INPUT']);
    expect(await errorOf('mutation { createUser(input: { name: " Planning " }) { link } }')).toMatch(
      /^CONFLICT/,
    );

    await server.graphql(give('ANALYST'));
    expect(await roles()).toEqual(['ANALYST', 'ANALYST', 'ANALYST']);
    for (const query of [
      '{ users { id } }',
      give('ADMINISTRATOR'),
      `mutation { inviteUser(id: "${user.id}") { link } }`,
      `mutation { deleteUser(id: "${NO_ID}") }`,
      'mutation { createUser(input: { name: "Other" }) { link } }',
    ])
      expect(await askSelf(query), query).toBe('FORBIDDEN');
    const askOther = await signIn(
      (await server.graphql('mutation { createUser(input: { name: "Operations" }) { link } }')).createUser
        .link,
    );
    const ownedOf = async (asker) =>
      (await asker('{ apiTokens { id role owner { name } } }')).apiTokens.filter(({ owner }) => owner);
    const [own] = await ownedOf(askSelf);
    expect([
      own.role,
      await ownedOf(askOther),
      await askOther(`mutation { revokeApiToken(id: "${own.id}") }`),
    ]).toEqual(['ANALYST', [], 'FORBIDDEN']);
    await server.graphql(give('ADMINISTRATOR'));
    expect(await roles()).toEqual(['ADMINISTRATOR', 'ADMINISTRATOR', 'ANALYST']);
    await server.graphql(`mutation { deleteUser(id: "${user.id}") }`);
    expect(await roles()).toEqual(Array(3).fill('UNAUTHENTICATED'));
  });
});

describe('passwords', () => {
  const signIn = (name, password, headers = {}) =>
    server.post('/session', 'application/json', JSON.stringify({ name, password }), headers);
  const setPassword = (password, current) =>
    `mutation { setPassword(password: "${password}", currentPassword: ${JSON.stringify(current ?? null)}) { hasPassword } }`;
  const SET = { setPassword: { hasPassword: true } };
  async function addUser(name, role) {
    const { createUser } = await server.graphql(
      `mutation { createUser(input: { name: "${name}", role: ${role} }) { link user { id } } }`,
    );
    return { id: createUser.user.id, session: await follow(createUser.link) };
  }

  test('are set by their user, stored as Argon2id, and changed only with the old one', async () => {
    const { id, session } = await addUser('Operação', 'VIEWER');
    expect((await signIn('Operação', '')).status).toBe(401);
    expect(await errorOf(setPassword('short'), {}, session)).toMatch(/^BAD_INPUT: .* 12 to 200/);
    expect(await ask(setPassword(PASSWORD), session)).toEqual(SET);
    expect(await server.sql('SELECT "passwordHash" AS hash FROM "User" WHERE id = $1', [id])).toEqual([
      { hash: expect.stringMatching(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/) },
    ]);

    const signedIn = await signIn(' Operação'.normalize('NFD'), PASSWORD, { 'x-forwarded-proto': 'https' });
    expect(signedIn.headers.get('set-cookie')).toMatch(/; HttpOnly; Secure; SameSite=Lax$/);
    const other = cookieOf(signedIn);
    expect(await ask('{ myRole }', other)).toEqual({ myRole: 'VIEWER' });
    expect(await ask(setPassword('another password'), session)).toBe('BAD_INPUT');
    expect(await ask(setPassword('another password', PASSWORD), session)).toEqual(SET);
    expect([await ask('{ myRole }', other), await ask('{ myRole }', session)]).toEqual([
      'UNAUTHENTICATED',
      { myRole: 'VIEWER' },
    ]);

    const { resetPassword } = await server.graphql(`mutation { resetPassword(id: "${id}") { link } }`);
    expect([await ask('{ myRole }', session), (await signIn('Operação', 'another password')).status]).toEqual(
      ['UNAUTHENTICATED', 401],
    );
    expect(await ask(setPassword(PASSWORD), await follow(resetPassword.link))).toEqual(SET);
  });

  test('cannot be set through a token, and all that a token made ends with it', async () => {
    const { session } = await addUser('Owner', 'ADMINISTRATOR');
    const MAKE =
      'mutation { made: createApiToken(name: "Lent", role: ADMINISTRATOR) { secret token { id } } link: createSignInLink(role: ADMINISTRATOR) }';
    const { made } = await ask(MAKE, session);
    const next = await ask(MAKE, bearer(made.secret));
    const ways = [bearer(made.secret), bearer(next.made.secret), await follow(next.link)];
    const lesser = await follow(
      (await ask('mutation { link: createSignInLink(role: VIEWER) }', session)).link,
    );
    for (const headers of [...ways, lesser])
      expect(await ask(setPassword(PASSWORD), headers)).toBe('FORBIDDEN');
    await ask(`mutation { revokeApiToken(id: "${made.token.id}") }`, session);
    for (const headers of ways) expect(await ask('{ myRole }', headers)).toBe('UNAUTHENTICATED');
  });

  test('are not taken from another site', async () => {
    for (const headers of [{ origin: 'http://127.0.0.1:1' }, { 'sec-fetch-site': 'same-site' }]) {
      expect((await signIn('Operação', PASSWORD, headers)).status).toBe(403);
      expect((await fetch(`${server.url}/session`, { method: 'DELETE', headers })).status).toBe(403);
    }
  });

  test('get ten wrong tries, also at once, and a command lets a locked-out administrator back in', async () => {
    const { id, session } = await addUser('Chief', 'ADMINISTRATOR');
    await ask(setPassword(PASSWORD), session);
    for (const typed of [PASSWORD, `${PASSWORD} `, ` ${PASSWORD}`])
      expect((await signIn('Chief', typed)).status).toBe(204);
    const tries = await Promise.all(range(14).map((number) => signIn('Chief', `guess ${number}`)));
    expect(tries.map(({ status }) => status).sort((a, b) => a - b)).toEqual([
      ...Array(10).fill(401),
      ...Array(4).fill(429),
    ]);
    const locked = await signIn('Chief', PASSWORD);
    expect([locked.status, Number(locked.headers.get('retry-after')) > 10 * 60]).toEqual([429, true]);
    expect((await signIn('Operação', PASSWORD)).status).toBe(204);

    await server.graphql(`mutation { updateUser(id: "${id}", input: { role: VIEWER }) { id } }`);
    const { stdout } = await alisio(['reset-admin', 'Chief', '--data-dir', folder.path, '--url', server.url]);
    expect(await ask(setPassword('a fresh password'), await follow(stdout.trim()))).toEqual(SET);
    expect(await ask('{ myRole }', cookieOf(await signIn('Chief', 'a fresh password')))).toEqual({
      myRole: 'ADMINISTRATOR',
    });
  });

  test('and tokens get fifty wrong tries from an address, as the proxy names it', async () => {
    const from = (address, token) =>
      server.post('/session', 'application/json', JSON.stringify({ token }), { 'x-forwarded-for': address });
    for (const number of range(50))
      expect((await from(`192.0.2.${number}, 203.0.113.1`, 'wrong')).status).toBe(401);
    expect([(await from('203.0.113.1', TOKEN)).status, (await from('203.0.113.2', TOKEN)).status]).toEqual([
      429, 204,
    ]);
    await server.sql('UPDATE "SignInAttempts" SET expire = 0');
    expect((await from('203.0.113.1', TOKEN)).status).toBe(204);
  });
});

describe('the audit log', () => {
  const entries = async (filter) =>
    (
      await server.graphql(
        `{ auditLog(filter: { ${filter} }, first: 1000) { nodes { action actor address details outcome } } }`,
      )
    ).auditLog.nodes;

  test('has who did what, and what was refused', async () => {
    await server.post('/uploads?fileName=a.csv', 'text/csv', 'time,power', bearer(tokens.ANALYST));
    await ask(`mutation { deleteFarm(id: "${farmId}") }`, bearer(tokens.VIEWER));
    await server.reply('mutation ($name: String!) { createFarm(input: { name: $name }) { id } }', {
      name: 'a\0\ud800',
    });
    expect((await entries('')).slice(0, 3)).toMatchObject([
      { action: 'createFarm', actor: 'ALISIO_ADMIN_TOKEN', outcome: 'BAD_INPUT' },
      {
        action: 'deleteFarm',
        actor: 'VIEWER',
        address: '127.0.0.1',
        details: { id: farmId },
        outcome: 'FORBIDDEN',
      },
      { action: 'uploadFile', actor: 'ANALYST', details: { fileName: 'a.csv', bytes: 10 }, outcome: 'OK' },
    ]);
    const outcomes = (await entries('action: "signIn", search: "chief"')).map(({ outcome }) => outcome);
    expect(outcomes).toEqual(['OK', 'OK', ...Array(10).fill('UNAUTHENTICATED'), ...Array(4).fill('OK')]);
    expect(await entries('action: "resetAdmin"')).toMatchObject([
      { actor: 'alisio', details: { name: 'Chief' } },
    ]);
  });

  test('keeps little of large arguments', async () => {
    const options = Array(20).fill(Array(20).fill('x'.repeat(200)));
    await server.reply(
      'mutation ($options: JSON) { startWeeklyRun(input: { options: $options }) { id } }',
      { options },
      bearer(tokens.VIEWER),
    );
    expect((await entries(''))[0].details).toEqual({ characters: expect.any(Number) });
  });

  test("holds no secret, nor do the server's log and its reply to a fault", async () => {
    await server.sql(`CREATE FUNCTION broken() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'no room'; END $$;
      CREATE TRIGGER broken BEFORE INSERT ON "Webhook" EXECUTE FUNCTION broken()`);
    const { errors } = await server.reply(
      'mutation { createWebhook(input: { name: "Hook", url: "http://127.0.0.1:1/hush" }) { secret } }',
    );
    expect(errors).toEqual([
      {
        message: 'Something went wrong on the server. Its log has the details.',
        locations: expect.anything(),
        path: ['createWebhook'],
        extensions: { code: 'INTERNAL_SERVER_ERROR' },
      },
    ]);
    const malformed = await server.post('/session', 'application/json', `{"password": ${PASSWORD}}`, {});
    await until('the log', () => server.output.stderr.includes('no room'));
    const written = JSON.stringify(await entries('')) + server.output.stderr + (await malformed.text());
    for (const secret of [
      TOKEN,
      'vento',
      'guess ',
      'hush',
      'whsec_',
      '$argon2',
      '  at ',
      API,
      ...Object.values(tokens),
    ])
      expect(written).not.toContain(secret);
    for (const line of server.output.stderr.trim().split('\n'))
      expect(JSON.parse(line)).toHaveProperty('level');
  });
});

describe('limits', () => {
  const nested = (levels) =>
    `{ farm(id: "${farmId}") { ${'generationSeries { farm { '.repeat(levels)} id ${'} } '.repeat(levels)} } }`;
  const aliased = (count) =>
    `{ ${range(count)
      .map((number) => `a${number}: myRole`)
      .join(' ')} }`;
  const POINTS =
    'query ($size: Int! = 20000) { farms(first: 1000) { nodes { generationSeries { points(first: $size) { nodes { value } } } } } }';
  const doubling = range(40)
    .map((level) => `fragment F${level} on Query { ...F${level + 1} ...F${level + 1} }`)
    .join(' ');

  test.each([
    ['depth', () => nested(10), /^BAD_REQUEST: .* at most 20 fields deep/],
    ['depth past the stack', () => '{a'.repeat(9000), /^BAD_REQUEST: .* at most 20 fields deep/],
    ['aliases', () => aliased(101), /^BAD_REQUEST: .* at most 100 aliases/],
    ['repeated fields', () => `{ ${'myRole '.repeat(15_000)} }`, /^BAD_REQUEST: .* at most 1000 fields/],
    [
      'fragments that double',
      () => `{ ...F0 } ${doubling} fragment F40 on Query { myRole }`,
      /^BAD_REQUEST: .* 1000 fields/,
    ],
    [
      'a fragment within itself',
      () => '{ ...F } fragment F on Query { ...F }',
      /^BAD_REQUEST: .* 1000 fields/,
    ],
    [
      'tokens',
      () => `{ nextTimes(cron: [${'1 '.repeat(20_000)}]) }`,
      /^BAD_REQUEST: .* at most 20000 tokens/,
    ],
    [
      'the schema many times',
      () =>
        `{ ${range(3)
          .map((n) => `s${n}: __schema { description }`)
          .join(' ')} }`,
      /^BAD_REQUEST: This query costs/,
    ],
    ['cost, by default', () => POINTS, /^BAD_REQUEST: This query costs 40003001, and the limit is 5000000/],
    [
      'cost of what is computed',
      () => '{ farms(first: 1000) { nodes { series { diagnostics { __typename } } } } }',
      /^BAD_REQUEST: This query costs/,
    ],
  ])('refuse %s', async (_, query, expected) => {
    expect(await errorOf(query())).toMatch(expected);
  });

  test('let through what lies within them, and introspection', async () => {
    for (const query of [nested(9), aliased(100), getIntrospectionQuery(), POINTS])
      expect((await server.reply(query, { size: 1000 })).errors).toBeUndefined();
  });

  test('hold in an address and on a socket too', async () => {
    const parameters = new URLSearchParams({
      query: POINTS.replace(' = 20000', ' = 1'),
      variables: '{"size":20000}',
    });
    const response = await fetch(`${server.url}/graphql?${parameters.toString()}`, {
      headers: bearer(TOKEN),
    });
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.stringContaining('This query costs'),
    ]);
    const socket = subscribe(server.url, `subscription { alertEvents { ${'cursor '.repeat(1001)} } }`);
    expect(await until('the refusal', () => socket.ending)).toMatchObject([
      { message: expect.stringContaining('1000 fields') },
    ]);
  });

  test('stop an answer that proves longer than its query suggests', async () => {
    const { farmId: id } = await server.load(
      'Wide',
      `time,${range(90)
        .map((n) => `v${n} (MW)`)
        .join()}\n2024-01-01${',1'.repeat(90)}\n2024-01-02${',2'.repeat(90)}`,
    );
    const query = `{ farm(id: "${id}") { series { farm { series { farm { series { __typename } } } } } } }`;
    expect(await errorOf(query)).toMatch(/^BAD_INPUT: The answer would list more than 500000 items/);
  });

  test('or that computes more than its query suggests', async () => {
    const many = range(6).map((number) => `a${number}: series { nodes { quality { __typename } } }`);
    expect(await errorOf(`{ ${many.join(' ')} }`)).toMatch(/^BAD_INPUT: The answer would list more/);
  });

  test('refuse a body over 16 MB', async () => {
    const response = await server.post('/graphql', 'application/json', ' '.repeat(2 ** 24 + 1));
    expect([response.status, await response.text()]).toEqual([
      413,
      expect.stringContaining('16777216 bytes'),
    ]);
  });

  test("hold one token to its requests a minute, and nobody else's with it", async () => {
    const headers = bearer(await newToken('VIEWER'));
    const replies = await Promise.all(
      range(RATE + 2).map(() => fetch(`${server.url}/exports/none`, { headers })),
    );
    const refused = replies.filter(({ status }) => status === 429);
    expect(refused.map((reply) => Number(reply.headers.get('retry-after')) > 0)).toEqual([true, true]);
    expect(await ask('{ myRole }', bearer(tokens.VIEWER))).toEqual({ myRole: 'VIEWER' });
  });

  test('keep an address that guesses from trying a short token for the administrator', async () => {
    const from = (address, secret) =>
      fetch(`${server.url}/exports/none`, {
        headers: { ...bearer(secret), 'x-forwarded-for': address },
      }).then(({ status }) => status);
    for (const batch of range(12))
      expect(new Set(await Promise.all(range(50).map(() => from('203.0.113.3', `guess ${batch}`))))).toEqual(
        new Set([401]),
      );
    expect([
      await from('203.0.113.3', TOKEN),
      await from('203.0.113.3', tokens.VIEWER),
      await from('203.0.113.4', TOKEN),
    ]).toEqual([429, 404, 404]);
  });
});
