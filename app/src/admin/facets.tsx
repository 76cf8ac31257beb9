import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import { readContract } from 'viem/actions'
import { formatCount } from '../../../sdk/format.js'
import { diamondAbi } from '../../../sdk/index.js'
import { useChain } from '../data/chain.js'
import { AddressText } from '../ui/address.js'
import { Loaded } from '../ui/loaded.js'

/** The functions of this release's facets, by selector. vite.config.ts fills it in. */
declare const KNOWN_FUNCTIONS: Record<Hex, { facet: string; signature: string } | undefined>
const known = KNOWN_FUNCTIONS

function facetName(selectors: readonly Hex[]): string {
  const names = new Set(selectors.flatMap((selector) => known[selector]?.facet ?? []))
  return [...names].join(', ') || 'Unknown facet'
}

export function Facets({ cutCount }: { cutCount: number }): ReactNode {
  const query = useChain(
    ['facets', cutCount],
    (client, { diamond }) => readContract(client, { address: diamond, abi: diamondAbi, functionName: 'facets' }),
    false,
  )
  return (
    <section className="card stack">
      <h2>Live facets</h2>
      <p className="quiet">
        After {formatCount(cutCount, 'cut')}. Names are matched by selector, and prove nothing about the code: for that,
        run <code>stoa upgrade verify</code>.
      </p>
      <Loaded query={query} label="Reading the facets">
        {(facets) => (
          <div className="facets">
            {facets.map(({ facetAddress, functionSelectors }) => (
              <details key={facetAddress}>
                <summary>
                  {facetName(functionSelectors)} <small>{formatCount(functionSelectors.length, 'function')}</small>
                </summary>
                <AddressText address={facetAddress} />
                <ul>
                  {functionSelectors.map((selector) => (
                    <li key={selector}>
                      <code className="quiet">{selector}</code>
                      <code>{known[selector]?.signature ?? 'Not in this release'}</code>
                    </li>
                  ))}
                </ul>
              </details>
            ))}
          </div>
        )}
      </Loaded>
    </section>
  )
}
