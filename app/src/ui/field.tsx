import { type ComponentProps, type ReactNode, useId } from 'react'

interface FieldProps extends ComponentProps<'input'> {
  label: string
  help?: string | undefined
  /** Shown in place of the help. */
  fault?: string | undefined
}

export function Field({ label, help, fault, ...input }: FieldProps): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        aria-describedby={`${id}-help`}
        aria-invalid={fault !== undefined}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        {...input}
      />
      <small id={`${id}-help`} className={fault ? 'fault' : undefined} aria-live="polite">
        {fault ?? help}
      </small>
    </div>
  )
}
