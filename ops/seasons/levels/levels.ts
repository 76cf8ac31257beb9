// `stoa level …`
import { StoaError } from '../../../sdk/errors.js'
import { formatTime } from '../../../sdk/format.js'
import { getERC721Token } from '../../../sdk/modules/erc721.js'
import {
  getLevel,
  raiseLevel,
  type SignedLevel,
  showLevel,
  signLevel,
  type TokenLevel,
} from '../../../sdk/modules/onchain/levels.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getImageLevels } from '../../../sdk/modules/onchain/reader.js'
import type { Season } from '../../../sdk/types.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, KeyOptions, WriteOptions } from '../../cli/chain-options.js'
import { note, type Result, table, toJson } from '../../cli/output.js'
import { writeJsonFile } from '../../files/json-file.js'
import { assertReplaceable } from '../../files/replace-file.js'
import { parseCount } from '../../input/flag-values.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { deadlineOf, loadSigner } from '../minting/signer.js'
import { readSignedLevel } from './level-file.js'

interface Options extends ChainOptions, KeyOptions {
  season?: string
  deadline?: string
}

type Token = TokenLevel & { season: Season; id: number }

async function findToken(connection: DiamondConnection, which: string | undefined, id: number): Promise<Token> {
  const season = await findSeason(connection, which)
  if (!isOnchain(season.baseUri)) {
    throw new StoaError(`Season ${season.id} does not keep its metadata on chain, so its tokens have no levels.`)
  }
  const levels = await getLevel(connection.client, { season: season.address, id })
  if (levels) return { ...levels, season, id }
  throw new StoaError(`Token ${id} of season ${season.id} has no level: it was never minted, or it was burned.`)
}

async function sign(
  connection: DiamondConnection,
  { season, id }: Token,
  level: number,
  options: Options,
): Promise<SignedLevel> {
  if (!season.signer)
    throw new StoaError(`Season ${season.id} has the ${season.rule} rule, so no signer can raise a level.`)
  if (season.frozen) throw new StoaError(`Season ${season.id} is frozen, so its levels have stopped for good.`)
  const signer = await loadSigner(connection, season, options)
  const deadline = await deadlineOf(connection, options.deadline)
  return signLevel(signer, { chainId: connection.chainId, season: season.address, id, level, deadline })
}

/** `stoa level show` */
export async function runShow(idText: string, options: Options): Promise<Result> {
  const connection = await openDiamond(options)
  const { client, diamond } = connection
  const { season, id, level, shownLevel } = await findToken(connection, options.season, parseCount(idText, 'The id'))
  const edition =
    season.kind === 'ERC721Editions' ? await getERC721Token(client, { season: season.address, id }) : undefined
  const imageLevels = await getImageLevels(client, {
    diamond,
    baseUri: season.baseUri,
    id: Number(edition?.originalId ?? id),
  })
  const next = season.frozen ? undefined : imageLevels.find((each) => each > level)
  const rows = [
    ['Level', `${level}${season.frozen ? ' (frozen)' : ''}`],
    ...(shownLevel === level ? [] : [['Shown', `${shownLevel}, by its holder's choice`]]),
    ['Next image', next ? `at level ${next}` : 'none'],
  ]
  return {
    json: { seasonId: season.id, tokenId: id, level, shownLevel, imageLevels, next: next ?? null },
    text: `Token ${id} of ${seasonLabel(season)}\n${table(rows, '  ')}`,
  }
}

/** `stoa level sign` */
export async function runSign(idText: string, levelText: string, options: Options & { out?: string }): Promise<Result> {
  const [id, level] = [parseCount(idText, 'The id'), parseCount(levelText, 'The level')]
  const { out } = options
  if (out !== undefined) assertReplaceable(out, 'a signed level', /"level"[\s\S]*"signature"/)
  const connection = await openDiamond(options)
  const token = await findToken(connection, options.season, id)
  if (level <= token.level)
    throw new StoaError(`Token ${id} is at level ${token.level}, so it cannot rise to ${level}.`)
  const json = { version: 1, ...(await sign(connection, token, level, options)) }
  note(`Signed level ${level} for token ${id} of ${seasonLabel(token.season)}, until ${formatTime(json.deadline)}.`)
  if (out !== undefined) writeJsonFile(out, json)
  return { json, text: out === undefined ? toJson(json) : `Written to ${out}.` }
}

/** `stoa level raise` */
export async function runRaise(
  idText: string | undefined,
  levelText: string | undefined,
  options: Options & WriteOptions & { signed?: string },
): Promise<Result> {
  if (options.signed === undefined ? levelText === undefined : idText !== undefined) {
    throw new StoaError('Give either a token and a level, or --signed with what `stoa level sign` wrote.')
  }
  const given = options.signed === undefined ? undefined : readSignedLevel(options.signed)
  const { id, level } = given ?? {
    id: parseCount(idText ?? '', 'The id'),
    level: parseCount(levelText ?? '', 'The level'),
  }
  const writer = await openWriter(options)
  if (given && given.chainId !== writer.chainId) {
    throw new StoaError(`${options.signed} is for chain ${given.chainId}, and this is chain ${writer.chainId}.`)
  }
  const token = await findToken(writer, given?.season ?? options.season, id)
  const json = { seasonId: token.season.id, tokenId: id, level }
  if (level === token.level) return unchanged(json, `Token ${id} is at level ${level} already.`)
  if (level < token.level) throw new StoaError(`Token ${id} is at level ${token.level}, and a level only rises.`)

  const shared = token.season.kind === 'ERC1155' ? ', for all who hold it' : ''
  const outcome = await write(writer, {
    summary: `Raise token ${id} of ${seasonLabel(token.season)} from level ${token.level} to ${level}${shared}.\nThis cannot be undone.`,
    calls: [raiseLevel.call(given ?? (await sign(writer, token, level, options)))],
  })
  return resultOf(outcome, json, `Token ${id} is at level ${level}.`)
}

/** `stoa level choose` */
export async function runChoose(idText: string, levelText: string, options: Options & WriteOptions): Promise<Result> {
  const id = parseCount(idText, 'The id')
  const chosen = levelText.toLowerCase() === 'highest' ? 0 : parseCount(levelText, 'The level')
  const writer = await openWriter(options)
  const { season, level, shownLevel } = await findToken(writer, options.season, id)
  if (season.kind === 'ERC1155')
    throw new StoaError(`Season ${season.id} is ERC-1155, where all holders share one level.`)
  const json = { seasonId: season.id, tokenId: id, level, shownLevel: chosen || level }
  if (json.shownLevel === shownLevel) return unchanged(json, `Token ${id} shows level ${shownLevel} already.`)

  const what = json.shownLevel === level ? 'its highest level' : `level ${chosen}`
  const outcome = await write(writer, {
    summary: `Have token ${id} of ${seasonLabel(season)} show ${what}.`,
    calls: [showLevel.call({ season: season.address, id, level: chosen })],
  })
  return resultOf(outcome, json, `Token ${id} shows ${what}.`)
}
