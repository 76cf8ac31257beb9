import { type ReactNode, useState } from 'react'

/** Copies a link, which may be to one of the site's pages. Where the browser refuses, it shows the link. */
export function CopyLink({ link, label = 'Copy link' }: { link: string; label?: string }): ReactNode {
  const [outcome, setOutcome] = useState<'copied' | 'refused'>()
  const { href } = new URL(link, location.href)
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(href)
      setOutcome('copied')
    } catch {
      setOutcome('refused')
    }
  }
  if (outcome === 'refused') return <code className="whole">{href}</code>
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {outcome ? 'Link copied' : label}
    </button>
  )
}

/** Hands a link to the device's own way of sharing, or else copies it. */
export function ShareLink({ link }: { link: string }): ReactNode {
  const [canShare, setCanShare] = useState('share' in navigator)
  if (!canShare) return <CopyLink link={link} label="Share" />
  const share = (): Promise<void> =>
    navigator
      .share({ url: new URL(link, location.href).href })
      .catch((error: Error) => setCanShare(error.name === 'AbortError'))
  return (
    <button type="button" onClick={share}>
      Share
    </button>
  )
}
