import { StoaError } from '../../sdk/errors.js'
import { gatewayReader } from '../../sdk/metadata/gateway.js'
import { parseIpfsLocation, parseIpfsUri } from '../../sdk/metadata/location.js'
import type { IpfsReader } from '../../sdk/metadata/reader.js'
import { isWebUrl } from '../../sdk/url.js'
import type { IpfsOptions } from '../cli/ipfs-options.js'
import { hideSecret, hideUrlSecrets } from '../cli/secrets.js'
import { parseSeconds } from '../input/flag-values.js'
import { KuboTarget } from './kubo.js'
import { PinataTarget } from './pinata.js'
import { LOCAL_GATEWAY_HEADER, LocalStore } from './store.js'
import type { IpfsTarget } from './target.js'

const REAL_TARGETS = 'Give --ipfs with a Kubo RPC URL or "pinata".'

function localOnly(): StoaError {
  return new StoaError('The local IPFS store is for local chains only: no wallet could read from it.', {
    hint: REAL_TARGETS,
  })
}

/** The target that the flags name. The local store is the default on a local chain, and is refused on any other. */
export function openTarget({ ipfs, store }: IpfsOptions, localChain: boolean): IpfsTarget {
  if (!ipfs && !localChain) {
    throw new StoaError('This is not a local chain, so the local IPFS store cannot hold its art.', {
      hint: REAL_TARGETS,
    })
  }
  if (!ipfs || ipfs.toLowerCase() === 'local') {
    if (!localChain) throw localOnly()
    return new LocalStore(store)
  }
  const token = process.env.STOA_IPFS_TOKEN?.trim().replace(/^Bearer +/i, '') || undefined
  hideSecret(token)
  if (token && !/^[\x21-\x7e]+$/.test(token)) throw new StoaError('STOA_IPFS_TOKEN has a space or a line break in it.')
  if (ipfs.toLowerCase() === 'pinata') {
    if (!token) throw new StoaError('Pinata needs a token.', { hint: 'Put its JWT in STOA_IPFS_TOKEN.' })
    const { STOA_PINATA_URL: url, STOA_PINATA_WAIT: seconds } = process.env
    if (url && !isWebUrl(url)) throw new StoaError('STOA_PINATA_URL must be an http:// or https:// URL.')
    const waitMs = seconds ? parseSeconds(seconds, 'STOA_PINATA_WAIT') : undefined
    return new PinataTarget({ token, url: url || undefined, waitMs })
  }
  hideUrlSecrets(ipfs)
  if (isWebUrl(ipfs)) return new KuboTarget(ipfs, { token })
  throw new StoaError('--ipfs must be "local", "pinata" or the URL of a Kubo RPC, such as http://127.0.0.1:5001.')
}

async function openGateway(url: string, localChain: boolean): Promise<IpfsReader> {
  hideUrlSecrets(url)
  const reader = gatewayReader({ url })
  if (!localChain && /^(127\.|localhost$|\[::1\]$)/.test(new URL(url).hostname)) {
    const reply = await fetch(url, { method: 'OPTIONS', signal: AbortSignal.timeout(5000) }).catch(() => undefined)
    if (reply?.headers.has(LOCAL_GATEWAY_HEADER)) throw localOnly()
  }
  return reader
}

/** The gateway in a location that was given as a gateway's URL. */
function gatewayIn(location: string): string | undefined {
  if (!isWebUrl(location)) return undefined
  const { origin, pathname, search } = new URL(location)
  const inSubdomain = /\/\/\w{46,}\.ipfs\./
  const base = inSubdomain.test(origin) ? origin.replace(inSubdomain, '//') : `${origin}${pathname.split('/ipfs/')[0]}`
  return `${base}${search}`
}

/**
 * What to read through: `--gateway`, else the target. A `location` that is a gateway's URL is read there, unless the
 * flags say otherwise or the local store has it. No public gateway is a default.
 */
export async function openReader(options: IpfsOptions, localChain: boolean, location?: string): Promise<IpfsReader> {
  if (options.gateway) return openGateway(options.gateway, localChain)
  const own = options.ipfs || localChain ? openTarget(options, localChain).reader : undefined
  const named = location && gatewayIn(location.trim())
  if (named && !(options.ipfs && own)) {
    const root = parseIpfsUri(parseIpfsLocation(location))?.cid ?? ''
    if (!(await own?.block(root))) return openGateway(named, localChain)
  }
  if (own) return own
  throw new StoaError('There is no IPFS gateway to read the metadata back through.', {
    hint: "Give --gateway with your pinning service's gateway, or --ipfs with a Kubo RPC URL.",
  })
}
