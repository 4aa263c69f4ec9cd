import cronstrue from 'cronstrue';
import { type ReactNode, useState } from 'react';
import { request } from '../../api/client.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { runSchedule } from '../../api/runs.ts';
import { ActionButton, ActionForm, Field } from '../../ui/controls.tsx';
import { Badge } from '../../ui/feedback.tsx';
import { formatCount, formatMoment } from '../../ui/format.ts';
import { KIND_NAMES } from './run.tsx';

export const SCHEDULE = graphql(`
  fragment ScheduleCard on Schedule {
    id
    name
    kind
    modelType
    cron
    timeZone
    enabled
    nextRunAt
    farms {
      id
    }
  }
`);
const SWITCH = graphql(`
  mutation SwitchSchedule($id: ID!, $enabled: Boolean!) {
    updateSchedule(id: $id, input: { enabled: $enabled }) {
      id
    }
  }
`);

const DAY = 86_400_000;

function inWords(cron: string): string {
  try {
    return cronstrue.toString(cron, { use24HourTimeFormat: true });
  } catch {
    return cron;
  }
}

const USUAL_FARMS: Partial<Record<string, string>> = {
  DAILY: 'every farm with weather forecasts',
  WEATHER: 'every farm with coordinates',
};

export function ScheduleCard({ schedule }: { schedule: ResultOf<typeof SCHEDULE> }): ReactNode {
  const { id, name, kind, modelType, cron, timeZone, enabled, nextRunAt, farms } = schedule;
  const [yesterday] = useState(() => new Date(Date.now() - DAY).toISOString().slice(0, 10));
  // Noon in UTC falls on the same date in nearly every zone.
  const start = (date: string | undefined): Promise<void> => runSchedule(id, date && `${date}T12:00Z`);
  return (
    <section className="card">
      <header className="heading">
        <div>
          <h2>
            {name} <Badge tone={enabled ? 'good' : 'neutral'}>{enabled ? 'On' : 'Off'}</Badge>
          </h2>
          <p className="muted">
            {KIND_NAMES[kind]} {kind === 'WEATHER' ? 'from Open-Meteo' : `with ${modelType}`}. {inWords(cron)}{' '}
            in {timeZone}, for{' '}
            {farms ? formatCount(farms.length, 'farm') : (USUAL_FARMS[kind] ?? 'every farm')}.
            {nextRunAt && ` Next on ${formatMoment(nextRunAt, timeZone)}.`}
          </p>
        </div>
        <ActionButton work={() => request(SWITCH, { id, enabled: !enabled })}>
          {enabled ? 'Turn off' : 'Turn on'}
        </ActionButton>
      </header>
      <ActionForm className="row" label="Start a run" submit={(values) => start(values.text('date'))}>
        {kind !== 'WEATHER' && (
          <Field label="As on a past date (optional)">
            <input name="date" type="date" max={yesterday} />
          </Field>
        )}
      </ActionForm>
    </section>
  );
}
