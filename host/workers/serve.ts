import {
  buffersToMove,
  packError,
  unpackError,
  type Assignment,
  type HelpReply,
  type TaskContext,
  type WorkerMessage,
} from './protocol.ts'
import type { RouteTask } from '../../core/route/options.ts'

const PROGRESS_INTERVAL_MS = 40

export type TaskTable = Record<string, (input: never, context: TaskContext) => unknown>

/** The worker's side of the pool: runs the assigned task, and answers on the assignment's port. */
export async function serve(tasks: TaskTable, assignment: Assignment): Promise<void> {
  const { name, input, port } = assignment
  try {
    const value = await tasks[name](input as never, contextFor(assignment))
    port.postMessage({ type: 'done', outcome: { value } } satisfies WorkerMessage, buffersToMove(value))
  } catch (error) {
    port.postMessage({ type: 'done', outcome: { error: packError(error) } } satisfies WorkerMessage)
  }
}

function contextFor({ port, stopFlag, mayUseHelpers }: Assignment): TaskContext {
  const post = (message: WorkerMessage): void => port.postMessage(message)

  const waiting = new Map<number, (outcome: HelpReply['outcome']) => void>()
  let requests = 0
  port.on('message', ({ id, outcome }: HelpReply) => {
    waiting.get(id)?.(outcome)
    waiting.delete(id)
  })
  const runElsewhere = (task: RouteTask): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.set(requests, (outcome) =>
        'error' in outcome ? reject(unpackError(outcome.error)) : resolve(outcome.value),
      )
      post({ type: 'help', id: requests++, task })
    })

  let reportedAt = -Infinity
  return {
    onProgress(share) {
      if (share < 1 && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return
      reportedAt = performance.now()
      post({ type: 'progress', share })
    },
    shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
    send: (message) => post({ type: 'message', message }),
    runElsewhere: mayUseHelpers ? runElsewhere : undefined,
  }
}
