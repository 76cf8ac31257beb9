import type { IdRange } from '../../../sdk/metadata/ids.js'
import { inspectMetadata, type MetadataFolder } from '../../../sdk/metadata/inspect.js'
import type { IpfsReader } from '../../../sdk/metadata/reader.js'
import { type Verification, verifyMetadata } from '../../../sdk/metadata/verify.js'
import { ProblemsError } from '../../../sdk/problems.js'
import { progress } from '../../cli/output.js'

function hintFor(reader: IpfsReader): string {
  return `It was read through ${reader.name}. If it is published elsewhere, give --gateway or --ipfs.`
}

/** What a metadata folder holds, unless that is no ground for a season. */
export async function inspectSound(reader: IpfsReader, location: string): Promise<MetadataFolder> {
  const folder = await inspectMetadata(reader, location)
  if (folder.problems.length > 0) throw new ProblemsError('The metadata folder', folder.problems, hintFor(reader))
  return folder
}

/** Shows that every token's JSON and media resolve, or throws with all that do not. */
export async function assertResolves(reader: IpfsReader, folder: IdRange & { baseUri: string }): Promise<Verification> {
  const verification = await verifyMetadata(reader, folder, { onProgress: progress('Verifying') })
  const { problems } = verification
  if (problems.length > 0) throw new ProblemsError(`The metadata at ${folder.baseUri}`, problems, hintFor(reader))
  return verification
}
