import type { ReactNode } from 'react'

interface ChoiceProps<Option> {
  label: string
  options: readonly Option[]
  value: Option
  onChange: (option: Option) => void
}

/** A row of buttons of which one is on. */
export function Choice<Option extends string>({ label, options, value, onChange }: ChoiceProps<Option>): ReactNode {
  return (
    <fieldset className="choice" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
        </button>
      ))}
    </fieldset>
  )
}
