import 'graphiql/setup-workers/webpack';
import 'graphiql/style.css';
import { GraphiQL } from 'graphiql';
import type { ExecutionResult } from 'graphql';
import type { ReactNode } from 'react';
import { jsonPost } from '../../api/client.ts';
import { EXAMPLES } from './examples.ts';

const TABS = EXAMPLES.map((query) => ({ query }));

async function fetcher(parameters: unknown): Promise<ExecutionResult> {
  return (await (await fetch('/graphql', jsonPost(parameters))).json()) as ExecutionResult;
}

export default function Editor(): ReactNode {
  return <GraphiQL fetcher={fetcher} defaultTabs={TABS} isHeadersEditorEnabled={false} />;
}
