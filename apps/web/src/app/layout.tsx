import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Shell } from '../ui/shell.tsx';
import './styles.css';

export const metadata: Metadata = { title: { default: 'Alísio', template: '%s · Alísio' } };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <Shell>{children}</Shell>
      </body>
    </html>
  );
}
