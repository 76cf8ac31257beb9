import { zeroAddress } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { setMirrorMinter } from '../../../sdk/modules/bridge.js'
import { setAllowlistRoot, setMintWindow, setRoyalty, setSigner } from '../../../sdk/seasons/run-season.js'
import { formatMintWindow, formatRoyalty } from '../../../sdk/seasons/season-words.js'
import type { OnSeasonId, Season } from '../../../sdk/types.js'
import type { Writer } from '../../chain/change/types.js'
import { openWriter, resultOf, unchanged } from '../../chain/change/write.js'
import { chainTime } from '../../chain/time.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import type { Result } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { assertMintable, readAllowlist } from '../../input/mint-files.js'
import { parseRoyalty } from '../../input/royalty.js'
import { parseTime } from '../../input/time.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { writeWithContent } from '../onchain/write-with-content.js'
import { warnOfOutstanding } from '../outstanding.js'
import { metadataStep, type Step } from './update-metadata.js'

const NOT_FOR_MIRRORS = ['metadata', 'signer', 'allowlist', 'opens', 'closes'] as const
const SETTINGS = [...NOT_FOR_MIRRORS, 'royaltyReceiver', 'royaltyBps', 'minter'] as const

/** The flags of `stoa season update`. */
export interface UpdateOptions extends WriteOptions, IpfsOptions, Partial<Record<(typeof SETTINGS)[number], string>> {
  announce?: boolean
  encoding?: string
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

/** `stoa season update` */
export async function updateSeason(which: string, options: UpdateOptions): Promise<Result> {
  if (!options.announce && SETTINGS.every((flag) => options[flag] === undefined)) {
    throw new StoaError('Say what to change.', { hint: '`stoa season update --help` lists the flags.' })
  }
  const writer = await openWriter(options)
  const season = await findSeason(writer, which)
  if (options.announce || NOT_FOR_MIRRORS.some((flag) => options[flag] !== undefined)) notMirror(season, 'settings')
  if (options.announce && season.kind !== 'ERC1155' && season.frozen) {
    throw new StoaError(
      `Season ${season.id} is frozen, and an ERC-721 season announces its tokens only by setting their location.`,
    )
  }
  const update = { writer, season, on: { diamond: writer.diamond, seasonId: season.id }, options }
  // The metadata comes last, so that a mistyped flag is refused before anything is uploaded.
  const steps = [
    signerStep(update),
    minterStep(update),
    await allowlistStep(update),
    await windowStep(update),
    royaltyStep(update),
    await metadataStep(writer, season, options),
  ].filter((step) => step !== undefined)
  const json = { id: season.id, address: season.address, changes: steps.map(({ words }) => words) }
  if (steps.length === 0) return unchanged(json, `Season ${season.id} has these settings already.`)

  if (signerStep(update)) await warnOfOutstanding(writer, season, 'signer')
  const outcome = await writeWithContent(writer, {
    content: steps.at(-1)?.content,
    after: steps.at(-1)?.after,
    summary: [`Update ${seasonLabel(season)}:`, ...json.changes].join('\n  '),
    calls: steps.flatMap(({ calls }) => calls),
  })
  return resultOf(outcome, json, `Season ${season.id} is updated.`)
}
