import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { test } from 'node:test'
import { findPackage } from '../peers.js'
import { splitPrefetches } from './prefetch.js'

// The statements must be worded as Ponder's own libraries word them.
const ofPonder = createRequire(`${findPackage('ponder')}/`)
const { PGlite } = ofPonder('@electric-sql/pglite')
const { and, eq, or } = ofPonder('drizzle-orm')
const { integer, pgSchema, text } = ofPonder('drizzle-orm/pg-core')
const { drizzle } = ofPonder('drizzle-orm/pglite')

const held = pgSchema('index').table('held', { account: text(), tokenId: integer() })
const key = (id) => and(eq(held.account, `a${id}`), eq(held.tokenId, id))

test('a look-up of many keys is planned in parts, and finds the same rows', async (t) => {
  const pglite = new PGlite()
  t.after(() => pglite.close())
  await pglite.exec(`CREATE SCHEMA index; CREATE TABLE index.held (account text, token_id int, PRIMARY KEY (account, token_id));
    INSERT INTO index.held SELECT 'a' || id, id FROM generate_series(0, 20000, 2) id`)
  const query = t.mock.method(pglite, 'query')
  splitPrefetches(pglite)
  const db = drizzle(pglite, { casing: 'snake_case' })
  const lastParts = () => query.mock.calls.at(-1).arguments[0].split(' union all ').length

  for (const [count, parts] of [
    [1, 1],
    [25, 1],
    [26, 2],
    [10_000, 100],
  ]) {
    const ids = Array.from({ length: count }, (_, id) => id)
    const rows = await db
      .select()
      .from(held)
      .where(or(...ids.map(key)))
    assert.deepEqual(
      rows.map((row) => row.tokenId).sort((a, b) => a - b),
      ids.filter((id) => id % 2 === 0),
    )
    assert.equal(lastParts(), parts)
  }

  const many = or(...Array.from({ length: 100 }, (_, id) => key(id)))
  assert.equal((await db.select().from(held).where(many).limit(3)).length, 3)
  assert.equal(lastParts(), 1)
})

test("`pg`'s form of a statement keeps its other settings", (t) => {
  const query = t.mock.fn()
  const pool = { query }
  splitPrefetches(pool)
  const keys = Array.from({ length: 26 }, (_, id) => key(id))
  const { sql, params } = drizzle
    .mock()
    .select()
    .from(held)
    .where(or(...keys))
    .toSQL()
  pool.query({ text: sql, rowMode: 'array' }, params)
  const [statement, values] = query.mock.calls[0].arguments
  assert.deepEqual([statement.text.split(' union all ').length, statement.rowMode, values], [2, 'array', params])
})
