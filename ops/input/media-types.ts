/** A kind of file that a token can link to. An image goes in `image`, and the rest in `animation_url`. */
export interface MediaType {
  /** The one spelling that published files get. */
  extension: string
  mime: string
}

const TYPES: [extensions: string, mime: string][] = [
  ['png apng', 'image/png'],
  ['jpg jpeg jpe jfif', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['svg', 'image/svg+xml'],
  ['mp4 m4v', 'video/mp4'],
  ['mov', 'video/quicktime'],
  ['webm', 'video/webm'],
  ['ogv', 'video/ogg'],
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
  ['wav', 'audio/wav'],
  ['ogg oga', 'audio/ogg'],
]

/** The types by lower-case extension. */
export const MEDIA_TYPES: ReadonlyMap<string, MediaType> = new Map(
  TYPES.flatMap(([extensions, mime]) => {
    const spellings = extensions.split(' ')
    return spellings.map((spelling) => [spelling, { extension: spellings[0] as string, mime }] as const)
  }),
)

/** A file name's parts. The extension is in lower case, without its dot. */
export function splitName(name: string): { stem: string; extension: string } {
  const [, stem = name, extension = ''] = /^(.+)\.([a-z][a-z0-9]*)$/is.exec(name.trim()) ?? []
  return { stem: stem.trim(), extension: extension.toLowerCase() }
}

/** What a file's name says that it is. */
export function roleOf(name: string): 'image' | 'animation' | undefined {
  const type = MEDIA_TYPES.get(splitName(name).extension)
  return type && (type.mime.startsWith('image/') ? 'image' : 'animation')
}
