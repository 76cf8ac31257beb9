// Ponder fetches the rows that the next blocks need in one statement, with an `or` for each key. Postgres takes time by
// the square of their number to plan that: seconds for a few blocks of full batches, on PGlite.

/** Where a statement enters a driver: PGlite takes its text, and `pg` an object. */
export interface Driver {
  query(statement: string | { text: string }, ...rest: unknown[]): unknown
}

const KEY = String.raw`\((?:[\w".]+ = \$\d+ and )+[\w".]+ = \$\d+\)`
const BY_KEYS = new RegExp(String.raw`^(select [\w", ]+ from [\w".]+ where )\((${KEY}(?: or ${KEY})+)\)$`)
const KEYS_AT_ONCE = 25

/** The same rows from a union of short look-ups, since no key comes twice. Any other statement stays as it is. */
function inParts(text: string): string {
  const [, select, anyKey] = BY_KEYS.exec(text) ?? []
  if (!anyKey) return text
  const keys = anyKey.split(' or ')
  // A union nests one level for each part, and the parser's stack is small.
  const size = Math.max(KEYS_AT_ONCE, Math.ceil(Math.sqrt(keys.length)))
  const parts: string[] = []
  while (keys.length > 0) parts.push(select + keys.splice(0, size).join(' or '))
  return parts.join(' union all ')
}

/** Makes a driver of Ponder's plan such a statement in parts. */
export function splitPrefetches(driver: Driver): void {
  const query = driver.query.bind(driver)
  driver.query = (statement, ...rest) =>
    query(typeof statement === 'string' ? inParts(statement) : { ...statement, text: inParts(statement.text) }, ...rest)
}
