import { type ReactNode, useMemo } from 'react'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import type { MetadataFolder, Problem } from '../../../sdk/index.js'
import { idsOf } from '../../../sdk/metadata/ids.js'
import { formatProblem } from '../../../sdk/problems.js'
import { TokenCard } from '../tokens/token-card.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { Paged } from '../ui/paged.js'
import { tokensText } from './season-facts.js'
import { SeasonForm } from './season-form.js'
import { SAMPLE_SIZE, useFolderCheck } from './use-folder-check.js'

function ProblemList({ problems, blocking }: { problems: Problem[]; blocking?: boolean }): ReactNode {
  if (problems.length === 0) return null
  const count = formatCount(problems.length, blocking ? 'problem' : 'warning')
  return (
    <Notice tone={blocking ? 'bad' : 'warning'}>
      <strong>{blocking ? `${count} to fix before this can be a season` : count}</strong>
      <Paged items={[...new Set(problems.map(formatProblem))]} label={count}>
        {(lines) => (
          <ul className="problems">
            {lines.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        )}
      </Paged>
    </Notice>
  )
}

/** A folder's tokens, sets and problems. Creating is offered once a sample of it has been read back. */
export function FolderPreview({ folder }: { folder: MetadataFolder }): ReactNode {
  const ids = useMemo(() => idsOf(folder), [folder])
  const check = useFolderCheck(folder)
  const problems = [...folder.problems, ...check.problems]
  const progress = `${formatNumber(check.read)} of ${formatNumber(folder.tokenCount)}`
  const unchecked =
    check.stage === 'sampled' && problems.length === 0
      ? `A sample of ${SAMPLE_SIZE} tokens is sound. You can go on, but a fault in another token shows only when all have been read: ${progress} so far.`
      : undefined
  return (
    <>
      <section className="stack">
        <div className="heading ruled">
          <h2>{folder.name ?? 'Unnamed folder'}</h2>
          <p className="quiet">{tokensText(folder)}</p>
        </div>
        {folder.description && <p className="prose">{folder.description}</p>}
        {check.stage !== 'done' && !check.error && (
          <Waiting>{unchecked ?? `Checking the tokens and their images: ${progress}`}</Waiting>
        )}
        {check.error ? <Failure error={check.error} retry={check.refetch} /> : null}
        {check.stage === 'done' && problems.length === 0 && (
          <Notice tone="good">Every token’s JSON keeps to the standard, and every image is there.</Notice>
        )}
        <ProblemList problems={problems} blocking />
        <ProblemList problems={folder.warnings} />
        <TokenGrid
          ids={ids}
          label="the folder’s tokens"
          card={(id) => <TokenCard key={id} token={{ source: folder, id }} />}
        />
        {folder.sets.length > 0 && (
          <ul className="row" aria-label="Sets">
            {folder.sets.map(({ name, from, to }) => (
              <li key={`${from} ${to} ${name}`} className="badge">
                {name} set: ids {from} to {to}
              </li>
            ))}
          </ul>
        )}
      </section>
      {problems.length === 0 && (
        <SeasonForm folder={folder} checked={check.stage !== 'sampling'} unchecked={unchecked} />
      )}
    </>
  )
}
