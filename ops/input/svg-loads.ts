/** Any element but a link, which loads nothing until it is followed. A quoted value may hold a `>`. */
const ELEMENT = /<(?!(?:\w+:)?a\s)[\w:?-]+\s(?:[^<>"']|"[^<"]*"|'[^<']*')*/g
const ATTRIBUTE = /\s(?:\w+:)?(?:href|src|srcset|poster|data)\s*=\s*["']([^"']*)/gi
const ANYWHERE = [
  /\burl\(\s*(?:["']|&quot;|&apos;|&#3[49];)?([^"')]*)/gi,
  /@import\s*["']([^"']*)/gi,
  /<!ENTITY\s[^<>]*?\b(?:SYSTEM|PUBLIC\s+["'][^"']*["'])\s+["']([^"']*)/g,
]

/** What an SVG would load from outside itself: images, scripts, styles, fonts and entities. */
export function outsideLoads(svg: string): string[] {
  const text = svg.replace(/<!--.*?-->/gs, '')
  const matches = [
    ...(text.match(ELEMENT) ?? []).flatMap((element) => [...element.matchAll(ATTRIBUTE)]),
    ...ANYWHERE.flatMap((place) => [...text.matchAll(place)]),
  ]
  return [...new Set(matches.map(([, link = '']) => link.trim()))].filter((link) => !/^($|#|data:)/i.test(link))
}
