import { isAddressEqual } from 'viem'
import { formatTime, quote } from '../../../sdk/format.js'
import { parseSeasonDescription } from '../../../sdk/metadata/description.js'
import { type NamedSet, unmintableFault } from '../../../sdk/metadata/ids.js'
import { readJson } from '../../../sdk/metadata/reader.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { withOnchain } from '../../../sdk/modules/onchain/reader.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import type { Season, TokenSet } from '../../../sdk/types.js'
import { HttpProblem } from '../../http/problem.js'
import { lastSeen } from '../last-seen.js'
import type { Service } from '../service.js'
import { type Choice, drawOf } from './promises.js'
import { watchStock } from './stock.js'

/** The tokens that a request asks for. It has `ids` or `set`. */
export interface Wanted {
  ids?: number[] | undefined
  set?: string | number | undefined
  seasonId?: number | undefined
}

/** The tokens that a person is to get, or a problem that says why the current season cannot give them. */
export type ChooseTokens = (wanted: Wanted, personHash: string) => Promise<Choice>

const refusal = (code: string, detail: string): HttpProblem => new HttpProblem(422, code, detail)

/** Refuses a season whose vouchers and levels this server cannot sign. */
export function checkSigner({ config }: Service, { id, rule, signer, current }: Season): void {
  if (signer && isAddressEqual(signer, config.signer.address)) return
  const has = signer ? `has the signer ${signer}` : `has the ${rule} rule and so no signer`
  const name = current ? `The current season, ${id},` : `Season ${id}`
  throw refusal('wrong-signer', `${name} ${has}. This server signs as ${config.signer.address}.`)
}

function checkSeason(service: Service, season: Season | undefined, { seasonId }: Wanted): asserts season {
  if (!season) throw refusal('no-season', 'The diamond has no season yet.')
  const { id, closes } = season
  if (seasonId !== undefined && seasonId !== id) {
    throw refusal('season-not-current', `The current season is ${id}, not ${seasonId}.`)
  }
  if (season.closed) throw refusal('season-closed', `Season ${id} is closed for good.`)
  checkSigner(service, season)
  if (closes !== undefined && closes * 1000 <= Date.now()) {
    throw refusal('ended', `Minting in season ${id} ended at ${formatTime(closes)}.`)
  }
}

/** The chain keeps only the sets' ranges. Their names are in the season's published `season.json`. */
async function readSetNames({ reader, chain }: Service, { baseUri }: Season): Promise<NamedSet[]> {
  const unavailable = (why: string): HttpProblem =>
    new HttpProblem(503, 'set-names-unavailable', `${why} Until the sets' names can be read, give a set's number.`)
  if (!reader && !isOnchain(baseUri)) throw unavailable('The server has no IPFS gateway: start it with --gateway.')
  const file = await readJson(withOnchain(reader, chain.client, chain), `${baseUri}season.json`).catch(
    (error: Error) => {
      throw unavailable(error.message)
    },
  )
  if ('fault' in file) throw unavailable(`${baseUri}season.json ${file.fault}`)
  return parseSeasonDescription(file.value).description?.sets ?? []
}

function findSet(season: Season, names: readonly NamedSet[], wanted: string | number): TokenSet {
  const nameOf = (set: TokenSet): string | undefined =>
    names.find(({ from, to }) => from === set.from && to === set.to)?.name
  const [set, twin] = season.sets.filter((each, index) => wanted === index + 1 || wanted === nameOf(each))
  if (twin) throw refusal('unknown-set', `Season ${season.id} has several sets named ${quote(wanted)}. Give a number.`)
  if (set) return set
  const known = season.sets.map((each, index) => quote(nameOf(each) ?? index + 1)).join(', ')
  throw refusal('unknown-set', `Season ${season.id} has no set ${quote(wanted)}. Its sets: ${known || 'none'}.`)
}

export async function createChooser(service: Service): Promise<ChooseTokens> {
  const readCurrent = (): Promise<Season | undefined> => getCurrentSeason(service.chain.client, service.chain)
  const currentSeason = lastSeen(readCurrent, { first: await readCurrent() })
  const readBar = watchStock(service)
  let cached: { baseUri: string; names: Promise<NamedSet[]> } | undefined

  function namesOf(season: Season): Promise<NamedSet[]> {
    if (cached?.baseUri === season.baseUri) return cached.names
    const names = readSetNames(service, season)
    cached = { baseUri: season.baseUri, names }
    names.catch(() => {
      if (cached?.names === names) cached = undefined
    })
    return names
  }

  return async (wanted, personHash) => {
    const season = await currentSeason()
    checkSeason(service, season, wanted)
    const barOf = async (ranges: TokenSet[]): Promise<Choice['bar']> =>
      season.kind === 'ERC721' ? readBar(season, ranges) : undefined
    if (wanted.set === undefined) {
      const { ids = [] } = wanted
      const fault = unmintableFault(season, ids)
      if (fault) throw refusal('unmintable', `The reward ${fault}`)
      return { season, ids, bar: await barOf(ids.map((id) => ({ from: id, to: id }))) }
    }
    const names = typeof wanted.set === 'string' && season.sets.length > 0 ? await namesOf(season) : []
    const draw = drawOf(service.vault, season, findSet(season, names, wanted.set), personHash)
    const id = draw.from + Number(draw.ticket % BigInt(draw.to - draw.from + 1))
    return { season, ids: [id], draw, bar: await barOf([draw]) }
  }
}
