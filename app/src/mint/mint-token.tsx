import type { ReactNode } from 'react'
import { useConnection } from 'wagmi'
import { mint, type Season } from '../../../sdk/index.js'
import { useOverview } from '../data/chain.js'
import { describeState, rules } from '../data/season-words.js'
import { Loaded } from '../ui/loaded.js'
import { Notice } from '../ui/notice.js'
import { SendButton } from '../wallet/send-button.js'
import { Minted } from './claim.js'
import { useMintObstacle } from './use-mint-obstacle.js'

/** Mints a token to the connected account where the rule allows it, or else says how the token is had. */
export function MintToken({ season: opened, id }: { season: Season; id: number }): ReactNode {
  const { address } = useConnection()
  const refusal = useMintObstacle(opened, id)
  return (
    <Loaded query={useOverview()} label="Reading the season">
      {(overview) => {
        const season = overview.seasons.find((each) => each.id === opened.id) ?? opened
        const state = describeState(season, overview)
        const obstacle = state.minting ? refusal : state.sentence
        if (season.rule !== 'open') return <Notice>{obstacle || rules[season.rule].how}</Notice>
        const call = mint.call({ season: season.address, ids: [id] })
        return <SendButton call={call} label="Mint" obstacle={obstacle} done={<Minted account={address} />} />
      }}
    </Loaded>
  )
}
