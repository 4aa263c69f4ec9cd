import 'graphiql/setup-workers/webpack';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import type { ReactNode } from 'react';
import { EXAMPLES } from './examples.ts';

const TABS = EXAMPLES.map((query) => ({ query }));
const transport = createTransport({ url: '/graphql', enableIncrementalDelivery: false });

export default function Editor(): ReactNode {
  return <GraphiQL transport={transport} defaultTabs={TABS} isHeadersEditorEnabled={false} />;
}
