// Seasons on chain: what storing costs beside a string, what reading costs at the limits, and that mints cost no more.
import { encodeFunctionData, stringToBytes } from 'viem'
import { foundry } from 'viem/chains'
import type { LocalStack } from '../../ops/local/stack.js'
import { MAX_TRANSACTION_GAS } from '../../sdk/chain/write.js'
import {
  airdrop,
  getStatus,
  packContent,
  raiseLevel,
  seasonAbi,
  sendCall,
  signLevel,
  uploadContent,
} from '../../sdk/index.js'
import {
  type Artwork,
  MAX_IMAGE_BYTES,
  MAX_MARKS,
  MAX_STAGES,
  MAX_TEXT_BYTES,
} from '../../sdk/modules/onchain/artwork.js'
import type { Content } from '../../sdk/modules/onchain/content-writer.js'
import { LEVEL_MARK } from '../../sdk/modules/onchain/format.js'
import { storeChunk } from '../../sdk/modules/onchain/publish.js'
import { type CreateSeason, deployBuilt, stoa } from './contenders.js'
import { comparedERC721 } from './erc721.js'
import { compared, DEADLINE, type Figures, gasOf, NOISE, settings, signer } from './scenarios.js'

const KILOBYTES = [10, 20, 64]
/** A longer string does not fit a transaction. */
const STRING_BYTES = 20 * 1024
const SHARE_OF_A_STRING = 0.4
const SAME_AS_ON_IPFS = [
  'First mint in a season',
  'Transfer to a new holder',
  "ERC-721: an account's first mint",
  'ERC-721: transfer to a new holder',
]

/** Path data of this many bytes, which no other label shares. */
function drawing(label: string, bytes: number, marks = 0): string {
  const start = Array.from({ length: marks }, (_, index) => `${label}${index}${LEVEL_MARK}`).join('')
  return `${start}${label}`.padEnd(bytes, 'M12 34.5c6 7-8 9 ')
}

function svg(text: string, level = 1): Artwork['images'][number] {
  return { level, file: 'art.svg', type: 'image/svg+xml', bytes: stringToBytes(text) }
}

function contentOf(tokens: Artwork[], name = 'Spring'): Content {
  return packContent({ firstId: 1, tokens, collection: { json: { name } }, description: { name } })
}

/** Ours counts all that a season of one such image stores, and the string only the image. */
async function storing(stack: LocalStack): Promise<{ ours: Figures; string: Figures }> {
  const client = stack.clientOf(0)
  const { abi, to } = await deployBuilt(client, 'StringStore')
  const [ours, string]: [Figures, Figures] = [{}, {}]
  for (const size of KILOBYTES) {
    const text = drawing(`${size}`, size * 1024)
    let [inCode, inString] = [0, 0]
    for (const chunk of contentOf([{ json: { name: 'Lotus' }, images: [svg(text)] }]).chunks) {
      inCode += gasOf(await storeChunk(client, { diamond: stack.diamond, chunk }))
    }
    for (let start = 0; start < text.length; start += STRING_BYTES) {
      const args = [size + start, text.slice(start, start + STRING_BYTES)]
      inString += gasOf(await sendCall(client, { to, data: encodeFunctionData({ abi, functionName: 'store', args }) }))
    }
    const row = `On chain: each stored KB, at ${size} KB`
    ours[row] = Math.ceil(inCode / size)
    string[row] = Math.ceil(inString / size)
  }
  return { ours, string }
}

/** Makes a season of these artworks, or else of plain ones. */
function onchain(stack: LocalStack, create: CreateSeason, tokens?: Artwork[]): CreateSeason {
  return async (given) => {
    const plain = Array.from({ length: given.tokenCount }, () => ({ json: {}, images: [svg('<svg/>')] }))
    // The location that it would have had makes its content its own.
    const content = contentOf(tokens ?? plain, given.baseUri)
    await uploadContent(stack.clientOf(0), { diamond: stack.diamond, content })
    return create({ ...given, baseUri: content.baseUri })
  }
}

/** Token 1 is usual. Token 2 is at every limit at once. */
async function reading(stack: LocalStack, create1155: CreateSeason, create721: CreateSeason): Promise<Figures> {
  const client = stack.clientOf(0)
  const later = Array.from({ length: MAX_STAGES - 1 }, (_, index) => svg('<svg/>', index + 3))
  const description = drawing('text', MAX_TEXT_BYTES - '{"description":""}'.length, MAX_MARKS)
  const tokens = [
    { json: { name: `Lotus ${LEVEL_MARK}` }, images: [svg(drawing('usual', 3 * 1024, 1))] },
    { json: { description }, images: [svg(drawing('largest', MAX_IMAGE_BYTES, MAX_MARKS)), ...later] },
  ]
  const { season } = await onchain(stack, create1155, tokens)(settings({ tokenCount: 2 }))
  const unique = (await onchain(stack, create721, tokens)(settings({ tokenCount: 2 }))).season
  const seasonId = (await getStatus(client, stack)).seasonCount
  await airdrop(client, { diamond: stack.diamond, seasonId, rows: [{ account: signer.address, id: 2 }] })

  // A view is sent as a transaction, whose receipt has its exact gas.
  const uri = async (id: bigint): Promise<number> =>
    gasOf(
      await sendCall(client, {
        to: season,
        data: encodeFunctionData({ abi: seasonAbi, functionName: 'uri', args: [id] }),
      }),
    )
  const raise = async (at: typeof season, id: number): Promise<number> =>
    gasOf(
      await raiseLevel(
        client,
        await signLevel(signer, { chainId: foundry.id, season: at, id, level: 2, deadline: DEADLINE }),
      ),
    )
  return {
    'On chain: uri of a 3 KB image': await uri(1n),
    'On chain: uri at the limits': await uri(2n),
    'On chain: raise a level, 3 KB image': await raise(season, 1),
    'On chain: raise a level, at the limits': await raise(season, 2),
    'On chain: raise a level, ERC-721': await raise(unique, 2),
  }
}

/** Needs the modules `erc721` and `onchain`. `onIpfs` are the figures that mints and transfers must equal. */
export async function onchainFigures(
  stack: LocalStack,
  onIpfs: Figures,
): Promise<Record<'ours' | 'string' | 'targets', Figures>> {
  const owner = stack.clientOf(0)
  const [create1155, create721] = [stoa(owner, stack.diamond), stoa(owner, stack.diamond, { editions: false })]
  const { ours, string } = await storing(stack)
  const targets: Figures = { 'On chain: raise a level, at the limits': MAX_TRANSACTION_GAS }
  for (const [row, gas] of Object.entries(string)) targets[row] = Math.floor(gas * SHARE_OF_A_STRING)
  Object.assign(ours, await reading(stack, create1155, create721))

  const same = {
    ...(await compared(stack, onchain(stack, create1155))),
    ...(await comparedERC721(stack, onchain(stack, create721), 'ERC-721')),
  }
  for (const row of SAME_AS_ON_IPFS) {
    ours[`On chain: ${row}`] = same[row] as number
    targets[`On chain: ${row}`] = (onIpfs[row] as number) + NOISE
  }
  return { ours, string, targets }
}
