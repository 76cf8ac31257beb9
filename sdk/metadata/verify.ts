import { inParallel } from '../in-parallel.js'
import type { Problem } from '../problems.js'
import { isRecord } from '../stored.js'
import type { IdRange } from './ids.js'
import { idsOf, tokenFile } from './ids.js'
import { parseIpfsUri } from './location.js'
import { type IpfsReader, readJson } from './reader.js'
import { parseTokenMetadata } from './token.js'

/** How {@link verifyMetadata} runs. */
export interface VerifyOptions {
  onProgress?: ((done: number, total: number) => void) | undefined
  signal?: AbortSignal | undefined
  /** Requests at a time. Default: 8. */
  concurrency?: number | undefined
}

/** What was checked, and what failed. */
export interface Verification {
  tokens: number
  /** Distinct media links. */
  media: number
  problems: Problem[]
}

const SAMPLE_BYTES = 256

/**
 * Shows that every token's JSON is there and keeps to the standard, and that every media link leads to a file.
 * A reader that gives no answer throws: that is no fault of the metadata.
 */
export function verifyMetadata(
  reader: IpfsReader,
  folder: IdRange & { baseUri: string },
  options: VerifyOptions = {},
): Promise<Verification> {
  return verifyTokens(reader, folder.baseUri, idsOf(folder), options)
}

/** {@link verifyMetadata} for some of a folder's tokens. */
export async function verifyTokens(
  reader: IpfsReader,
  baseUri: string,
  ids: readonly number[],
  { onProgress, signal, concurrency = 8 }: VerifyOptions = {},
): Promise<Verification> {
  const samples = new Map<string, Promise<Uint8Array | undefined>>()

  async function checkLink(file: string, column: string, link: unknown): Promise<Problem[]> {
    if (typeof link !== 'string' || !parseIpfsUri(link)) return []
    const sample = samples.get(link) ?? reader.read(link, SAMPLE_BYTES, signal)
    samples.set(link, sample)
    const bytes = await sample
    const problem = (fault: string): Problem[] => [{ file, column, message: `${link} ${fault}.` }]
    if (!bytes) return problem('was not found')
    if (bytes.length === 0) return problem('is an empty file')
    // A gateway answers the link of a folder with a page that lists it. An animation may be a page.
    const isPage = /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes))
    return isPage && column !== 'animation_url' ? problem('is a folder or a web page, not an image') : []
  }

  async function checkToken(file: string): Promise<Problem[]> {
    const json = await readJson(reader, `${baseUri}${file}`, signal)
    if ('fault' in json) return [{ file, message: json.fault }]
    const { token, problems } = parseTokenMetadata(json.value, file)
    for (const field of ['image', 'animation_url'] as const)
      problems.push(...(await checkLink(file, field, token[field])))
    return problems
  }

  const found: Problem[][] = []
  let done = 0
  await inParallel(ids.length, concurrency, async (index) => {
    signal?.throwIfAborted()
    found[index] = await checkToken(tokenFile(ids[index] as number))
    onProgress?.(++done, ids.length)
  })

  const collection = await readJson(reader, `${baseUri}collection.json`, signal)
  if ('value' in collection && isRecord(collection.value)) {
    for (const field of ['image', 'banner_image']) {
      found.push(await checkLink('collection.json', field, collection.value[field]))
    }
  }
  return { tokens: ids.length, media: samples.size, problems: found.flat() }
}
