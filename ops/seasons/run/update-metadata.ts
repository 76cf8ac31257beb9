// The part of `stoa season update` that moves and announces a season's metadata.
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { lastIdOf } from '../../../sdk/metadata/ids.js'
import { withoutControls } from '../../../sdk/metadata/names.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { setContent } from '../../../sdk/modules/onchain/publish.js'
import { chainChunks, ownChunks } from '../../../sdk/modules/onchain/reader.js'
import { announceURIs, setBaseURI, unannouncedRanges } from '../../../sdk/seasons/run-season.js'
import { formatKind } from '../../../sdk/seasons/season-words.js'
import type { Season, SeasonSettings, TokenSet } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import type { SafeOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { warn } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { announceRanges, type PricedRange } from '../onchain/announce.js'
import { priced } from '../onchain/priced.js'
import type { ContentChange } from '../onchain/write-with-content.js'
import type { PreparedSeason } from '../prepare/prepare.js'

/** About what the `URI` event of an IPFS link takes. */
const LINK_GAS = 12_000

/** A setting that differs from the season's. */
export interface Step extends Pick<ContentChange, 'content' | 'after'> {
  words: string
  calls: Call[]
}

interface Options extends IpfsOptions, SafeOptions {
  metadata?: string
  announce?: boolean
}

function assertFits(season: Season, settings: SeasonSettings, source: string): void {
  if (settings.firstId !== season.firstId || settings.tokenCount !== season.tokenCount) {
    const ids = `${settings.firstId} to ${lastIdOf(settings)}`
    throw new StoaError(
      `${source} has ids ${ids}, and season ${season.id} has ${season.firstId} to ${season.lastId}.`,
      {
        hint: "A season's ids never change. Other tokens need a new season.",
      },
    )
  }
}

/** Prepares the metadata as `season create` would. */
async function publish(writer: Writer, season: Season, source: string, options: Options): Promise<PreparedSeason> {
  if (season.frozen) throw new StoaError(`The metadata of season ${season.id} is frozen for good.`)
  const { prepareSeason } = await import('../prepare/prepare.js')
  const { name, symbol, rule, signer, allowlistRoot } = season
  const prepared = await prepareSeason(source, {
    ...options,
    localChain: writer.local,
    // The name on chain stays as it is, whatever it holds.
    choices: { name: withoutControls(name), symbol: withoutControls(symbol), rule, signer, allowlistRoot },
    beforePublishing: async ({ settings }) => assertFits(season, settings, source),
  })
  const { settings, warnings } = prepared
  warnOf(warnings)
  if (settings.sets?.length && JSON.stringify(settings.sets) !== JSON.stringify(season.sets)) {
    warn(`${source} describes other sets than the season has. The season's own stay in force.`)
  }
  if (settings.kind && settings.kind !== season.kind) {
    warn(`${source} describes another kind of season. This one stays ${formatKind(season.kind)}.`)
  }
  return prepared
}

/** The ids that moving the metadata announces, and ranges for the rest. `setContent` announces none. */
async function rangesOf(writer: Writer, season: Season, content?: Content): Promise<[TokenSet[], PricedRange[]]> {
  if (isOnchain(season.baseUri)) {
    return [[], await announceRanges(content ? ownChunks(content) : chainChunks(writer.client, writer), season)]
  }
  const rest = unannouncedRanges(season).map(({ from, to }) => ({ from, to, gas: (to - from + 1) * LINK_GAS }))
  return [[{ from: season.firstId, to: (rest[0]?.from ?? season.lastId + 1) - 1 }], rest]
}

/** What `--metadata` and `--announce` ask for, if that changes anything. */
export async function metadataStep(writer: Writer, season: Season, options: Options): Promise<Step | undefined> {
  const prepared = options.metadata === undefined ? undefined : await publish(writer, season, options.metadata, options)
  const { baseUri } = prepared?.settings ?? season
  if (baseUri === season.baseUri && !options.announce) return undefined

  const content = prepared?.content
  const on = { diamond: writer.diamond, seasonId: season.id }
  const move = (isOnchain(baseUri) ? setContent : setBaseURI).call({ ...on, baseUri })
  const announce = (ranges: TokenSet[]): Call[] => ranges.map(({ from, to }) => announceURIs.call({ ...on, from, to }))
  const [first, rest] = await rangesOf(writer, { ...season, baseUri }, content)
  const command = `\`stoa season update ${season.id} --announce\``
  const gas = rest.reduce((sum, range) => sum + range.gas, 0)
  const work = { calls: announce(rest), gas, step: 'Announced part', resume: `Finish it with ${command}.` }
  const after = rest.length > 0 && [baseUri, season.baseUri].some(isOnchain) ? await priced(writer, work) : undefined
  const price = after ? `, which takes ${after.price}` : ''
  if (baseUri === season.baseUri) {
    // An ERC-721 season has one event for all tokens, and emits it whenever its location is set.
    const calls = season.kind === 'ERC1155' ? announce([...first, ...rest]) : [move]
    return { words: `announce every token to marketplaces${price}`, calls }
  }
  const leaves = isOnchain(season.baseUri) && !content
  const words = `metadata ${baseUri}${leaves ? ', which takes it off the chain: its tokens will have no levels' : ''}`
  // Any key may announce, so a Safe's signers need not sign for it.
  if (options.safe && rest.length > 0) {
    return { words: `${words}; once that is executed, run ${command} with any key${price}`, calls: [move], content }
  }
  const resume = rest.length > 0 ? '; if this is cut short, finish it with --announce' : ''
  if (after) return { words: `${words}; then announce the tokens${price}${resume}`, calls: [move], content, after }
  return { words: `${words}${resume}`, calls: [move, ...work.calls], content }
}
