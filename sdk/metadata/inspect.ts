import { isOnchain } from '../modules/onchain/location.js'
import type { Problem } from '../problems.js'
import { isRecord } from '../stored.js'
import type { SeasonSettings } from '../types.js'
import { describedKind, parseSeasonDescription, type SeasonDescription, seasonFields } from './description.js'
import { findIds } from './find-ids.js'
import { type IdRange, type NamedSet, setFaults, tokenFile, tokenUri } from './ids.js'
import { parseIpfsLocation } from './location.js'
import { exists, type IpfsReader, type JsonFile, readJson } from './reader.js'

/** What a published metadata folder holds. `tokenCount` is 0 if no tokens were found, and a problem says why. */
export interface MetadataFolder extends IdRange {
  baseUri: string
  /** Nothing if the folder does not name its season. */
  name: string | undefined
  symbol: string
  description: string | undefined
  sets: NamedSet[]
  /** How the folder's author meant it to be minted. */
  suggested: Pick<
    Partial<SeasonSettings>,
    'kind' | 'rule' | 'signer' | 'allowlistRoot' | 'opens' | 'closes' | 'transferable' | 'royalty'
  >
  /** Reasons not to create a season on it. */
  problems: Problem[]
  warnings: Problem[]
}

function fieldsOf(file: JsonFile): Record<string, unknown> {
  return 'value' in file && isRecord(file.value) ? file.value : {}
}

/**
 * Reads a published metadata folder's description, or works it out for a folder that was made by hand. It takes a few
 * requests. `verifyMetadata` then checks every token.
 */
export async function inspectMetadata(
  reader: IpfsReader,
  location: string,
  { signal }: { signal?: AbortSignal | undefined } = {},
): Promise<MetadataFolder> {
  const baseUri = isOnchain(location) ? location : parseIpfsLocation(location)
  const read = (name: string): Promise<JsonFile> => readJson(reader, `${baseUri}${name}`, signal)
  const [seasonFile, collectionFile] = await Promise.all([read('season.json'), read('collection.json')])
  const problems: Problem[] = []
  const warnings: Problem[] = []

  let season: SeasonDescription = {}
  if ('value' in seasonFile) {
    const parsed = parseSeasonDescription(seasonFile.value)
    season = parsed.description ?? {}
    problems.push(...parsed.problems)
  } else if (!seasonFile.missing) problems.push({ file: 'season.json', message: seasonFile.fault })

  let { firstId, tokenCount } = season
  if (firstId === undefined || tokenCount === undefined) {
    const found = await findIds(reader, baseUri, signal)
    ;({ firstId, tokenCount } = found)
    problems.push(...found.faults.map((message) => ({ file: baseUri, message })))
    if (!found.listed && tokenCount > 0) {
      warnings.push({
        file: baseUri,
        message: 'cannot be listed here, so its last id was searched for. Check the count.',
      })
    }
  } else {
    for (const id of firstId === 1 ? [0, tokenCount + 1] : [tokenCount]) {
      if (!(await exists(reader, tokenUri(baseUri, id), signal))) continue
      problems.push({
        file: tokenFile(id),
        message: 'is outside the ids that season.json gives, so nobody could mint it.',
      })
    }
  }

  for (const { index, message } of tokenCount > 0 ? setFaults(season.sets ?? [], { firstId, tokenCount }) : []) {
    problems.push({ file: 'season.json', column: `sets[${index}]`, message })
  }
  if ('fault' in collectionFile && tokenCount > 0) {
    const message = `${collectionFile.fault} Marketplaces will have no description or logo for the collection.`
    warnings.push({ file: 'collection.json', message })
  }
  const collection = fieldsOf(collectionFile)
  const { rule, signer, allowlistRoot, opens, closes, transferable, royalty } = season
  return {
    baseUri,
    firstId,
    tokenCount,
    name: season.name ?? seasonFields.name.safeParse(collection.name).data,
    symbol: season.symbol ?? seasonFields.symbol.safeParse(collection.symbol).data ?? '',
    description: season.description ?? seasonFields.description.safeParse(collection.description).data,
    sets: season.sets ?? [],
    suggested: { ...describedKind(season), rule, signer, allowlistRoot, opens, closes, transferable, royalty },
    problems,
    warnings,
  }
}
