import { base36 } from 'multiformats/bases/base36'
import { CID } from 'multiformats/cid'
import { StoaError } from '../errors.js'
import { quote } from '../format.js'
import { isDataImage } from './data-uri.js'

/** A CID, and the names that lead down from it. */
export interface IpfsPath {
  cid: string
  names: string[]
}

function toPath(text: string): IpfsPath | undefined {
  const [root = '', ...rest] = text.split('/').filter(Boolean)
  try {
    const cid = CID.parse(root.startsWith('B') ? root.toLowerCase() : root, root[0] === 'k' ? base36 : undefined)
    const names = rest.map(decodeURIComponent)
    if (names.some((name) => name === '.' || name === '..' || name.includes('/'))) return undefined
    // Parsing remembers the spelling. Decoding forgets it, which leaves one spelling for each CID.
    return { cid: CID.decode(cid.bytes).toString(), names }
  } catch {
    return undefined
  }
}

/** The parts of an `ipfs://` link, or nothing if it is not one. */
export function parseIpfsUri(uri: string): IpfsPath | undefined {
  const match = /^ipfs:\/\/([^?#]+)/.exec(uri)
  return match?.[1] ? toPath(match[1]) : undefined
}

/** The `ipfs://` link of a path, with no slash at its end. */
function formatIpfsUri({ cid, names }: IpfsPath): string {
  return `ipfs://${[cid, ...names.map(encodeURIComponent)].join('/')}`
}

function findPath(text: string): IpfsPath | undefined {
  const bare = text
    .trim()
    .replace(/^["'<“‘]+|["'>”’]+$/g, '')
    .replace(/[?#].*$/s, '')
  const subdomain = /^(?:https?:\/\/)?([a-z0-9]+)\.ipfs\.[^/]+(.*)$/i.exec(bare)
  const inSubdomain = subdomain && toPath(`${subdomain[1]}${subdomain[2]}`)
  if (inSubdomain) return inSubdomain
  // `./ipfs/<cid>` and `/srv/ipfs/<cid>` are folders on a disk.
  return toPath(bare.replace(/^(?:ipfs:\/*(?:ipfs\/)?|(?:dweb:)?\/?ipfs\/|(?:https?:\/\/|\w)[^\s]*?\/ipfs\/)/i, ''))
}

/** Whether the text is meant as a place on the network, valid or not, and not as a folder on a disk. */
export function looksLikeIpfsLocation(text: string): boolean {
  return /^\s*["'<]?(ip[fn]s:|https?:|dweb:|\/ip[fn]s\/|(Qm|baf)\w{30,})/i.test(text) || findPath(text) !== undefined
}

/**
 * Turns the location of a metadata folder, in any usual spelling, into `ipfs://<cid>[/path]/`. It takes a bare CID,
 * `ipfs://…`, `/ipfs/…` and gateway URLs. The link of a JSON file in the folder stands for the folder.
 */
export function parseIpfsLocation(text: string): string {
  const path = findPath(text)
  if (!path) {
    const isName = /ipns[:/.]/i.test(text)
    throw new StoaError(`${quote(text.trim().replace(/\?.*$|(?<=\/\/)[^/]*@/gs, ''))} is not an IPFS location.`, {
      hint: isName
        ? 'An IPNS name can be pointed elsewhere later. Give the CID that it points to now.'
        : 'Give a whole CID, ipfs://<cid>/ or a gateway URL such as https://<host>/ipfs/<cid>/.',
    })
  }
  if (/^(\d+|\{id\}|season|collection)\.json$|^\{id\}$/.test(path.names.at(-1) ?? '')) path.names.pop()
  return `${formatIpfsUri(path)}/`
}

/** Where a gateway serves an `ipfs://` link. A `data:` image stays as it is. Any other link gives nothing, so the result is safe in an `<img>`. */
export function gatewayUrl(gateway: string, uri: string): string | undefined {
  if (isDataImage(uri)) return uri
  const path = parseIpfsUri(uri)
  if (!path) return undefined
  const [base = '', query] = gateway.split('?')
  const address = `${base.replace(/(\/+ipfs)?\/*$/, '')}/ipfs/${formatIpfsUri(path).slice('ipfs://'.length)}`
  return query ? `${address}?${query}` : address
}
