import { createContext, type ReactNode, useEffect, useId, useRef, useState } from 'react'

/** Tells the dialog around it that what it asked about has been done. */
export const DoneContext = createContext<(isDone: boolean) => void>(() => {})

interface DialogProps {
  title: string
  /** Takes the place of a title that is a question, once that is settled. */
  doneTitle?: string
  /** Stands beside the text, or above it on a phone. */
  art?: ReactNode
  onClose: () => void
  children: ReactNode
}

/** A modal that is open for as long as it is rendered. The browser holds the focus in it, and gives it back after. */
export function Dialog({ title, doneTitle = title, art, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  const [isDone, setDone] = useState(false)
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
        <h2 id={titleId}>{isDone ? doneTitle : title}</h2>
        <DoneContext value={setDone}>{children}</DoneContext>
      </div>
    </dialog>
  )
}
