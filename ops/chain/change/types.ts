import type { Address, TransactionReceipt } from 'viem'
import type { PendingOperation } from '../../../sdk/governance/timelock.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { DiamondConnection } from '../diamond.js'
import type { GasCall, Sender } from '../sender.js'
import type { CodeNamer } from './name-contracts.js'

/** A diamond, and the means to change it. */
export interface Writer extends DiamondConnection {
  /** The key's account, or the Safe. A Safe may still act through a timelock, depending on the call. */
  from: Address
  /** Absent with `--safe`, which needs no key. */
  sender: Sender | undefined
  options: WriteOptions
}

/** Something to do on chain. */
export interface Change {
  /** An imperative sentence: `Pause every season.` More lines may follow it. */
  summary: string
  /** In order. Each is a transaction of its own. */
  calls: readonly GasCall[]
  /** The timelock's operation that holds these calls already. A proposal then only executes it. */
  scheduled?: PendingOperation | undefined
  /** Names the facets and the init in a proposal of a cut, which takes the build. */
  nameCode?: CodeNamer | undefined
  /** Called as each is mined. */
  onReceipt?: ((receipt: TransactionReceipt, index: number) => void) | undefined
}

/** What became of a {@link Change}. */
export interface Outcome {
  status: 'sent' | 'proposed' | 'dry-run'
  /** One a call if they were sent, else none. */
  receipts: TransactionReceipt[]
  /** Fields for the command's JSON: `status`, and `transactions` or `safeTxHash` and `proposals`. */
  json: Record<string, unknown>
  /** Lines for the command's text. */
  text: string
}
