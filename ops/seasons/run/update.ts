import { zeroAddress } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { lastIdOf } from '../../../sdk/metadata/ids.js'
import { withoutControls } from '../../../sdk/metadata/names.js'
import { setMirrorMinter } from '../../../sdk/modules/bridge.js'
import {
  announceURIs,
  setAllowlistRoot,
  setBaseURI,
  setMintWindow,
  setRoyalty,
  setSigner,
  unannouncedRanges,
} from '../../../sdk/seasons/run-season.js'
import { formatKind, formatMintWindow, formatRoyalty } from '../../../sdk/seasons/season-words.js'
import type { OnSeasonId, Season } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { chainTime } from '../../chain/time.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { type Result, warn } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { parseAddress } from '../../input/flag-values.js'
import { assertMintable, readAllowlist } from '../../input/mint-files.js'
import { parseRoyalty } from '../../input/royalty.js'
import { parseTime } from '../../input/time.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { warnOfOutstanding } from '../outstanding.js'

const NOT_FOR_MIRRORS = ['metadata', 'signer', 'allowlist', 'opens', 'closes'] as const
const SETTINGS = [...NOT_FOR_MIRRORS, 'royaltyReceiver', 'royaltyBps', 'minter'] as const

/** The flags of `stoa season update`. */
export interface UpdateOptions extends WriteOptions, IpfsOptions, Partial<Record<(typeof SETTINGS)[number], string>> {
  announce?: boolean
  encoding?: string
}

/** A setting that differs from the season's. */
interface Step {
  words: string
  calls: Call[]
}

interface Update {
  writer: Writer
  season: Season
  on: OnSeasonId
  options: UpdateOptions
}

function signerStep({ season, on, options }: Update): Step | undefined {
  const signer = options.signer === undefined ? season.signer : parseAddress(options.signer, '--signer')
  if (!signer || signer === season.signer) return undefined
  return {
    words: `signer ${signer}; unused vouchers of the old one stop working`,
    calls: [setSigner.call({ ...on, signer })],
  }
}

function minterStep({ season, on, options }: Update): Step | undefined {
  if (options.minter === undefined) return undefined
  if (season.kind !== 'ERC721Mirror') {
    throw new StoaError(`Season ${season.id} is not a mirror, so it has no minter.`, {
      hint: '--signer changes who signs vouchers.',
    })
  }
  const minter = options.minter.toLowerCase() === 'none' ? undefined : parseAddress(options.minter, '--minter')
  if (minter === season.signer) return undefined
  return {
    words: minter ? `minter ${minter}, and no other` : 'no minter, so no token can cross to this chain',
    calls: [setMirrorMinter.call({ ...on, minter: minter ?? zeroAddress })],
  }
}

async function allowlistStep({ season, on, options }: Update): Promise<Step | undefined> {
  if (options.allowlist === undefined) return undefined
  const allowlist = await readAllowlist(options.allowlist, { encoding: options.encoding })
  assertMintable(allowlist, options.allowlist, season)
  const { root } = allowlist
  if (root === season.allowlistRoot) return undefined
  return { words: `allowlist root ${root}`, calls: [setAllowlistRoot.call({ ...on, root })] }
}

async function windowStep({ writer, season, on, options }: Update): Promise<Step | undefined> {
  const [opens, closes] = (['opens', 'closes'] as const).map((end) => {
    const text = options[end]
    if (text === undefined) return season[end]
    return text.toLowerCase() === 'none' ? undefined : parseTime(text, `--${end}`)
  })
  if (opens === season.opens && closes === season.closes) return undefined
  const past = closes !== undefined && closes <= (await chainTime(writer)) ? ', which ends it at once' : ''
  return {
    words: `minting ${formatMintWindow({ opens, closes })}${past}`,
    calls: [setMintWindow.call({ ...on, opens, closes })],
  }
}

function royaltyStep({ season, on, options }: Update): Step | undefined {
  const old = season.royalty
  const royalty = parseRoyalty(options, old)
  if (!royalty || (royalty.receiver === old?.receiver && royalty.bps === old.bps)) return undefined
  return { words: `royalty ${formatRoyalty(royalty)}`, calls: [setRoyalty.call({ ...on, ...royalty })] }
}

