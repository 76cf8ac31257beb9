import type { ReactNode } from 'react'
import type { ModuleName } from '../../../sdk/modules/live.js'
import { CreateMirror } from './create-mirror.js'

const purposes: Record<ModuleName, string> = {
  erc721: 'Seasons of tokens that are one of a kind, or of numbered editions.',
  bridge: 'Mirrors, in which a bridge mints the tokens of a collection on another chain.',
  onchain: 'Art that is kept in the chain, and grows by levels.',
  sales: 'Tokens for sale, by auction, allowlist or public sale.',
}

/** The modules of this release that the diamond has. */
export function Modules({ modules }: { modules: readonly ModuleName[] }): ReactNode {
  return (
    <section className="card stack tight" aria-label="Live modules">
      <h2>Live modules</h2>
      <ul className="lines rewards">
        {modules.map((name) => (
          <li key={name}>
            <div className="stack flush">
              <strong>{name}</strong>
              <small>{purposes[name]}</small>
            </div>
            {name === 'bridge' && <CreateMirror />}
          </li>
        ))}
      </ul>
    </section>
  )
}
