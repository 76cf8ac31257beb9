import type { ReactNode } from 'react'

/** A few labelled numbers, set large. */
export function Figures({ figures }: { figures: Record<string, string> }): ReactNode {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )
}
