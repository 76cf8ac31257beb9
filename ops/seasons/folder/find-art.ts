import { quote } from '../../../sdk/format.js'
import { parseIpfsUri } from '../../../sdk/metadata/location.js'
import { controlFault } from '../../../sdk/metadata/names.js'
import type { Findings } from '../../input/findings.js'
import type { Entry } from '../../input/folder.js'
import { roleOf } from '../../input/media-types.js'
import { parseId } from '../../input/text.js'
import { type Draft, warnOnce } from './draft.js'
import { type FileIndex, lastName, stemKey } from './file-index.js'
import { idInName } from './number-images.js'

const LINK = /^(ipfs|https?|ar):\/\//i
const UNPUBLISHED = /\.(glb|gltf|html?|pdf|flac|aac|avi|mkv)$/i

/** A draft's image, or why it has none. Nothing if that was reported already. */
export function findImage({ id, image, stem }: Draft, images: FileIndex): Entry | string | undefined {
  const isLink = stem !== undefined
  const named = image === undefined ? undefined : images.find(isLink || LINK.test(image) ? lastName(image) : image)
  if (typeof named === 'object') return named
  if (!isLink && named) return roleOf(image ?? '') === 'animation' ? `${quote(image)} belongs in animation_url.` : named
  if (id === null) return undefined
  const key = stem ?? id?.toString()
  const [match, ...others] = key ? images.withStem(key) : []
  if (others.length > 0) return `has more than one image: ${[match, ...others].map((entry) => entry?.file).join(', ')}.`
  return match ?? (key ? `has no image: none is named ${quote(key)}.` : 'names no image.')
}

/** The video or audio that a draft names, or else the one with its image's name. */
export function findAnimation(
  draft: Draft,
  image: Entry,
  animations: FileIndex,
  art: FileIndex,
  findings: Findings,
): Entry | string | undefined {
  const { animation, stem } = draft
  if (animation === undefined) return animations.withStem(stemKey(image.name))[0]
  const isIpfs = parseIpfsUri(animation) !== undefined
  const name = stem === undefined ? animation : lastName(animation)
  // With no extension, the end of a link could as well be an image's name.
  const found = (LINK.test(animation) && !roleOf(name) ? animations : art).find(name)
  if (typeof found === 'object') return found
  if (isIpfs) return animation
  const isWeb = /^https?:/i.test(animation)
  const message = isWeb
    ? `${quote(animation)} could go away. Put the file in the folder, or give an ipfs:// link.`
    : UNPUBLISHED.test(name)
      ? `${quote(animation)} is of a kind that a build does not publish. Pin it yourself, and give its ipfs:// link.`
      : found
  findings.problems.push({ ...draft.at('animation_url'), message })
  return undefined
}

/** Reports what a token says of itself that does not fit the id and image that it got. */
export function checkJoin(
  { at, claimed, image: link, stem, fields }: Draft,
  id: number,
  image: Entry,
  findings: Findings,
): void {
  if (claimed !== undefined && claimed !== id) {
    const message = `says that its id is ${claimed}, but it is token ${id}. Name each file by its id.`
    warnOnce(findings, 'claimed id', () => ({ ...at('id'), message }))
  }
  const linked = stem !== undefined && link ? parseId(stemKey(lastName(link))) : undefined
  if (linked !== undefined && linked !== idInName(image)) {
    const message = `${quote(link)} is not in the folder, so it gets ${image.file}. Check the contact sheet.`
    findings.warnings.push({ ...at('image'), message })
  }
  if (!fields.name && controlFault(image.name))
    findings.problems.push({ file: image.file, message: "has a control character in its name, which is the token's." })
}
