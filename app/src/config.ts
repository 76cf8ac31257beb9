import { createContext, use } from 'react'
import { type AppConfig, parseAppConfig } from '../../sdk/index.js'
import { fetchJson } from './data/json.js'

export const DEFAULT_RELAY = 'wss://relay.walletconnect.org'

/** Has the browser itself refuse every host that the config does not name. */
function restrictHosts(config: AppConfig): void {
  const { chain, gateway, server, ensRpcUrl, walletConnect, allowlists = {}, saleAllowlists = {} } = config
  const lists = [...Object.values(allowlists), ...Object.values(saleAllowlists).flat()]
  const origins = (...urls: (string | undefined)[]): string =>
    urls.flatMap((url) => (url ? new URL(url, location.href).origin : [])).join(' ')
  const relay = walletConnect && (walletConnect.relayUrl ?? DEFAULT_RELAY)
  const { protocol, host } = new URL(gateway)
  // Many gateways redirect to a subdomain for each CID.
  const gateways = `${origins(gateway)} ${protocol}//*.ipfs.${host}`
  const policy = document.createElement('meta')
  policy.httpEquiv = 'Content-Security-Policy'
  policy.content = [
    "default-src 'self'",
    `connect-src 'self' ${gateways} ${origins(chain.rpcUrl, server, ensRpcUrl, relay, ...lists)}`,
    `img-src 'self' data: ${gateways} ${origins(server)}`,
    `media-src 'self' ${gateways}`,
    // A long .xlsx list is unpacked in a worker.
    'worker-src blob:',
    "object-src 'none'",
    "base-uri 'none'",
  ].join('; ')
  document.head.append(policy)
}

/** Reads the `config.json` beside the page, and holds the page to its hosts. */
export async function loadConfig(): Promise<AppConfig> {
  const config = parseAppConfig(await fetchJson('config.json'))
  restrictHosts(config)
  return { ...config, server: config.server && new URL(config.server, location.href).href }
}

export const ConfigContext = createContext<AppConfig | undefined>(undefined)

export function useAppConfig(): AppConfig {
  const config = use(ConfigContext)
  if (!config) throw new Error('useAppConfig needs a ConfigContext above it.')
  return config
}
