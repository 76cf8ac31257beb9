import { type ReactNode, useState } from 'react'

/** Copies a link to one of the site's pages. */
export function CopyLink({ link }: { link: string }): ReactNode {
  const [label, setLabel] = useState('Copy link')
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(new URL(link, location.href).href)
      setLabel('Link copied')
    } catch {
      setLabel('Copy it from the address bar')
    }
  }
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {label}
    </button>
  )
}
