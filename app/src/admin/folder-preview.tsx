import { type ReactNode, useMemo, useState } from 'react'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { type MetadataFolder, type Problem, verifyMetadata } from '../../../sdk/index.js'
import { idsOf } from '../../../sdk/metadata/ids.js'
import { formatProblem } from '../../../sdk/problems.js'
import { useIpfs } from '../data/metadata.js'
import { TokenCard } from '../tokens/token-card.js'
import { TokenGrid } from '../tokens/token-grid.js'
import { Waiting } from '../ui/loaded.js'
import { Failure, Notice } from '../ui/notice.js'
import { Paged } from '../ui/paged.js'
import { tokensText } from './season-facts.js'
import { SeasonForm } from './season-form.js'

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

const PROGRESS_STEP = 50

/** A folder's tokens, sets and problems. Creating is offered once every token has been read back. */
export function FolderPreview({ folder }: { folder: MetadataFolder }): ReactNode {
  const ids = useMemo(() => idsOf(folder), [folder])
  const [checked, setChecked] = useState(0)
  const check = useIpfs(['verify', folder.baseUri], (reader, signal) =>
    verifyMetadata(reader, folder, { signal, onProgress: (done) => setChecked(done - (done % PROGRESS_STEP)) }),
  )
  const problems = [...folder.problems, ...(check.data?.problems ?? [])]
  const sound = check.isSuccess && problems.length === 0
  return (
    <>
      <section className="stack">
        <div className="heading ruled">
          <h2>{folder.name ?? 'Unnamed folder'}</h2>
          <p className="quiet">{tokensText(folder)}</p>
        </div>
        {folder.description && <p className="prose">{folder.description}</p>}
        {check.isPending && (
          <Waiting>
            Checking every token and image: {formatNumber(checked)} of {formatNumber(folder.tokenCount)}
          </Waiting>
        )}
        {check.error && <Failure error={check.error} retry={check.refetch} />}
        {sound && <Notice tone="good">Every token’s JSON keeps to the standard, and every image is there.</Notice>}
        <ProblemList problems={problems} blocking />
        <ProblemList problems={folder.warnings} />
        <TokenGrid
          ids={ids}
          label="the folder’s tokens"
          card={(id) => <TokenCard key={id} source={folder} id={id} />}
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
      {problems.length === 0 && <SeasonForm folder={folder} checked={sound} />}
    </>
  )
}
