/** Why the queue does not move. Each passes without anything being lost. */
export const holds = {
  paused: 'Minting is paused.',
  'not-open-yet': 'Minting has not opened yet.',
  ended: "The season's minting has ended.",
  'season-not-current': 'Its season is no longer the current one.',
  'wrong-signer': "The server does not hold the key of the season's signer.",
  'needs-upgrade': 'The diamond needs the upgrade that adds batches.',
  'no-gas-money': 'The account that pays the gas has too little ether.',
  'fees-above-cap': "The chain's fees are above the server's cap.",
  'budget-spent': "The day's budget for gas is spent.",
  'node-down': "The chain's node does not answer.",
  refused: 'The chain or its node refuses the batch.',
  'no-sender': 'No server is sending.',
} as const

/** Every cause that a reward or a level can have, with a sentence that is fit for the public. */
export const causes = {
  ...holds,
  'voucher-live': 'The voucher for the earlier wallet has to expire first, which takes minutes.',
  'already-minted': 'This wallet has already minted this token.',
  'set-already-minted': 'This wallet has already minted another token of this set.',
  'receiver-failed': 'This wallet refused the token.',
  'token-taken': 'This token is one of a kind, and another wallet minted it first.',
  cancelled: 'This reward was cancelled.',
  'season-closed': 'Its season was closed before it was minted.',
  'not-onchain': "Its season's art is no longer in the chain.",
  'season-frozen': 'Its season was frozen before the level was reached.',
  'unknown-token': 'The token was burnt, or was never minted.',
} as const

export type Cause = keyof typeof causes

/** A cause that stops the queue. `note` adds what only the operator may read. */
export interface Hold {
  cause: keyof typeof holds
  note?: string | undefined
}
