import { StoaError } from '../../../../sdk/errors.js'
import { isWebUrl } from '../../../../sdk/url.js'
import type { Connection } from '../../../chain/connect.js'
import { hideSecret, hideUrlSecrets } from '../../../cli/secrets.js'
import { Etherscan } from './etherscan.js'
import type { Explorer } from './explorer.js'
import { Sourcify } from './sourcify.js'

/** The flags that name an explorer. */
export interface ExplorerOptions {
  explorer?: keyof typeof PUBLIC_URLS | undefined
  explorerUrl?: string | undefined
}

const PUBLIC_URLS = { sourcify: 'https://sourcify.dev/server', etherscan: 'https://api.etherscan.io/v2/api' }

function readKey(isNeeded: boolean): string | undefined {
  const key = process.env.STOA_EXPLORER_KEY?.trim() || undefined
  // An answer may quote it as it stood in the URL.
  if (key) for (const form of [key, encodeURIComponent(key)]) hideSecret(form)
  if (key || !isNeeded) return key
  throw new StoaError('Etherscan needs an API key.', {
    hint: 'Put it in STOA_EXPLORER_KEY, or use --explorer sourcify, which needs none.',
  })
}

/** The explorer that the flags name, if any. It sends no request. */
export function openExplorer(
  { explorer, explorerUrl }: ExplorerOptions,
  { chainId, local }: Pick<Connection, 'chainId' | 'local'>,
): Explorer | undefined {
  if (!explorer && explorerUrl !== undefined) throw new StoaError('--explorer-url needs --explorer, to say which API.')
  if (!explorer) return undefined
  const own = explorerUrl ?? (process.env.STOA_EXPLORER_URL || undefined)
  if (own === undefined && local) {
    throw new StoaError('This is a local chain, which no public explorer can see.', {
      hint: 'Leave out --explorer, or name one of your own with --explorer-url.',
    })
  }
  const url = own ?? PUBLIC_URLS[explorer]
  if (own) hideUrlSecrets(own)
  if (!isWebUrl(url) || new URL(url).username || new URL(url).password) {
    throw new StoaError('--explorer-url must be an http:// or https:// URL without a user name or password.')
  }
  return explorer === 'sourcify' ? new Sourcify({ url, chainId }) : new Etherscan({ url, chainId, key: readKey(!own) })
}
