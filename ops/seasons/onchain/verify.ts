import { isDeepStrictEqual } from 'node:util'
import { pinBlock } from '../../../sdk/chain/read.js'
import { onchainModuleAbi, seasonAbi } from '../../../sdk/generated/abi.js'
import { inParallel } from '../../../sdk/in-parallel.js'
import { idsOf, lastIdOf } from '../../../sdk/metadata/ids.js'
import { inspectMetadata, type MetadataFolder } from '../../../sdk/metadata/inspect.js'
import { type IpfsReader, readJson } from '../../../sdk/metadata/reader.js'
import { parseTokenMetadata } from '../../../sdk/metadata/token.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import type { ChunkSource } from '../../../sdk/modules/onchain/documents.js'
import { getLevel } from '../../../sdk/modules/onchain/levels.js'
import { contentUri, levelUri } from '../../../sdk/modules/onchain/location.js'
import { contentReader, imageLevels, ownChunks } from '../../../sdk/modules/onchain/reader.js'
import { readModule } from '../../../sdk/modules/read.js'
import type { Problem } from '../../../sdk/problems.js'
import { isRecord } from '../../../sdk/stored.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { progress } from '../../cli/output.js'

const READS_AT_ONCE = 8

/** Runs a check for each id, and gives the problems in the order of the ids. */
async function forEachId(label: string, ids: number[], check: (id: number) => Promise<Problem[]>): Promise<Problem[]> {
  const found: Problem[][] = []
  const show = progress(label)
  let done = 0
  await inParallel(ids.length, READS_AT_ONCE, async (index) => {
    found[index] = await check(ids[index] as number)
    show(++done, ids.length)
  })
  return found.flat()
}

async function fieldsAt(reader: IpfsReader, uri: string): Promise<Record<string, unknown>> {
  const json = await readJson(reader, uri)
  return 'value' in json && isRecord(json.value) ? json.value : {}
}

function differences(file: string, a: Record<string, unknown>, b: Record<string, unknown>, fault: string): Problem[] {
  const fields = Object.keys({ ...a, ...b }).filter((field) => !isDeepStrictEqual(a[field], b[field]))
  return fields.length > 0 ? [{ file, message: `${fault}: ${fields.join(', ')}.` }] : []
}

/** Reads each token at each level that has an image of its own, and checks its JSON. `media` counts those levels. */
export async function checkContent(
  chunks: ChunkSource,
  folder: MetadataFolder,
): Promise<{ media: number; problems: Problem[] }> {
  const reader = contentReader(chunks)
  let media = 0
  const problems = await forEachId('Verifying', idsOf(folder), async (id) => {
    const found: Problem[] = []
    for (const level of await imageLevels(chunks, folder.baseUri, id)) {
      const json = await fieldsAt(reader, levelUri(folder.baseUri, id, level))
      found.push(...parseTokenMetadata(json, `Token ${id} at level ${level}`).problems)
      media++
    }
    return found
  })
  return { media, problems }
}

/** Asks the season for each URI through this node, as a wallet would, and compares it with the content. */
export async function checkAnswers(
  { client, diamond }: DiamondConnection,
  chunks: ChunkSource,
  season: Season,
): Promise<Problem[]> {
  const { address, baseUri } = season
  const content = await readModule(client, { abi: onchainModuleAbi, address: diamond }, 'contentOf', [
    BigInt(season.id),
  ])
  if (contentUri(content) !== baseUri) {
    return [
      { file: `Season ${season.id}`, message: 'names this content, and was never given it. `setContent` does that.' },
    ]
  }
  const reader = contentReader(chunks)
  const at = { abi: seasonAbi, address, blockNumber: await pinBlock(client, {}) }
  const compare = async (file: string, answer: string, link: string): Promise<Problem[]> =>
    differences(
      file,
      await fieldsAt(reader, answer),
      await fieldsAt(reader, link),
      'is answered otherwise than it is stored',
    )
  const tokens = await forEachId('Asking the season', idsOf(season), async (id) => {
    const shared = season.kind === 'ERC1155' ? await getLevel(client, { ...at, season: address, id }) : undefined
    const answer = await readModule(client, at, 'uri', [BigInt(id)])
    return compare(`Token ${id}`, answer, levelUri(baseUri, id, shared?.level ?? 1))
  })
  const collection = await readModule(client, at, 'contractURI', [])
  return [...tokens, ...(await compare('The collection', collection, `${baseUri}collection.json`))]
}

/** Where a content on chain differs from a folder's. Nothing exactly if their hashes are the same. */
export async function compareContents(
  chunks: ChunkSource,
  onChain: MetadataFolder,
  local: Content,
): Promise<Problem[]> {
  if (local.baseUri === onChain.baseUri) return []
  const own = ownChunks(local)
  const [theirs, ours] = [contentReader(chunks), contentReader(own)]
  const folder = await inspectMetadata(ours, local.baseUri)
  if (folder.firstId !== onChain.firstId || folder.tokenCount !== onChain.tokenCount) {
    const [here, there] = [folder, onChain].map((range) => `${range.firstId} to ${lastIdOf(range)}`)
    return [{ file: 'The folder', message: `has the ids ${here}, and the chain ${there}.` }]
  }
  const compare = async (file: string, link: (baseUri: string) => string): Promise<Problem[]> =>
    differences(
      file,
      await fieldsAt(theirs, link(onChain.baseUri)),
      await fieldsAt(ours, link(local.baseUri)),
      'differs from the folder',
    )
  const problems = await forEachId('Comparing', idsOf(folder), async (id) => {
    const levels = [...(await imageLevels(chunks, onChain.baseUri, id)), ...(await imageLevels(own, local.baseUri, id))]
    const found: Problem[] = []
    for (const level of [...new Set(levels)].sort((a, b) => a - b)) {
      found.push(...(await compare(`Token ${id} at level ${level}`, (baseUri) => levelUri(baseUri, id, level))))
    }
    return found
  })
  for (const file of ['collection.json', 'season.json'])
    problems.push(...(await compare(file, (baseUri) => baseUri + file)))
  const otherwise = { file: 'The folder', message: `gives ${local.baseUri}, so it differs at some other level.` }
  return problems.length > 0 ? problems : [otherwise]
}
