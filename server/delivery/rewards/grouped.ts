/**
 * Runs jobs in groups of up to `size`, one group at a time: those that come meanwhile make the next. So a lone job waits
 * for nothing, and under load many share one commit. `run` answers for each of its jobs, in order.
 */
export function grouped<Job, Answer>(
  size: number,
  run: (jobs: Job[]) => Promise<Answer[]>,
): (job: Job) => Promise<Answer> {
  const waiting: { job: Job; resolve: (answer: Answer) => void; reject: (error: unknown) => void }[] = []
  let isRunning = false

  async function runNext(): Promise<void> {
    const group = waiting.splice(0, size)
    try {
      const answers = await run(group.map(({ job }) => job))
      for (const [index, { resolve }] of group.entries()) resolve(answers[index] as Answer)
    } catch (error) {
      for (const { reject } of group) reject(error)
    }
    isRunning = waiting.length > 0
    if (isRunning) setImmediate(runNext)
  }

  return (job) =>
    new Promise((resolve, reject) => {
      waiting.push({ job, resolve, reject })
      if (!isRunning) setImmediate(runNext)
      isRunning = true
    })
}
