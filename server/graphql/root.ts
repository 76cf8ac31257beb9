import type { Address } from 'viem'
import { roleName } from '../../sdk/chain/enums.js'
import { formatTime } from '../../sdk/format.js'
import { accountOf } from '../http/account.js'
import {
  type CutRow,
  listCuts,
  listPauses,
  listRoles,
  type PauseRow,
  type RoleRow,
  readDiamondRow,
} from '../index/read/governance.js'
import { holdingsReader } from '../index/read/holdings.js'
import { listMovements } from '../index/read/movements.js'
import { type Paging, shownAddress } from '../index/read/rows.js'
import { findSeason, listSeasons } from '../index/read/seasons.js'
import { findArtwork, tokenRef } from '../index/read/token-ids.js'
import { accountNode, holdingNode, type InSeason, pageNode, seasonNode, tokenNode, transferNode } from './nodes.js'
import type { Session } from './session.js'

function cutNode(_: Session, cut: CutRow): object {
  return {
    ...cut,
    id: cut.number,
    changes: JSON.parse(cut.changes),
    init: shownAddress(cut.init),
    at: formatTime(cut.at),
  }
}

function roleNode(session: Session, { role, account, since }: RoleRow): object {
  return {
    id: `${role}:${account}`,
    role: roleName(role),
    account: accountNode(session, account),
    since: formatTime(since),
  }
}

function pauseNode(session: Session, pause: PauseRow): object {
  return {
    ...pause,
    id: `${pause.transaction}:${pause.logIndex}`,
    by: accountNode(session, pause.account),
    at: formatTime(pause.at),
  }
}

async function diamondNode(session: Session): Promise<object> {
  const { diamond, chainId } = session.chain
  const { owner, pendingOwner, paused, currentSeasonId } = await readDiamondRow(session.query)
  return {
    id: diamond,
    address: diamond,
    chainId,
    block: session.block(),
    owner: accountNode(session, owner),
    pendingOwner: accountNode(session, pendingOwner),
    paused,
    currentSeason: async () => (currentSeasonId ? seasonNode(session, await session.season(currentSeasonId)) : null),
  }
}

/** The fields of `Query`. */
export function rootNode(session: Session): object {
  const { query } = session
  const addressOf = (text: string): Promise<Address> => {
    session.spend()
    return accountOf(session, text, 'account')
  }
  return {
    diamond: () => diamondNode(session),
    seasons: async (asked: Paging) => pageNode(session, await listSeasons(query, asked), seasonNode),
    async season({ seasonId }: { seasonId: number }) {
      const season = await findSeason(query, seasonId)
      return season && seasonNode(session, season)
    },
    async token({ seasonId, tokenId }: { seasonId: number; tokenId: string }) {
      const season = await findSeason(query, seasonId)
      const token = season && (await session.token(tokenRef(season, tokenId)))
      return token && tokenNode(session, token, token)
    },
    async artwork({ seasonId, artworkId }: { seasonId: number; artworkId: string }) {
      const season = await findSeason(query, seasonId)
      const artwork = season && findArtwork(season, artworkId)
      return artwork && tokenNode(session, artwork)
    },
    account: async ({ account }: { account: string }) => accountNode(session, await addressOf(account)),
    holdings: async (asked: InSeason & { account: string }) =>
      pageNode(session, await holdingsReader(query)(await addressOf(asked.account), asked), holdingNode),
    async transfers(asked: InSeason & { account?: string | null }) {
      const account = typeof asked.account === 'string' ? await addressOf(asked.account) : undefined
      return pageNode(session, await listMovements(query, { ...asked, account }), transferNode)
    },
    cuts: async (asked: Paging) => pageNode(session, await listCuts(query, asked), cutNode),
    roles: async (asked: Paging) => pageNode(session, await listRoles(query, asked), roleNode),
    pauses: async (asked: Paging) => pageNode(session, await listPauses(query, asked), pauseNode),
  }
}
