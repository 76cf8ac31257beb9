import type { ReactNode } from 'react'
import { useAppConfig } from '../config.js'
import { links } from '../routes.js'
import { PageTitle } from '../ui/page-title.js'

const pages = { Seasons: links.admin, Activity: links.activity, Rewards: links.rewards }

/** The heading of one of the panel's pages, and the way to the others, which need a server. */
export function AdminTitle({ title, actions }: { title: keyof typeof pages; actions?: ReactNode }): ReactNode {
  const { server } = useAppConfig()
  return (
    <>
      {server && (
        <nav className="choice" aria-label="Admin">
          {Object.entries(pages).map(([label, href]) => (
            <a key={label} className="button" href={href} aria-current={label === title ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
      )}
      <PageTitle eyebrow="Admin" title={title} actions={actions} />
    </>
  )
}

export function NeedsServer(): ReactNode {
  return (
    <p className="empty">
      This page needs <code>stoa serve</code>. Name it as <code>server</code> in config.json.
    </p>
  )
}
