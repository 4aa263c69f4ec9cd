import { chromium } from 'playwright-core';
import { chromiumPath } from './prerequisites.ts';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** A page that records console errors, crashes and requests to any other host in `problems`. */
export async function openBrowser(serverUrl) {
  const browser = await chromium.launch({ executablePath: chromiumPath, args: QUIET });
  const context = await browser.newContext({ baseURL: serverUrl, viewport: { width: 1280, height: 900 } });
  context.setDefaultTimeout(90_000);
  const problems = [];
  await context.route(
    (url) => url.origin !== serverUrl,
    (route) => {
      problems.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) =>
    dialog.type() === 'confirm' ? dialog.accept() : problems.push(`Dialog: ${dialog.message()}`),
  );
  return { page, problems, close: () => browser.close() };
}

/** The text of a table's body, cell by cell. */
export async function tableText(page, name) {
  const rows = page.getByRole('table', { name, exact: true }).locator('tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((all) =>
    all.map((row) => [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, ' ').trim())),
  );
}
