/** Follows "Give its address." where a name is refused. It stands apart so that saying it loads no resolver. */
export const ENS_HINT = 'Or set STOA_ENS_RPC_URL to an RPC of Ethereum, where ENS lives.'
