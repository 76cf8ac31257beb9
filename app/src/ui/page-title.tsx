import { type ReactNode, useEffect } from 'react'

interface PageTitleProps {
  title: string
  eyebrow?: string
  actions?: ReactNode
  children?: ReactNode
}

/** A page's heading, which also names the browser's tab. */
export function PageTitle({ title, eyebrow, actions, children }: PageTitleProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · Stoa Seasons`
    return () => {
      document.title = 'Stoa Seasons'
    }
  }, [title])
  return (
    <div className="heading">
      <div>
        {eyebrow && <p className="eyebrow">{eyebrow}</p>}
        <h1>{title}</h1>
        {children && <p className="lead">{children}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  )
}
