import Link from 'next/link';
import type { ReactNode } from 'react';
import { Empty } from '../ui/feedback.tsx';

export default function NotFound(): ReactNode {
  return (
    <Empty title="There is no such page">
      <Link href="/">Back to the fleet</Link>
    </Empty>
  );
}
