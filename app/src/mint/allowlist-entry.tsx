import type { ReactNode } from 'react'
import { type AllowlistProof, getMintStatus, mintWithProof, type Season } from '../../../sdk/index.js'
import { isUsedUp } from '../../../sdk/mint/mint-status.js'
import { useChain } from '../data/chain.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { Claim } from './claim.js'

/** What is left of an entry, part of which may have been airdropped or taken. The proof is of the whole entry all the same. */
export function AllowlistEntry({ season, entry }: { season: Season; entry: AllowlistProof }): ReactNode {
  const { account, ids } = entry
  const unminted = useChain(['unminted', season.address, account, ids], async (client) => {
    const statuses = await Promise.all(ids.map((id) => getMintStatus(client, { season: season.address, account, id })))
    return ids.filter((_, index) => !isUsedUp(statuses[index]?.status ?? 'mintable'))
  })
  return (
    <Loaded query={unminted} label="Checking with the chain">
      {(left) => (
        <>
          {left.length > 0 && left.length < ids.length && (
            <Notice>
              {season.kind === 'ERC721'
                ? `Of this account’s ${ids.length} tokens, ${ids.length - left.length} can no longer be minted.`
                : `This account has used ${ids.length - left.length} of its ${ids.length} mints.`}{' '}
              Here is the rest.
            </Notice>
          )}
          <Claim
            season={season}
            account={account}
            ids={left.length > 0 ? left : ids}
            call={mintWithProof.call({ season: season.address, ...entry })}
          />
        </>
      )}
    </Loaded>
  )
}
