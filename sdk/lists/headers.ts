// What the names of columns mean.

/** What a column's name says that it holds. */
export type Role =
  | 'account'
  /** A form's question, or a longer name with such a word in it. */
  | 'account-like'
  /** An account that is not the one to give to. */
  | 'other-account'
  | 'contract'
  | 'token-type'
  | 'ids'
  | 'amount'
  | 'balance'
  | 'included'
  | 'excluded'
  | 'status'

const ROLES: [RegExp, Role][] = [
  [/^(token|nft|asset|currency|collection)(contract)?addr(ess)?$|contract/, 'contract'],
  [/^(from|sender|operator|referr(er|al|edby)|invite(r|dby)|creator|deployer)(wallet)?(address)?$/, 'other-account'],
  [/^(eth|ethereum|evm|wallet|holder|owner|recipient|receiver|account|user|to)?addr(ess(es)?)?$/, 'account'],
  [/^(account|wallet|recipient|receiver|holder|owner|to)s?$/, 'account'],
  [/^(token|nft)?ids?$|^tokens?$|^(token|nft)(number|no)s?$/, 'ids'],
  [/^(token)?(type|standard)$/, 'token-type'],
  [/^(token|nft)?(balance|holdings?|held|owned)/, 'balance'],
  [/amount|quantity|^(qty|value|count|units|copies|allocation|allowance|spots|limit)$/, 'amount'],
  [/^(max|num(ber)?(of)?)(claimable|mint|token|nft)|^(mint|token|nft)(count|limit)$|^custommintlimit/, 'amount'],
  [/^(is)?(approved|eligible|allowed|(allow|white)listed|included?|selected|winner|valid)$/, 'included'],
  [/^(is)?(banned|blocked|sybil|excluded?|rejected|deleted|revoked|removed)(at)?$/, 'excluded'],
  [/^(approval)?status$/, 'status'],
  [/^(?!.*(mail|ipaddress)).*(wallet|address)/, 'account-like'],
]

/** A name with only its letters and digits. */
export function headerKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]+/gu, '')
}

/** The role that a name gives its column, if it is a known one. */
export function roleOf(name: string): Role | undefined {
  const key = headerKey(name.slice(0, 300))
  return ROLES.find(([pattern]) => pattern.test(key))?.[1]
}
