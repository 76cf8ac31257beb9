import { parseAppConfig } from '../sdk/app-config.js'
import { StoaError } from '../sdk/errors.js'
import { appHeaders, readBuiltApp } from './built-app.js'
import type { Context } from './context.js'
import { type Api, createApi } from './http/api.js'
import type { ServeOptions } from './settings.js'

const MAX_FILE_BYTES = 32_000_000

/** A URL that is only a host holds no key. */
function isBare(url: string): boolean {
  return url.replace(/(\/ipfs)?\/*$/, '') === new URL(url).origin
}

/** Lets the page read a local chain's store, which has no gateway of its own. */
function addLocalGateway(api: Api, { reader }: Context): void {
  api.get('/ipfs/*', async (c) => {
    const bytes = await reader?.read(`ipfs://${new URL(c.req.url).pathname.slice('/ipfs/'.length)}`, MAX_FILE_BYTES)
    if (!bytes) return c.notFound()
    // Browsers tell the other kinds of image by their bytes.
    const type = c.req.path.endsWith('.svg') ? 'image/svg+xml' : 'application/octet-stream'
    return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { 'content-type': type, 'content-security-policy': 'sandbox' })
  })
}

/** The web app at `/`, if there are an RPC and a gateway that a visitor's browser may be told of. */
export function siteRoutes(
  context: Context,
  { publicRpcUrl, gateway, walletconnectId }: ServeOptions,
): Api | undefined {
  const { chainId, diamond, fromBlock, local, rpcUrl } = context.chain
  const hasGateway = gateway ? isBare(gateway) : local
  if (publicRpcUrl && !hasGateway) {
    throw new StoaError(
      'The web app tells browsers its gateway, so --public-rpc-url needs a --gateway with no key in it.',
      {
        hint: 'Or host the app apart, with a config.json of its own.',
      },
    )
  }
  const shownRpc = publicRpcUrl || (local && isBare(rpcUrl) && rpcUrl)
  const files = shownRpc && hasGateway ? readBuiltApp() : undefined
  if (!files) return undefined

  const config = parseAppConfig({
    version: 1,
    chain: { id: chainId, name: local ? 'Local chain' : `Chain ${chainId}`, rpcUrl: shownRpc },
    diamond,
    fromBlock: Number(fromBlock),
    gateway: gateway || context.url,
    server: './',
    walletConnect: walletconnectId ? { projectId: walletconnectId } : undefined,
  })
  files.set('config.json', JSON.stringify(config))
  const api = createApi()
  if (!gateway) addLocalGateway(api, context)
  api.get('/*', (c) => {
    const name = c.req.path.slice(1) || 'index.html'
    const content = files.get(name)
    return content === undefined ? c.notFound() : c.body(content as string, 200, appHeaders(name))
  })
  return api
}
