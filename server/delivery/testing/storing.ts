import assert from 'node:assert/strict'
import { migrate } from '../store/migrate.js'
import { migrations } from '../store/migrations.js'
import { checkOwner } from '../store/open.js'
import { createVault } from '../vault.js'
import { addressOf } from './wallets.js'

/** What guards the tables. */
export function storingTests({ test, serve, store, chain }) {
  const { database } = store

  test('the tables refuse another secret, diamond or chain', async () => {
    await checkOwner(store, chain)
    await assert.rejects(
      checkOwner({ database, vault: createVault('another') }, chain),
      /STOA_SECRET is not the secret/,
    )
    await assert.rejects(checkOwner(store, { ...chain, diamond: addressOf(1) }), /holds the rewards of diamond/)
    await assert.rejects(checkOwner(store, { ...chain, chainId: 1 }), /on chain 31337, not of/)
  })

  test('a migration runs once, whole or not at all, keeps the rewards, and an older server refuses it', async () => {
    const { rewards, stop } = await serve()
    await stop()
    const reward = await rewards.send({ person: 'a', ids: [1] })
    const add = 'alter table rewards add column level integer'
    await assert.rejects(migrate(database, [...migrations, [add, 'nonsense']]), /syntax/)
    await Promise.all([1, 2].map(() => migrate(database, [...migrations, [add]])))
    assert.deepEqual(await rewards.get(reward.id), reward)
    await assert.rejects(migrate(database), /this server knows up to/)
    await database.query('alter table rewards drop column level')
    await database.query('delete from migrations where version > $1', [migrations.length])
  })
}
