import { formatNumber, quote } from '../format.js'
import { MAX_TOKENS } from '../limits.js'
import { type IdRange, rangeOfIds, tokenFile } from './ids.js'
import { listFolder } from './list-folder.js'
import { exists, type IpfsReader } from './reader.js'

type Has = (name: string) => Promise<boolean>

/** How far past a missing id to look for more, where the folder cannot be listed. */
const LOOK_AHEAD = [1, 2, 3, 4, 5, 6, 7, 8, 16, 32, 64, 128]

/** Names to ask for, to tell what an unlistable folder without tokens holds. */
const TELLTALES = ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.svg', '']
  .map((extension) => `1${extension}`)
  .concat('01.json', '001.json', '0001.json', 'metadata/1.json', 'json/1.json')

async function filter<Item>(items: readonly Item[], test: (item: Item) => Promise<boolean>): Promise<Item[]> {
  const passed = await Promise.all(items.map(test))
  return items.filter((_, index) => passed[index])
}

/** The highest id from a known one on, by doubling and halving. */
async function searchLastId(has: Has, known: number): Promise<number> {
  let last = known
  let step = 1
  while (last <= MAX_TOKENS && (await has(tokenFile(last + step)))) {
    last += step
    step *= 2
  }
  for (step /= 2; step >= 1; step /= 2) if (await has(tokenFile(last + step))) last += step
  const [further] = await filter(LOOK_AHEAD, (ahead) => has(tokenFile(last + 1 + ahead)))
  return further === undefined || last > MAX_TOKENS ? last : searchLastId(has, last + 1 + further)
}

function whyNoTokens(names: readonly string[]): string {
  const find = (pattern: RegExp): string | undefined => names.find((name) => pattern.test(name))
  const inner = find(/^(metadata|json)(\/|$)/)?.split('/')[0]
  const misnamed = find(/^\d+(\.json)?$/i)
  const image = find(/\.(png|jpe?g|gif|webp|svg)$/i)
  if (inner) return `has its tokens one folder down. Add ${inner}/ to the location.`
  if (misnamed) {
    return `has a file named ${quote(misnamed)}, but a season asks for "${Number.parseInt(misnamed, 10)}.json". Publish it with \`stoa season build\`, which renames the files.`
  }
  if (image) {
    return `is the images' folder (it holds ${quote(image)}). Give the location of the metadata folder, which holds 1.json.`
  }
  return 'was not found, or holds neither 0.json nor 1.json. Check the CID, and that it is pinned.'
}

/**
 * Finds the ids in a folder of `<id>.json` files. It lists the folder, which shows every gap. Where the reader cannot,
 * it searches for the last id, and gaps show when the tokens are verified.
 */
export async function findIds(
  reader: IpfsReader,
  baseUri: string,
  signal?: AbortSignal,
): Promise<IdRange & { faults: string[]; listed: boolean }> {
  const has: Has = (name) => exists(reader, `${baseUri}${name}`, signal)
  const names = await listFolder(reader, baseUri, signal)
  const ids = names
    ? names.filter((name) => /^(0|[1-9]\d*)\.json$/.test(name)).map((name) => Number.parseInt(name, 10))
    : await filter([0, 1], (id) => has(tokenFile(id)))
  const listed = names !== undefined
  const [lowest] = ids
  if (lowest === undefined) {
    return { firstId: 1, tokenCount: 0, listed, faults: [whyNoTokens(names ?? (await filter(TELLTALES, has)))] }
  }

  const range = rangeOfIds(ids)
  if (!listed) range.tokenCount = (await searchLastId(has, lowest)) - range.firstId + 1
  const padded = names?.find((name) => /^0\d+\.json$/.test(name))
  if (padded && range.faults.length > 0) range.faults.unshift(whyNoTokens([padded]))
  if (range.tokenCount <= MAX_TOKENS) return { ...range, listed }
  const tooMany = `has ids past the limit of ${formatNumber(MAX_TOKENS)} tokens a season.`
  return { ...range, tokenCount: 0, listed, faults: [tooMany, ...range.faults] }
}
