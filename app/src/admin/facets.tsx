import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import { readContract } from 'viem/actions'
import { formatCount } from '../../../sdk/format.js'
import { diamondAbi } from '../../../sdk/index.js'
import type { ModuleName } from '../../../sdk/modules/live.js'
import { type Overview, useChain } from '../data/chain.js'
import { AddressText } from '../ui/address.js'
import { Loaded } from '../ui/loaded.js'

interface KnownFacet {
  name: string
  module?: ModuleName
  functions: Record<Hex, string | undefined>
}

/** This release's facets, those of modules first. vite.config.ts fills it in. */
declare const KNOWN_FACETS: KnownFacet[]
const known = KNOWN_FACETS

/** A module's facet may take over a function of another, so the closest fit names it. */
function facetName(selectors: readonly Hex[], modules: readonly ModuleName[]): string {
  const candidates = known.filter(({ module }) => !module || modules.includes(module))
  const size = ({ functions }: KnownFacet): number => Object.keys(functions).length
  const [closest] = candidates
    .filter(({ functions }) => selectors.every((selector) => functions[selector]))
    .sort((a, b) => size(a) - size(b))
  const partial = selectors.flatMap(
    (selector) => candidates.findLast(({ functions }) => functions[selector])?.name ?? [],
  )
  return closest?.name ?? ([...new Set(partial)].join(', ') || 'Unknown facet')
}

function signatureOf(selector: Hex): string {
  return known.find(({ functions }) => functions[selector])?.functions[selector] ?? 'Not in this release'
}

export function Facets({ overview: { cutCount, modules } }: { overview: Overview }): ReactNode {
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
                  {facetName(functionSelectors, modules)}{' '}
                  <small>{formatCount(functionSelectors.length, 'function')}</small>
                </summary>
                <AddressText address={facetAddress} />
                <ul>
                  {functionSelectors.map((selector) => (
                    <li key={selector}>
                      <code className="quiet">{selector}</code>
                      <code>{signatureOf(selector)}</code>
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
