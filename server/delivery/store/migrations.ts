/** The statements of each version of the tables, oldest first. Only ever append: databases have run what stands here. */
export const migrations: readonly (readonly string[])[] = [
  [
    // One row: whose database this is, and what the sender last saw.
    `create table service (
      single boolean primary key default true check (single),
      chain_id bigint not null,
      diamond text not null,
      secret_check text not null,
      report jsonb,
      reported_at timestamptz not null default now()
    )`,
    // One nonce of the account that pays. `raw` is its latest signed transaction, and `hashes` are those of all.
    `create table batches (
      id bigint generated always as identity primary key,
      payer text not null,
      nonce bigint not null,
      hashes text[] not null,
      raw text not null,
      deadline bigint not null,
      cost numeric not null,
      signed_at timestamptz not null default now(),
      signed_block bigint not null,
      state text not null default 'open' check (state in ('open', 'settled'))
    )`,
    `create unique index batches_open on batches (payer, nonce) where state = 'open'`,
    'create index batches_recent on batches (signed_at)',
    `create table rewards (
      id uuid primary key,
      seq bigint generated always as identity,
      person_hash text not null,
      person_box text not null,
      code_seed text,
      code_hash text,
      season_id integer not null,
      season text not null,
      ids integer[] not null,
      minted integer[] not null default '{}',
      account text,
      status text not null check (status in ('unclaimed', 'queued', 'sent', 'delivered', 'skipped', 'failed')),
      cause text,
      batch_id bigint,
      transaction text,
      offered integer[] not null default '{}',
      offered_to text,
      offered_until bigint,
      due_at timestamptz not null default now(),
      created_at timestamptz not null default now(),
      updated_at timestamptz not null default now()
    )`,
    'create unique index rewards_code on rewards (code_hash) where code_hash is not null',
    'create index rewards_person on rewards (person_hash)',
    'create index rewards_order on rewards (season_id, seq)',
    'create index rewards_status on rewards (status, season_id, seq)',
    `create index rewards_queue on rewards (season_id, due_at, seq) where status = 'queued'`,
    'create index rewards_batch on rewards (batch_id) where batch_id is not null',
    `create index rewards_offers on rewards (offered_until) where offered_until is not null and status <> 'sent'`,
    'create index rewards_offered_to on rewards (offered_to) where offered_to is not null',
    // The block in which some ids of a reward were seen minted, and the offer that did it, for a reorg to undo.
    `create table mints (
      id bigint generated always as identity primary key,
      reward_id uuid not null,
      ids integer[] not null,
      account text not null,
      deadline bigint not null,
      block_number bigint not null,
      block_hash text not null,
      undone boolean not null default false
    )`,
    'create index mints_blocks on mints (undone, block_number)',
    // The limits of a person. A slot is a token's id, or the first id of its set.
    // It is `kept` for good if its reward was moved on after that token was minted.
    `create table earned (
      person_hash text not null,
      season_id integer not null,
      slot integer not null,
      reward_id uuid not null,
      kept boolean not null default false,
      primary key (person_hash, season_id, slot)
    )`,
    // Each Idempotency-Key, with its reward as it was first answered.
    `create table requests (
      key_hash text primary key,
      request_hash text not null,
      answer jsonb not null
    )`,
    `create table webhooks (
      id uuid primary key default gen_random_uuid(),
      reward jsonb not null,
      attempts integer not null default 0,
      due_at timestamptz not null default now()
    )`,
    'create index webhooks_due on webhooks (due_at)',
  ],
  [
    // `drawn` is true of a unique token from a set. `editions` maps each minted artwork to its token, where known.
    'alter table rewards add column drawn boolean not null default false, add column editions jsonb',
    // Who is to have a token that is one of a kind.
    `create table promised (
      season_id integer not null,
      token_id integer not null,
      reward_id uuid not null,
      primary key (season_id, token_id)
    )`,
    'create index promised_reward on promised (reward_id)',
    // The block is the one in which it was seen reached, for a reorg to undo.
    `create table levels (
      id uuid primary key,
      season_id integer not null,
      season text not null,
      token_id bigint not null,
      level bigint not null,
      status text not null check (status in ('queued', 'sent', 'delivered', 'failed')),
      cause text,
      batch_id bigint,
      transaction text,
      block_number bigint,
      block_hash text,
      due_at timestamptz not null default now(),
      created_at timestamptz not null default now(),
      updated_at timestamptz not null default now()
    )`,
    `create index levels_queue on levels (due_at) where status = 'queued'`,
    `create index levels_open on levels (season_id, token_id) where status in ('queued', 'sent')`,
    `create index levels_batch on levels (batch_id) where status = 'sent'`,
    `create index levels_blocks on levels (block_number) where status = 'delivered'`,
    // `subject` is a row of the table `source`.
    'alter table webhooks rename column reward to subject',
    `alter table webhooks add column source text not null default 'rewards'`,
  ],
]
