import type { Address } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { gatewayReader } from '../../../sdk/metadata/gateway.js'
import { readTokenMetadata } from '../../../sdk/metadata/token.js'
import { getHoldings, getTokenURI, type Holding } from '../../../sdk/tokens/get-holdings.js'
import type { LocalStack } from '../stack.js'

/** A token that an account holds, with what its links lead to. */
export interface CollectedToken extends Holding {
  uri: string
  name: string
  image: string
  imageBytes: number
}

/** Reads a collection as a wallet would: from the chain to each token's JSON, and on to its image. */
export async function readCollection(stack: LocalStack, account: Address): Promise<CollectedToken[]> {
  const client = stack.clientOf(0)
  const reader = gatewayReader({ url: stack.gatewayUrl })
  const holdings = await getHoldings(client, { diamond: stack.diamond, account })
  return Promise.all(
    holdings.map(async (holding) => {
      const uri = await getTokenURI(client, holding)
      const { name = '', image } = await readTokenMetadata(reader, uri)
      const bytes = image && (await reader.read(image, Number.MAX_SAFE_INTEGER))
      if (!bytes) throw new StoaError(`${uri} leads to no image.`)
      return { ...holding, uri, name, image, imageBytes: bytes.length }
    }),
  )
}
