'use client';

import { type ReactNode, use } from 'react';
import { ViewerContext } from '../../api/viewer.ts';
import { Only } from '../../ui/feedback.tsx';
import { AccessHeading } from './heading.tsx';
import { Password } from './password.tsx';
import { Tokens } from './tokens.tsx';
import { Users } from './users.tsx';

export function Access(): ReactNode {
  const { me, myRole = 'VIEWER' } = use(ViewerContext) ?? {};
  return (
    <>
      <AccessHeading />
      {me && <Password user={me} />}
      <Only for="ADMINISTRATOR">
        <Users />
      </Only>
      {myRole !== 'VIEWER' && <Tokens />}
    </>
  );
}
