import { hideUrlSecrets } from '../../ops/cli/secrets.js'
import { gatewayReader } from '../../sdk/metadata/gateway.js'
import type { IpfsReader } from '../../sdk/metadata/reader.js'

const MAX_REDIRECTS = 3

/** Many gateways send `/ipfs/<cid>` on to `<cid>.ipfs.<their host>`. */
function isSameGateway(gateway: URL, target: URL): boolean {
  return target.protocol === gateway.protocol && target.host.replace(/^[a-z0-9]+\.ipfs\./, '') === gateway.host
}

/** A reader that follows no redirect away from its gateway, and gives up while a visitor still waits. */
export function openGateway(url: string): IpfsReader {
  hideUrlSecrets(url)
  const fetchWithin: typeof fetch = async (address, init) => {
    let target = new URL(String(address))
    for (let hops = 0; ; hops++) {
      const response = await fetch(target, { ...init, redirect: 'manual' })
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location')
      if (!location || hops === MAX_REDIRECTS) return response
      target = new URL(location, target)
      if (!isSameGateway(new URL(url), target)) return response
      await response.body?.cancel()
    }
  }
  return gatewayReader({ url, fetch: fetchWithin, timeoutMs: 10_000, attempts: 2 })
}
