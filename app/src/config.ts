import { createContext, use } from 'react'
import { type AppConfig, parseAppConfig, StoaError } from '../../sdk/index.js'

/** Fetches a JSON file that the site's host publishes. */
export async function fetchJson(url: string): Promise<unknown> {
  const response = await fetch(url, { cache: 'no-cache' }).catch((cause) => {
    throw new StoaError(`${url} cannot be reached.`, { cause })
  })
  if (!response.ok) throw new StoaError(`${url} cannot be loaded: the server answered HTTP ${response.status}.`)
  return response.json().catch((cause) => {
    throw new StoaError(`${url} is not valid JSON.`, { cause })
  })
}

/** Has the browser itself refuse every host that the config does not name. */
function restrictHosts({ chain, gateway, allowlists = {} }: AppConfig): void {
  const origin = (url: string): string => new URL(url, location.href).origin
  const { protocol, host } = new URL(gateway)
  // Many gateways redirect to a subdomain for each CID.
  const gateways = `${origin(gateway)} ${protocol}//*.ipfs.${host}`
  const policy = document.createElement('meta')
  policy.httpEquiv = 'Content-Security-Policy'
  policy.content = [
    "default-src 'self'",
    `connect-src 'self' ${gateways} ${[chain.rpcUrl, ...Object.values(allowlists)].map(origin).join(' ')}`,
    `img-src 'self' data: ${gateways}`,
    "object-src 'none'",
    "base-uri 'none'",
  ].join('; ')
  document.head.append(policy)
}

/** Reads the `config.json` beside the page, and holds the page to its hosts. */
export async function loadConfig(): Promise<AppConfig> {
  const config = parseAppConfig(await fetchJson('config.json'))
  restrictHosts(config)
  return config
}

export const ConfigContext = createContext<AppConfig | undefined>(undefined)

export function useAppConfig(): AppConfig {
  const config = use(ConfigContext)
  if (!config) throw new Error('useAppConfig needs a ConfigContext above it.')
  return config
}
