import { type AlertKind, Prisma, type WebhookDeliveryRow, type WebhookRow } from '@alisio/db';
import { Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { AlertKindEnum } from '../alerts/types.ts';
import { found } from '../checks.ts';
import { IdArg, InputArg } from '../graphql/arguments.ts';
import { childPages } from '../graphql/children.ts';
import type { Context } from '../graphql/context.ts';
import { deliveryById } from '../graphql/loaders.ts';
import { type Connection, PageArgs } from '../graphql/pagination.ts';
import { createWebhook, replaceSecret, testWebhook, updateWebhook } from './service.ts';
import {
  CreateWebhookInput,
  UpdateWebhookInput,
  Webhook,
  WebhookDelivery,
  WebhookDeliveryConnection,
  WebhookWithSecret,
} from './types.ts';

const deliveriesOfWebhook = childPages(
  'WebhookDelivery',
  Prisma.sql`child."webhookId" = parent.id`,
  deliveryById,
);

const withSecret = (webhook: WebhookRow): WebhookWithSecret => ({ webhook, secret: webhook.secret });

@Resolver(() => Webhook)
export class WebhookResolver {
  @Needs('ADMINISTRATOR')
  @Query(() => [Webhook], { description: 'The webhooks, by name. For administrators.' })
  webhooks(@Ctx() { db }: Context): Promise<WebhookRow[]> {
    return db.webhook.findMany({ orderBy: { name: 'asc' } });
  }

  @FieldResolver(() => [AlertKindEnum], {
    nullable: true,
    description: 'The kinds of alert that it gets; null for all.',
  })
  kinds(@Root() { kinds }: WebhookRow): AlertKind[] | null {
    return kinds.length > 0 ? kinds : null;
  }

  @FieldResolver(() => WebhookDeliveryConnection, { description: 'Its messages, newest first.' })
  deliveries(
    @Root() webhook: WebhookRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<WebhookDeliveryRow>> {
    return deliveriesOfWebhook(context, webhook.id, page);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => WebhookWithSecret, { description: 'Adds a webhook. For administrators.' })
  async createWebhook(
    @InputArg(() => CreateWebhookInput, 'The webhook.') input: CreateWebhookInput,
    @Ctx() { db }: Context,
  ): Promise<WebhookWithSecret> {
    return withSecret(await createWebhook(db, input));
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => Webhook, {
    description: 'Changes a webhook. Retries go to its new address. For administrators.',
  })
  updateWebhook(
    @IdArg('The webhook.') id: string,
    @InputArg(() => UpdateWebhookInput, 'What to change.') input: UpdateWebhookInput,
    @Ctx() { db }: Context,
  ): Promise<WebhookRow> {
    return updateWebhook(db, id, input);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => WebhookWithSecret, {
    description: 'Gives a webhook a new secret, at once. For administrators.',
  })
  async replaceWebhookSecret(
    @IdArg('The webhook.') id: string,
    @Ctx() { db }: Context,
  ): Promise<WebhookWithSecret> {
    return withSecret(await replaceSecret(db, id));
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => WebhookDelivery, {
    description: 'Queues a message of the type `test`. For administrators.',
  })
  testWebhook(@IdArg('The webhook.') id: string, @Ctx() { db }: Context): Promise<WebhookDeliveryRow> {
    return testWebhook(db, id);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => ID, {
    description: 'Deletes a webhook with its messages, and returns its id. For administrators.',
  })
  async deleteWebhook(@IdArg('The webhook.') id: string, @Ctx() { db }: Context): Promise<string> {
    found((await db.webhook.deleteMany({ where: { id } })).count, 'webhook', id);
    return id;
  }
}
