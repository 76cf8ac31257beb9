import { useState } from 'react'
import { type MetadataFolder, type Problem, verifyMetadata } from '../../../sdk/index.js'
import { findIds } from '../../../sdk/metadata/find-ids.js'
import { idsOf, lastIdOf } from '../../../sdk/metadata/ids.js'
import type { IpfsReader } from '../../../sdk/metadata/reader.js'
import { verifyTokens } from '../../../sdk/metadata/verify.js'
import { useContent } from '../data/metadata.js'
import type { Read } from '../ui/loaded.js'

export const SAMPLE_SIZE = 100
const PROGRESS_STEP = 100
/** Fewer than a browser's six connections to a host, so that the page's pictures still get through. */
const BACKGROUND_REQUESTS = 4

/** How far the check of a folder has come. */
export interface FolderCheck extends Omit<Read<unknown>, 'data'> {
  stage: 'sampling' | 'sampled' | 'done'
  /** Tokens that the whole check has read. */
  read: number
  problems: Problem[]
}

/** Looks for gaps in the folder's listing, and reads tokens that are spread evenly from the first to the last. */
async function checkSample(reader: IpfsReader, folder: MetadataFolder, signal: AbortSignal): Promise<Problem[]> {
  const { baseUri, firstId, tokenCount } = folder
  const step = (lastIdOf(folder) - firstId) / (SAMPLE_SIZE - 1)
  const ids =
    tokenCount > SAMPLE_SIZE
      ? Array.from({ length: SAMPLE_SIZE }, (_, index) => firstId + Math.round(index * step))
      : idsOf(folder)
  const { problems } = await verifyTokens(reader, baseUri, ids, { signal })
  const gaps = tokenCount > SAMPLE_SIZE ? (await findIds(reader, baseUri, signal)).faults : []
  return [...gaps.map((message) => ({ file: baseUri, message })), ...problems]
}

/** Checks a sample of a folder, which takes seconds, and then every token of a larger one. */
export function useFolderCheck(folder: MetadataFolder): FolderCheck {
  const [read, setRead] = useState(0)
  const sample = useContent(['sample', folder.baseUri], (reader, signal) => checkSample(reader, folder, signal))
  const hasMore = folder.tokenCount > SAMPLE_SIZE
  const onProgress = (done: number): void => setRead(done - (done % PROGRESS_STEP))
  const whole = useContent(
    ['verify', folder.baseUri],
    (reader, signal) => verifyMetadata(reader, folder, { signal, onProgress, concurrency: BACKGROUND_REQUESTS }),
    hasMore && sample.isSuccess,
  )
  const { error, refetch } = sample.isSuccess ? whole : sample
  const isDone = hasMore ? whole.isSuccess : sample.isSuccess
  const stage = isDone ? 'done' : sample.isSuccess ? 'sampled' : 'sampling'
  return { stage, read, error, refetch, problems: whole.data?.problems ?? sample.data ?? [] }
}
