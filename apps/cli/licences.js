import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const NOTICE = /^(licen[cs]e|copying|notice|third.?party)/i;
const HEADING =
  'The licences of the libraries that Alísio is made from or with. Not all of them are in this package.';

function noticeOf(folder, licence) {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim());
  return texts.join('\n\n') || `Licence: ${licence ?? 'not stated'}`;
}

/** Of every installed library, since the web app and the workspaces arrive as bundles that do not say what they hold. */
export const licences = {
  name: 'licences',
  generateBundle() {
    const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
    const byNotice = new Map();
    for (const [path, { link, version, license }] of Object.entries(packages)) {
      if (link || !path.includes('node_modules/') || !existsSync(join(ROOT, path))) continue;
      const notice = noticeOf(join(ROOT, path), license);
      const name = `${path.split('node_modules/').at(-1)} ${version}`;
      byNotice.set(notice, (byNotice.get(notice) ?? new Set()).add(name));
    }
    const sections = [...byNotice].map(([notice, names]) => `${[...names].join('\n')}\n\n${notice}`);
    const source = `${[HEADING, ...sections].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
    this.emitFile({ type: 'asset', fileName: 'LICENCES.txt', source });
  },
};
