export * from '@mikro-orm/knex';
