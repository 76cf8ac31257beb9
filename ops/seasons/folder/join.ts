import { type IdRange, rangeOfIds } from '../../../sdk/metadata/ids.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { roleOf } from '../../input/media-types.js'
import type { Draft } from './draft.js'
import { FileIndex } from './file-index.js'
import { checkJoin, findAnimation, findImage } from './find-art.js'
import { idInName, numberImages } from './number-images.js'

/** A token with its art. */
export interface Token extends Pick<Draft, 'at' | 'fields' | 'extras'> {
  id: number
  image: Entry
  /** A file, or an `ipfs://` link that was given. */
  animation: Entry | string | undefined
}

/** A season's tokens, by rising id. */
export interface Tokens extends IdRange {
  tokens: Token[]
  /** Whether the ids were given out in the natural order of the images' names. */
  inOrder: boolean
}

/** What there is to join. */
export interface JoinInput {
  /** Nothing if the season has images alone. */
  drafts: Draft[] | undefined
  art: Entry[]
  /** Images with another use, which need not be tokens. */
  spare: (Entry | undefined)[]
  /** The table or folder that the ids come from, for messages. */
  source: string
}

/** Pairs each draft with its art, by file name or id and never by position, and checks that the ids form a range. */
export function joinTokens({ drafts, art, spare, source }: JoinInput, findings: Findings): Tokens {
  const images = art.filter(({ name }) => roleOf(name) === 'image')
  const [all, imageIndex] = [new FileIndex(art), new FileIndex(images)]
  const animations = new FileIndex(art.filter(({ name }) => roleOf(name) === 'animation'))

  const pairs: { draft: Draft; image: Entry | undefined }[] = drafts
    ? drafts.map((draft) => {
        const found = findImage(draft, imageIndex)
        if (typeof found !== 'string') return { draft, image: found }
        findings.problems.push({ ...draft.at(draft.image ? 'image' : 'id'), message: found })
        return { draft, image: undefined }
      })
    : images
        .filter((image) => !spare.includes(image) || idInName(image) !== undefined)
        .map((image) => ({ draft: { at: () => ({ file: image.file }), fields: { attributes: [] } }, image }))

  const unnumbered = pairs.flatMap(({ draft, image }) => (draft.id === undefined && image ? [image] : []))
  // Images that are shared cannot number their tokens.
  const byRow =
    unnumbered.length > new Set(unnumbered).size && pairs.every(({ draft }) => draft.id === undefined && !draft.stem)
  if (byRow) {
    const message =
      'gives no ids, and its tokens share images, so ids follow its order, from 0. A tokenID gives others.'
    findings.warnings.push({ file: pairs[0]?.draft.at('id').file ?? source, message })
  }
  const numbering = numberImages(byRow ? [] : unnumbered, findings)
  const tokens: Token[] = []
  const taken = new Map<number, Draft>()
  const used = new Set<unknown>(spare)
  for (const [index, { draft, image }] of pairs.entries()) {
    const id = byRow ? index : ((draft.id === undefined ? image && numbering.ids.get(image) : draft.id) ?? undefined)
    const animation = image && findAnimation(draft, image, animations, all, findings)
    used.add(image).add(animation)
    if (id === undefined) continue
    const earlier = taken.get(id)?.at('id')
    if (earlier) {
      const place = earlier.file === draft.at('id').file ? `row ${earlier.row}` : earlier.file
      findings.problems.push({ ...draft.at('id'), message: `id ${id} is a duplicate: ${place} has it too.` })
      continue
    }
    taken.set(id, draft)
    if (!image) continue
    checkJoin(draft, id, image, findings)
    tokens.push({ id, image, animation, at: draft.at, fields: draft.fields, extras: draft.extras })
  }

  for (const { file, name } of art.filter((entry) => !used.has(entry))) {
    const message =
      roleOf(name) === 'image'
        ? `has no ${/\/$|json$/i.test(source) ? 'JSON' : 'row'} in ${source}.`
        : 'belongs to no token. Video and audio need an image of the same name, or a place in animation_url.'
    findings.problems.push({ file, message })
  }
  for (const { file } of images.filter((image) => !drafts && numbering.inOrder && !numbering.ids.has(image))) {
    findings.warnings.push({
      file,
      message: "is the collection's image or banner, so it is not a token. Give the collection a copy if it should be.",
    })
  }
  const { faults, ...range } = rangeOfIds(taken.keys())
  findings.problems.push(...faults.map((message) => ({ file: source, message })))
  return { ...range, tokens: tokens.sort((a, b) => a.id - b.id), inOrder: numbering.inOrder }
}