/** Publishes and verifies the metadata as `season create` would, and gives its location. */
async function publish({ writer, season, options }: Update, source: string): Promise<string> {
  if (season.frozen) throw new StoaError(`The metadata of season ${season.id} is frozen for good.`)
  const { prepareSeason } = await import('../prepare/prepare.js')
  const { name, symbol, rule, signer, allowlistRoot } = season
  // The name on chain stays as it is, whatever it holds.
  const choices = { name: withoutControls(name), symbol: withoutControls(symbol), rule, signer, allowlistRoot }
  const { settings, warnings } = await prepareSeason(source, { ...options, localChain: writer.local, choices })
  warnOf(warnings)
  if (settings.firstId !== season.firstId || settings.tokenCount !== season.tokenCount) {
    const lastId = lastIdOf(settings)
    throw new StoaError(
      `${source} has ids ${settings.firstId} to ${lastId}, and season ${season.id} has ${season.firstId} to ${season.lastId}.`,
      {
        hint: "A season's ids never change. Other tokens need a new season.",
      },
    )
  }
  if (settings.sets?.length && JSON.stringify(settings.sets) !== JSON.stringify(season.sets)) {
    warn(`${source} describes other sets than the season has. The season's own stay in force.`)
  }
  if (settings.kind && settings.kind !== season.kind) {
    warn(`${source} describes another kind of season. This one stays ${formatKind(season.kind)}.`)
  }
  return settings.baseUri
}

async function metadataStep(update: Update): Promise<Step | undefined> {
  const { season, on, options } = update
  const baseUri = options.metadata === undefined ? season.baseUri : await publish(update, options.metadata)
  const rest = unannouncedRanges(season)
  if (baseUri === season.baseUri) {
    if (!options.announce) return undefined
    const ranges = [{ from: season.firstId, to: (rest[0]?.from ?? season.lastId + 1) - 1 }, ...rest]
    // An ERC-721 season has one event for all tokens, and emits it whenever its location is set.
    const calls =
      season.kind === 'ERC1155'
        ? ranges.map((range) => announceURIs.call({ ...on, ...range }))
        : [setBaseURI.call({ ...on, baseUri })]
    return { words: 'announce every token to marketplaces', calls }
  }
  const move = setBaseURI.call({ ...on, baseUri })
  // Any key may announce, so a Safe's signers need not sign for it.
  if (options.safe && rest.length > 0) {
    return {
      words: `metadata ${baseUri}; once that is executed, run \`stoa season update ${season.id} --announce\` with any key`,
      calls: [move],
    }
  }
  const resume = rest.length > 0 ? '; if this is cut short, finish it with --announce' : ''
  return {
    words: `metadata ${baseUri}${resume}`,
    calls: [move, ...rest.map((range) => announceURIs.call({ ...on, ...range }))],
  }
}

/** `stoa season update` */
export async function updateSeason(which: string, options: UpdateOptions): Promise<Result> {
  if (!options.announce && SETTINGS.every((flag) => options[flag] === undefined)) {
    throw new StoaError('Say what to change.', { hint: '`stoa season update --help` lists the flags.' })
  }
  const writer = await openWriter(options)
  const season = await findSeason(writer, which)
  if (options.announce || NOT_FOR_MIRRORS.some((flag) => options[flag] !== undefined)) notMirror(season, 'settings')
  const update = { writer, season, on: { diamond: writer.diamond, seasonId: season.id }, options }
  // The metadata comes last, so that a mistyped flag is refused before anything is uploaded.
  const steps = [
    signerStep(update),
    minterStep(update),
    await allowlistStep(update),
    await windowStep(update),
    royaltyStep(update),
    await metadataStep(update),
  ].filter((step) => step !== undefined)
  const json = { id: season.id, address: season.address, changes: steps.map(({ words }) => words) }
  if (steps.length === 0) return unchanged(json, `Season ${season.id} has these settings already.`)

  if (signerStep(update)) await warnOfOutstanding(writer, season, 'signer')
  const outcome = await write(writer, {
    summary: [`Update ${seasonLabel(season)}:`, ...json.changes].join('\n  '),
    calls: steps.flatMap(({ calls }) => calls),
  })
  return resultOf(outcome, json, `Season ${season.id} is updated.`)
}
