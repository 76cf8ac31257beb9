import type { IdRange } from '../../sdk/metadata/ids.js'
import { ProblemsError } from '../../sdk/metadata/problems.js'
import type { IpfsReader } from '../../sdk/metadata/reader.js'
import { type Verification, verifyMetadata } from '../../sdk/metadata/verify.js'
import { progress } from '../cli/output.js'

/** Shows that every token's JSON and media resolve, or throws with all that do not. */
export async function assertResolves(reader: IpfsReader, folder: IdRange & { baseUri: string }): Promise<Verification> {
  const verification = await verifyMetadata(reader, folder, { onProgress: progress('Verifying') })
  if (verification.problems.length > 0)
    throw new ProblemsError(`The metadata at ${folder.baseUri}`, verification.problems)
  return verification
}
