// What a second core gains a batch, and how its memory grows with the number of files.
// `npm run bench batch speed` and `npm run bench batch memory` run one half.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { measurePenroute, medians, ROOT, scratchFile, verdict } from './support/command.ts'

const ROUNDS = 3
const half = process.argv[2]

function batch(folder: string, ...flags: string[]): { ms: number; peakMb: number } {
  rmSync(scratchFile('out'), { recursive: true, force: true })
  return measurePenroute(['batch', folder, '-o', scratchFile('out'), ...flags])
}

function measureSpeed(): void {
  const drawings = join(ROOT, '../shared/drawings')
  const [oneMs, twoMs] = medians(
    ROUNDS,
    ['1', '2'].map((jobs) => () => batch(drawings, '--jobs', jobs).ms),
  )
  console.log(`../shared/drawings: ${(oneMs / 1000).toFixed(1)} s with --jobs 1, ${(twoMs / 1000).toFixed(1)} s with 2`)
  console.log(`  speed-up ${verdict(oneMs / twoMs, 'at least', 1.6)}`)
}

function copiesOfSamples(count: number): string {
  const samples = readdirSync(join(ROOT, 'samples'))
  const folder = scratchFile(String(count))
  mkdirSync(folder)
  for (let i = 0; i < count; i++) {
    const name = samples[i % samples.length]
    copyFileSync(join(ROOT, 'samples', name), join(folder, `${i}-${name}`))
  }
  return folder
}

function measureMemory(): void {
  const folders = [50, 500].map(copiesOfSamples)
  const [fewMb, manyMb] = medians(
    ROUNDS,
    folders.map((folder) => () => batch(folder, '--jobs', '2', '--effort', 'fast').peakMb),
  )
  console.log(
    `Copies of the samples, at fast: a peak of ${fewMb.toFixed(0)} MB for 50, ${manyMb.toFixed(0)} MB for 500`,
  )
  console.log(`  growth ${verdict(manyMb / fewMb, 'at most', 1.5)}`)
}

console.log(`Median of ${ROUNDS} fresh processes, on ${availableParallelism()} cores`)
if (half !== 'memory') measureSpeed()
if (half !== 'speed') measureMemory()
