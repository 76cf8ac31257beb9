import { ApolloProvider } from '@apollo/client/react'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { WagmiProvider } from 'wagmi'
import { createNames, NamesContext } from './accounts/names.js'
import { ConfigContext, loadConfig } from './config.js'
import { createReader, ReaderContext } from './data/metadata.js'
import { createIndexClient } from './indexed/client.js'
import { Shell } from './shell.js'
import { Failure } from './ui/notice.js'
import { createWagmiConfig } from './wallet/wagmi.js'
import './styles/base.css'
import './styles/controls.css'
import './styles/layout.css'
import './styles/tokens.css'
import './styles/rewards.css'
import './styles/admin.css'

const root = createRoot(document.getElementById('root') as HTMLElement, {
  onCaughtError: (error) => reportError(error),
})

// viem and the gateway reader retry by themselves. A local chain answers even when the browser is offline.
const queries = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
})

try {
  const config = await loadConfig()
  const index = createIndexClient(config.server)
  const wagmi = createWagmiConfig(config)
  root.render(
    <StrictMode>
      <ConfigContext value={config}>
        <WagmiProvider config={wagmi}>
          <QueryClientProvider client={queries}>
            <ApolloProvider client={index}>
              <NamesContext value={createNames(config, index)}>
                <ReaderContext value={createReader(config, wagmi.getClient())}>
                  <Shell />
                </ReaderContext>
              </NamesContext>
            </ApolloProvider>
          </QueryClientProvider>
        </WagmiProvider>
      </ConfigContext>
    </StrictMode>,
  )
} catch (error) {
  root.render(
    <main className="page narrow">
      <h1>This site is not set up yet</h1>
      <Failure error={error} />
      <p className="quiet">It needs a config.json beside index.html that names a chain, a diamond and a gateway.</p>
    </main>,
  )
}
