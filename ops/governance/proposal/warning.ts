/** A reason not to sign a proposal before it is explained. */
export interface Warning {
  code:
    | 'wrong-chain'
    | 'checksum'
    | 'no-diamond'
    | 'safe'
    | 'nonce'
    | 'batch'
    | 'delegatecall'
    | 'value'
    | 'unknown-target'
    | 'unknown-function'
    | 'misleading-encoding'
    | 'unknown-code'
    | 'unplanned-cut'
    | 'stale-cut'
    | 'unguarded-cut'
    | 'removal'
    | 'module-needed'
    | 'owner-change'
    | 'payee-change'
    | 'sale-change'
    | 'minter-change'
    | 'safe-change'
    | 'timelock-change'
    | 'would-fail'
  message: string
}
