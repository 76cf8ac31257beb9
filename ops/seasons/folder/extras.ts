import { isRecord } from '../../../sdk/stored.js'
import { roleOf } from '../../input/media-types.js'
import { keyOf } from '../../input/text.js'

const FILE_NAME =
  /\.(glb|gltf|vrm|fbx|obj|stl|usdz|vox|html?|pdf|json|txt|zip|psd|bmp|tiff?|avif|hei[cf]|flac|aac|avi|mkv)$/i
const LINK_KEY = /(uri|url|src|href|path|file)s?$/i

/** Whether text points to something that stays behind when the metadata is published. */
function isStaleLink(text: string, key: string): boolean {
  if (text.startsWith('ipfs://') || roleOf(text)) return true
  if (/^[a-z][a-z\d+.-]+:/i.test(text)) return /^(file|blob):/i.test(text)
  const path = text.replace(/\?.*$/s, '')
  if (/^(www\.|[\w-]+\.(com|org|net|io|xyz|app|art)(\/|$))/i.test(path)) return false
  if (LINK_KEY.test(key)) return /^[./\\]|\.[a-z]\w{1,4}$/i.test(path)
  return !/\s/.test(path) && (FILE_NAME.test(path) || roleOf(path) !== undefined)
}

/** Whether a field outside the standard holds, at any depth, a link that would lead nowhere. */
export function hasStaleLink(value: unknown, key: string): boolean {
  if (typeof value === 'string') return isStaleLink(value, key)
  if (Array.isArray(value)) return value.some((item) => hasStaleLink(item, key))
  return isRecord(value) && Object.entries(value).some(([name, item]) => hasStaleLink(item, name))
}

/** Keys outside the standard, each with the field that it was probably meant as. */
const MEANT_AS: [RegExp, string][] = [
  [/^(traits?|attribute|attrs|atributes|properties|features)$/, 'attributes'],
  [/^(title|tokenname)$/, 'name'],
  [/^desc?$|^d[ei]sc?r/, 'description'],
  [/^ext.*(url|link|uri)$/, 'external_url'],
  [/^(animation|video)(uri|url)?$/, 'animation_url'],
]

/** What a person should know of a field that is passed on, given the token's other fields. Nothing for most. */
export function doubtOf(key: string, json: Record<string, unknown>): string | undefined {
  if (keyOf(key) === 'sellerfeebasispoints' && json[key])
    return 'is passed on, but sets no royalty. "royalty" in season.json does.'
  // Metaplex has `properties` for other things than traits.
  if (isRecord(json[key]) && ('creators' in json[key] || 'files' in json[key])) return undefined
  const meant = MEANT_AS.find(([pattern]) => pattern.test(keyOf(key)))?.[1]
  const given = meant && json[meant]
  if (!meant || !json[key] || (Array.isArray(given) ? given.length > 0 : given)) return undefined
  return `is passed on, but is outside the standard, so it may not be shown. Did you mean ${meant}?`
}
