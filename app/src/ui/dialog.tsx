import { type ReactNode, useEffect, useId, useRef } from 'react'

interface DialogProps {
  title: string
  /** Stands beside the text, or above it on a phone. */
  art?: ReactNode
  onClose: () => void
  children: ReactNode
}

/** A modal that is open for as long as it is rendered. The browser holds the focus in it, and gives it back after. */
export function Dialog({ title, art, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog
      ref={dialog}
      className={art ? 'with-art' : undefined}
      aria-labelledby={titleId}
      closedby="any"
      // React hands a nested dialog's close event up to this one.
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <button type="button" className="close" aria-label="Close" onClick={() => dialog.current?.close()}>
        ×
      </button>
      {art}
      <div className="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
      </div>
    </dialog>
  )
}
