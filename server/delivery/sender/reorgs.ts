import type { Hex } from 'viem'
import type { Round } from './round.js'

/** The rows that say in which block something was seen, and what becomes of those whose block is gone. */
const SIGHTINGS = [
  { table: 'mints', standing: 'undone = false', undo: 'undone = true' },
  {
    table: 'levels',
    standing: `status = 'delivered'`,
    undo: `status = 'queued', transaction = null, updated_at = now()`,
  },
]

/** Marks the mints, and queues the levels, that a reorg deeper than the confirmations has taken out of the chain. */
export async function findReorged({ lead, chain, head, log }: Round): Promise<void> {
  for (const { table, standing, undo } of SIGHTINGS) {
    for (;;) {
      // A block vouches for all before it, so only the latest that the node has needs a look.
      const [seen] = await lead.query<{ number: string; hash: Hex }>(
        `select block_number::text as number, block_hash as hash from ${table}
         where ${standing} and block_number <= $1 order by block_number desc limit 1`,
        [String(head.number)],
      )
      if (!seen) break
      const blockNumber = BigInt(seen.number)
      if ((blockNumber === head.number ? head : await chain.client.getBlock({ blockNumber })).hash === seen.hash) break
      await lead.query(`update ${table} set ${undo} where ${standing} and (block_number, block_hash) = ($1, $2)`, [
        seen.number,
        seen.hash,
      ])
      log.warn(
        { block: seen.number },
        `A reorg undid confirmed ${table}, which are sent again. Raise STOA_CONFIRMATIONS.`,
      )
    }
  }
}

/**
 * Makes each of those mints an offer again, since its voucher may still be sent. A reward has one offer at a time, so
 * this waits for the end of one to another wallet.
 */
export async function requeueReorged({ lead }: Round): Promise<void> {
  for (;;) {
    const requeued = await lead.query(
      `with lost as (
         delete from mints where id = any(array(
           select distinct on (reward_id) mints.id from mints join rewards on rewards.id = reward_id
           where undone and coalesce(offered_to, mints.account) = mints.account order by reward_id, mints.id desc
         )) returning *
       )
       update rewards set status = case status when 'sent' then 'sent' else 'queued' end, cause = null,
         transaction = case status when 'sent' then transaction end, updated_at = now(),
         minted = array(select unnest(minted) except select unnest(lost.ids)),
         offered = array(select unnest(lost.ids) union select unnest(offered) where offered_to is not null),
         offered_to = lost.account, offered_until = greatest(offered_until, lost.deadline)
       from lost where rewards.id = lost.reward_id returning true`,
    )
    if (requeued.length === 0) return
  }
}
