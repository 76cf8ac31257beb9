// What each option of the SDK must be, by its name.
import { isAddress, isHex, maxUint256 } from 'viem'
import { seasonKinds } from '../chain/enums.js'
import { isWebUrl } from '../url.js'

/** What a value must be. */
export interface Rule {
  /** Ends the sentence "It must be …". */
  wanted: string
  holds: (value: never) => boolean
  /** The rule of each item of a list. */
  items?: Rule
  /** An object's own options, as in a signature. */
  fields?: string
  /** Gives the value in the form that the function needs. */
  convert?: (value: never) => unknown
}

const isText = (value: unknown): value is string => typeof value === 'string'
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null
const rule = (wanted: string, holds: (value: unknown) => boolean): Rule => ({ wanted, holds })
const listOf = (what: string, items: Rule): Rule => ({ ...rule(`a list of ${what}`, Array.isArray), items })
const having = (method: string, wanted: string): Rule =>
  rule(wanted, (value) => isObject(value) && typeof value[method] === 'function')

/** An object with these options. */
export const objectOf = (
  fields: string,
  wanted = `an object: { ${fields.replace(/:\w+/g, '').split(' ').join(', ')} }`,
): Rule => ({
  ...rule(wanted, isObject),
  fields,
})

const text = rule('a string', isText)
const flag = rule('true or false', (value) => typeof value === 'boolean')
const callback = rule('a function', (value) => typeof value === 'function')
const number = rule('a number', (value) => typeof value === 'number' && value >= 0)
const address = rule('an address', (value) => isText(value) && isAddress(value, { strict: false }))
const checksummed = rule(
  'an address, in lower case or with a right checksum',
  (value) => isText(value) && isAddress(value),
)
const bytes = rule('hex that starts with 0x', (value) => isHex(value))
const hash = rule('32 bytes in hex', (value) => isHex(value) && value.length === 66)
const url = rule('an http:// or https:// URL', (value) => isText(value) && isWebUrl(value))
/** A database often gives a bigint or a string of digits. */
const whole = rule('a whole number from zero up', (value) =>
  isText(value)
    ? /^(\d+|0x[\da-f]+)$/i.test(value)
    : (typeof value === 'bigint' || Number.isInteger(value)) && Number(value) >= 0,
)
/** A mirror has ids that a number has rounded by the time it gets here. */
const id = rule(
  'a whole number from zero up (past 2^53, a bigint or digits)',
  (value) =>
    whole.holds(value as never) &&
    (typeof value === 'number' ? Number.isSafeInteger(value) : BigInt(value as string) <= maxUint256),
)
const big: Rule = { ...whole, convert: BigInt }
const small: Rule = { ...whole, convert: Number }
/** Inside a list nothing is converted, so these take only the type that is computed with. */
const integer = rule('a whole number from zero up', (value) => Number.isSafeInteger(value) && Number(value) >= 0)
const wei = rule('wei as a bigint, such as parseEther gives', (value) => typeof value === 'bigint' && value >= 0n)
const oneOf = (...words: string[]): Rule =>
  rule(`one of ${words.join(', ')}`, (value) => words.includes(value as string))
const each = (names: string, shared: Rule): Record<string, Rule> =>
  Object.fromEntries(names.split(' ').map((name) => [name, shared]))

const stage = objectOf(
  'opens:integer closes:integer price:wei endPrice:wei? steps:integer? perAccount:integer? allowlistRoot?',
)

/** The rules. A signature can name another for an option: `to:whole`. */
export const rules: Readonly<Record<string, Rule>> = {
  ...each('address diamond season safe timelock', address),
  ...each('account from to operator newOwner receiver signer minter', checksummed),
  ...each('whole amount edition chainId deadline opens closes bps nonce firstId lastId tokenCount operation', whole),
  ...each('blockNumber fromBlock gas spareGas value', big),
  ...each('text name symbol baseUri secret location uri code apiKey', text),
  ...each('flag approved paused', flag),
  ...each('number now hooks', number),
  ...each('hash root allowlistRoot', hash),
  ...each('data signature', bytes),
  ...each('onProgress onSent fetch read', callback),
  ...each('small seasonId', small),
  url,
  id,
  kind: oneOf(...seasonKinds),
  appUrl: rule('a whole URL', (value) => URL.canParse(String(value))),
  object: rule('an object', isObject),
  server: objectOf('url timeoutMs:number? fetch?'),
  role: oneOf('operator', 'guardian'),
  rule: oneOf('open', 'voucher', 'allowlist'),
  ...each('ids remaining', listOf('token ids', whole)),
  proof: listOf('hashes', hash),
  rows: listOf('{ account, id }', objectOf('account id')),
  tokens: listOf('{ id, amount }', objectOf('id amount?')),
  calls: listOf('{ to, data }', objectOf('to:address data')),
  entries: listOf('{ account, ids }', objectOf('account:address ids')),
  sets: listOf('{ from, to }', objectOf('from:whole to:whole')),
  set: objectOf('from:whole to:whole', "one of the season's sets, such as { from: 5, to: 8 }"),
  royalty: objectOf('receiver bps'),
  settings: objectOf(
    'name symbol baseUri firstId tokenCount rule kind? signer? allowlistRoot? opens? closes? transferable:flag? royalty? sets?',
  ),
  octets: rule('a Uint8Array', (value) => value instanceof Uint8Array),
  picture: objectOf('file:text type:text bytes:octets'),
  pictures: listOf('{ level, file, type, bytes }', objectOf('level:integer file:text type:text bytes:octets')),
  artworks: listOf('{ json, images }', objectOf('json:object images:pictures')),
  collection: objectOf('json:object logo:picture? banner:picture?'),
  content: rule('what packContent gives', (value) => isObject(value) && Array.isArray(value.chunks)),
  anyReader: rule(
    'what gatewayReader gives, or undefined',
    (value) => value === undefined || (isObject(value) && 'read' in value),
  ),
  integer,
  wei,
  accounts: listOf('addresses', checksummed),
  payees: listOf('{ account, bps }', objectOf('account bps:integer')),
  stage,
  stages: listOf('stages', stage),
  offer: objectOf('ids:sets'),
  terms: objectOf('ids:sets maxSold:small? stages'),
  sale: objectOf('ids:sets maxSold:small? stages sold:small', 'what getSale gives'),
  voucher: objectOf('chainId season account:address ids deadline signature', 'a voucher'),
  allowlist: rule(
    'what buildAllowlist or parseAllowlist gives',
    (value) => isObject(value) && Array.isArray(value.values),
  ),
  receipt: rule("a transaction's receipt", (value) => isObject(value) && Array.isArray(value.logs)),
  folder: objectOf('baseUri firstId tokenCount', 'what inspectMetadata gives'),
  client: having('request', 'a viem client'),
  wallet: rule(
    'a viem client with an account',
    (value) => isObject(value) && isObject(value.account) && 'request' in value,
  ),
  signingAccount: having('signTypedData', 'a viem account, such as privateKeyToAccount gives'),
  reader: having('read', 'what gatewayReader gives'),
}
