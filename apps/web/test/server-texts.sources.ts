import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { sentencesOf } from '../src/language/server/template.ts';

const ROOT = join(import.meta.dirname, '../../..');
const FOLDERS = ['packages/core/src', 'packages/formats/src', 'packages/db/src', 'apps/api/src'];

// Every string with a space and a word counts as a message, but for what the rules below leave out.

/** Start-up, metrics, and the database's plumbing. */
const UNSEEN_FILES = /db\/src\/(generated|embedded|migrate|client|backup)|api\/src\/(settings|monitoring)/;
/** These hold GraphQL's descriptions or the content of files, so only their refusals count. */
const QUIET_FILES =
  /api\/src\/.*(types|inputs|scores|simulate)\.ts|formats\/src\/(write-|cells\/stamps|layout\/names)/;
/** GraphQL's decorators, SQL's tags, and types. */
const UNSEEN_NODES = new Set(['Decorator', 'TaggedTemplateExpression', 'ImportDeclaration', 'TSLiteralType']);
/** Logs, SQL, GraphQL's enums, and tests of a text. */
const UNSEEN_CALLS = /^(debug|info|warn|error|repeat|query|enumType|RegExp|startsWith|endsWith)$/;
/** Their first argument, or for `found` the second, goes into a sentence even if it is a single word. */
const NAMING_CALLS = /^(found|withUniqueName|checkName|checkWholeNumber)$/;

/** Names, keys, joints, quoted causes and the ends of SETUP errors, which the rules cannot tell from messages. */
export const NOT_MESSAGES = [
  'around t + k − d',
  'column {}',
  ', column {}',
  '{} (no unit)',
  '{} (undone {})',
  'ONS generation per',
  'and',
  'in {}',
  'row {}',
  'sync of {}',
  'Parsing aborted',
  'trust proxy',
  'silent for {} s',
  'no connection',
  'no answer',
  'is full',
  'cannot be written to',
];

const isText = (node) =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');
const isJoined = (node) =>
  node.type === 'BinaryExpression' &&
  node.operator === '+' &&
  [node.left, node.right].some((side) => isText(side) || isJoined(side));
const joined = (starts, ends) => starts.flatMap((start) => ends.map((end) => start + end));

/** Each text that an expression can give, with {} for what is known only at run time. */
function variantsOf(node, visit) {
  const of = (part) => variantsOf(part, visit);
  if (node.type === 'TemplateLiteral')
    return node.expressions.reduce(
      (starts, part, index) => joined(joined(starts, of(part)), [node.quasis[index + 1].value.cooked]),
      [node.quasis[0].value.cooked],
    );
  if (isText(node)) return [node.value];
  if (isJoined(node)) return joined(of(node.left), of(node.right));
  if (node.type === 'ConditionalExpression') return [...of(node.consequent), ...of(node.alternate)];
  // An empty fallback only satisfies the compiler.
  if (node.type === 'LogicalExpression' && node.right.value) return [...of(node.left), ...of(node.right)];
  visit(node);
  return ['{}'];
}

function isUnseenCall(node, name, file) {
  if (name === 'AlisioError') return node.arguments[0].value === 'SETUP';
  // A plain Error is a bug and goes to the log, unless a reader passes it on as a cause.
  if (name === 'Error') return !/containers|cron/.test(file);
  // In the file reader, `warn` is for the user.
  return UNSEEN_CALLS.test(name) && !(name === 'warn' && file.startsWith('packages/formats'));
}

function collect(file, add) {
  const isQuiet = QUIET_FILES.test(file);
  const visit = (node, counts) => {
    if (Array.isArray(node)) return node.forEach((child) => visit(child, counts));
    if (typeof node?.type !== 'string' || UNSEEN_NODES.has(node.type)) return;
    if (isText(node) || isJoined(node)) {
      for (const text of variantsOf(node, (part) => visit(part, counts))) add(text, counts);
      return;
    }
    if (node.type === 'Property' && node.key.name === 'description' && file.startsWith('apps/api')) return;
    if (node.callee) {
      const name = node.callee.name ?? node.callee.property?.name ?? node.callee.property?.consequent?.value;
      if (isUnseenCall(node, name, file)) return;
      if (NAMING_CALLS.test(name)) {
        const what = node.arguments[name === 'found' ? 1 : 0]?.value;
        if (/^\w+$/.test(what ?? '')) add(what, true, true);
      }
      if (name === 'AlisioError' || NAMING_CALLS.test(name)) return visit(node.arguments, true);
    }
    for (const key in node) if (typeof node[key] === 'object') visit(node[key], counts);
  };
  visit(parseAst(readFileSync(join(ROOT, file), 'utf8'), { lang: 'ts' }), !isQuiet);
}

/** The sentences and phrases that need Portuguese, each with its file, and the other strings, which may have it. */
export function serverTexts() {
  const messages = new Map();
  const others = new Set();
  for (const folder of FOLDERS)
    for (const name of readdirSync(join(ROOT, folder), { recursive: true })) {
      const file = `${folder}/${name.replaceAll('\\', '/')}`;
      if (!file.endsWith('.ts') || UNSEEN_FILES.test(file)) continue;
      collect(file, (text, counts, isWord) => {
        // A hole straight after the last full stop is a further sentence.
        for (const part of sentencesOf(text.replace('{names}', '{}').replace(/( .*\.)\{\}$/, '$1'))) {
          const sentence = part.trim();
          const isProse = /[a-z]{2}/.test(sentence) && part.includes(' ');
          if (counts && (isProse || isWord)) messages.set(sentence, file);
          else others.add(sentence);
        }
      });
    }
  return { messages, others };
}
