import { randomUUID } from 'node:crypto'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { Memo } from '../../../sdk/memo.js'
import { getLevel } from '../../../sdk/modules/onchain/levels.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getSeason } from '../../../sdk/seasons/get-seasons.js'
import type { Season } from '../../../sdk/types.js'
import { HttpProblem } from '../../http/problem.js'
import { lastSeen } from '../last-seen.js'
import { KEY_REUSED } from '../rewards/decide.js'
import { checkSigner } from '../rewards/tokens.js'
import type { Service } from '../service.js'
import { untilWon } from '../store/database.js'
import type { LevelRow } from './view.js'

interface Request {
  seasonId: number
  tokenId: number
  level: number
}

/** Gives the row of a level once it is stored, or the one that its Idempotency-Key was first answered with. */
export type AcceptLevel = (key: string, request: Request) => Promise<LevelRow>

const refusal = (code: string, detail: string): HttpProblem => new HttpProblem(422, code, detail)

function checkSeason(service: Service, season: Season | null | undefined, { seasonId }: Request): asserts season {
  if (season === undefined) throw new HttpProblem(503, 'chain-unavailable', 'The chain cannot be read just now.')
  if (season === null) throw refusal('unknown-season', `This diamond has no season ${seasonId}.`)
  if (!isOnchain(season.baseUri))
    throw refusal('not-onchain', `Season ${seasonId} is not on chain, so it has no levels.`)
  if (season.frozen) throw refusal('season-frozen', `Season ${seasonId} is frozen, so its levels have stopped.`)
  checkSigner(service, season)
}

/** An ERC-721 token that cannot be looked up passes, so that a node that is down refuses no level. */
async function checkToken({ chain }: Service, season: Season, { tokenId: id }: Request): Promise<void> {
  const refuse = (why: string): HttpProblem =>
    refusal('unknown-token', `Season ${season.id} has no token ${id}. ${why}`)
  if (season.kind !== 'ERC721Editions' && (id < season.firstId || id > season.lastId)) {
    throw refuse(`Its ids are ${season.firstId} to ${season.lastId}.`)
  }
  if (season.kind === 'ERC1155') return
  const exists = await lastSeen(async () => Boolean(await getLevel(chain.client, { season: season.address, id })))()
  if (exists === false) throw refuse('It is burnt, or not minted yet.')
}

export function createAcceptLevel(service: Service): AcceptLevel {
  const { database, vault, chain } = service
  const seasons = new Memo<() => Promise<Season | null | undefined>>({ size: 1000 })
  const readSeason = (seasonId: number): Promise<Season | null> =>
    getSeason(chain.client, { diamond: chain.diamond, seasonId }).catch((error: unknown) => {
      if (error instanceof ContractError) return null
      throw error
    })

  async function create(request: Request): Promise<LevelRow> {
    const { seasonId, tokenId, level } = request
    const season = await (await seasons.get(String(seasonId), async () => lastSeen(() => readSeason(seasonId))))()
    checkSeason(service, season, request)
    await checkToken(service, season, request)
    const now = new Date()
    const token = { season_id: seasonId, season: season.address, token_id: tokenId }
    return {
      id: randomUUID(),
      ...token,
      level,
      status: 'queued',
      cause: null,
      transaction: null,
      created_at: now,
      updated_at: now,
    }
  }

  return (key, request) =>
    untilWon(async () => {
      const { seasonId, tokenId, level } = request
      const [keyHash, requestHash] = [vault.hash('key', key), vault.hash('request', { seasonId, tokenId, level })]
      const [before] = await database.query<{ request_hash: string; answer: LevelRow }>(
        'select request_hash, answer from requests where key_hash = $1',
        [keyHash],
      )
      if (before?.request_hash === requestHash) return before.answer
      if (before) throw KEY_REUSED
      const row = await create(request)
      const columns = 'id, season_id, season, token_id, level, status, created_at, updated_at'
      await database.query(
        `with request as (insert into requests values ($1, $2, $3::text::jsonb))
         insert into levels (${columns}) select ${columns} from jsonb_populate_record(null::levels, $3::text::jsonb)`,
        [keyHash, requestHash, JSON.stringify(row)],
      )
      return row
    })
}
