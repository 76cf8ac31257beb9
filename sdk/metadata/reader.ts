import { StoaError } from '../errors.js'
import { parseDataUri } from './data-uri.js'

/** Somewhere to read IPFS content from. Both methods give nothing for what is not there, and throw if they cannot tell. */
export interface IpfsReader {
  /** For messages: `the gateway at https://example.org`. It holds no secret. */
  name: string
  /** The start of the file at an `ipfs://` link: at most `limit` bytes. */
  read(uri: string, limit: number, signal?: AbortSignal): Promise<Uint8Array | undefined>
  /** One raw block. Folders are listed from these. */
  block(cid: string, signal?: AbortSignal): Promise<Uint8Array | undefined>
}

/** The gateway or node gave no usable answer. That says nothing about the content. */
export class GatewayError extends StoaError {
  override name = 'GatewayError'
}

/** The largest JSON file that is read from IPFS. */
export const MAX_JSON_BYTES = 1_000_000

/** A JSON file's value, or why it has none. */
export type JsonFile = { value: unknown } | { fault: string; missing: boolean }

/** Reads a JSON file, or a `data:` URI, as strictly as wallets do. */
export async function readJson(reader: IpfsReader, uri: string, signal?: AbortSignal): Promise<JsonFile> {
  const isData = /^data:/i.test(uri)
  const bytes = isData ? parseDataUri(uri)?.bytes : await reader.read(uri, MAX_JSON_BYTES + 1, signal)
  if (!bytes && isData) return { fault: 'is damaged.', missing: false }
  if (!bytes) return { fault: 'was not found.', missing: true }
  if (bytes.length > MAX_JSON_BYTES) return { fault: 'is larger than 1 MB.', missing: false }
  try {
    return { value: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)) }
  } catch {
    return { fault: 'is not valid JSON in UTF-8.', missing: false }
  }
}

/** Whether there is a file at the link. */
export async function exists(reader: IpfsReader, uri: string, signal?: AbortSignal): Promise<boolean> {
  return (await reader.read(uri, 1, signal)) !== undefined
}
