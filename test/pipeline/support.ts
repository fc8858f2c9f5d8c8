import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { onTestFinished } from 'vitest'
import { ensureBuilt } from '../../scripts/setup/build.mjs'

export const ROOT = join(import.meta.dirname, '../..')

export const svg = (body, width = 100, height = 100) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" fill="none" stroke="black">${body}</svg>`

export const bytesOf = (text) => new TextEncoder().encode(text)
export const textOf = (bytes) => new TextDecoder().decode(bytes)

/** Three 10 mm lines down the left edge, in a poor order. */
export const LINES = svg('<path d="M0 40H10M0 0H10M0 20H10"/>')

export const THREE_PENS = svg(
  '<path stroke="red" d="M10 10H20"/><path stroke="green" d="M10 20H30"/><path stroke="blue" d="M10 30H40"/>',
)

/** Short dashes all over the page, the same for the same arguments. */
export function dashes(count, colors = ['black']) {
  let state = count
  const random = () => ((state = (state * 48271) % 2147483647) / 2147483647) * 98
  const dash = () => `M${random().toFixed(3)} ${random().toFixed(3)}l.2 ${(random() / 200).toFixed(3)}`
  return svg(
    colors.map((color) => `<path stroke="${color}" d="${Array.from({ length: count }, dash).join('')}"/>`).join(''),
  )
}

/** A folder with these files, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'penroute-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort()

export function start(program, args, options = {}) {
  const child = spawn(program, args, options)
  // Its folder is removed next, so it must have stopped writing.
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit')
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
  const finished = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })))
  return { child, output, finished }
}

let built
/** Starts the built command in a folder, with that folder's own project library. */
export async function startPenroute(cwd, args, env = {}) {
  await (built ??= ensureBuilt(['cli']))
  const words = typeof args === 'string' ? args.split(' ') : args
  return start(process.execPath, [join(ROOT, 'dist/cli.cjs'), ...words], {
    cwd,
    env: { ...process.env, PENROUTE_LIBRARY: join(cwd, 'data/library.sqlite'), ...env },
  })
}

export const penroute = async (cwd, args, env) => (await startPenroute(cwd, args, env)).finished
