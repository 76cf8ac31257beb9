import type { ReactNode } from 'react'
import { explainError } from '../../../sdk/index.js'

interface NoticeProps {
  tone?: 'plain' | 'good' | 'warning' | 'bad'
  action?: ReactNode
  children: ReactNode
}

export function Notice({ tone = 'plain', action, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <div>{children}</div>
      {action}
    </div>
  )
}

export function RetryButton({ onClick }: { onClick: () => unknown }): ReactNode {
  return (
    <button type="button" onClick={() => onClick()}>
      Try again
    </button>
  )
}

/** An error's cause, and what to do next. */
export function Failure({ error, retry }: { error: unknown; retry?: () => unknown }): ReactNode {
  const { message, hint } = explainError(error)
  return (
    <Notice tone="bad" action={retry && <RetryButton onClick={retry} />}>
      {message} {hint}
    </Notice>
  )
}
