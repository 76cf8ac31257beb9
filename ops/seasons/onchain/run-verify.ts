import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, quote } from '../../../sdk/format.js'
import { inspectMetadata, type MetadataFolder } from '../../../sdk/metadata/inspect.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { chainChunks, contentReader } from '../../../sdk/modules/onchain/reader.js'
import { ProblemsError } from '../../../sdk/problems.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { type Result, warn } from '../../cli/output.js'
import { withScratchFolder } from '../../files/staging.js'
import { type BuildOverrides, buildSeason } from '../build/build.js'
import { isBuild, readBuild, readContent } from '../build/build-record.js'
import { requireOnchain } from './upload.js'
import { checkAnswers, checkContent, compareContents } from './verify.js'

function contentOf(source: string, overrides: BuildOverrides): Promise<Content> {
  return withScratchFolder(tmpdir(), async (scratch) => {
    const out = isBuild(source) ? source : join(scratch, 'build')
    const record = await (out === source ? readBuild(out) : buildSeason(source, out, overrides))
    if (record.storage === 'onchain') return readContent(out, record)
    throw new StoaError(`${source} is not a season on chain.`, { hint: 'Its season.json lacks "storage": "onchain".' })
  })
}

/** `season create --name` and `--symbol` change the content, so the folder is tried with the chain's as well. */
async function localContent(
  source: string,
  { baseUri, name, symbol }: MetadataFolder,
  encoding?: string,
): Promise<Content> {
  const plain = await contentOf(source, { encoding })
  if (plain.baseUri === baseUri || isBuild(source)) return plain
  const renamed = await contentOf(source, { encoding, name, symbol })
  if (renamed.baseUri !== baseUri) return plain
  warn(`The chain has the name ${quote(name)} and the symbol ${quote(symbol)} in place of the folder's.`)
  return renamed
}

/** `stoa season verify`, for a season on chain, or for a content that no season has yet. */
export async function verifyOnchain(
  connection: DiamondConnection,
  subject: Season | { baseUri: string },
  { folder, encoding }: { folder: string | undefined; encoding?: string | undefined },
): Promise<Result> {
  const { baseUri } = subject
  const season = 'id' in subject ? subject : undefined
  await requireOnchain(connection)
  const chunks = chainChunks(connection.client, connection)
  const onChain = await inspectMetadata(contentReader(chunks), baseUri)
  const local = folder === undefined ? undefined : await localContent(folder, onChain, encoding)
  const { media, problems } = await checkContent(chunks, onChain)
  problems.push(...onChain.problems)
  if (season) problems.push(...(await checkAnswers(connection, chunks, season)))
  if (local) problems.push(...(await compareContents(chunks, onChain, local)))
  if (problems.length > 0) throw new ProblemsError(`The content at ${baseUri}`, problems)

  const counts = `${formatCount(onChain.tokenCount, 'token')} with ${formatCount(media, 'image')}`
  const comparison = local ? `It is what ${folder} gives, byte for byte.` : 'Name its folder too, to compare the two.'
  return {
    json: { id: season?.id, name: season?.name, baseUri, tokens: onChain.tokenCount, media, problems, folder },
    text: `${season ? `Season ${season.id}, ${quote(season.name)}. ` : ''}Everything at ${baseUri} is on chain: ${counts}.\n${comparison}`,
  }
}
