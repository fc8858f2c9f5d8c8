// What a second core gains a batch, and how its memory grows with the number of files.
// `npm run bench batch speed [EFFORT]` and `npm run bench batch memory` run one half.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { measurePenroute, medians, ROOT, scratchFile, verdict, type Usage } from './support/command.ts'

const ROUNDS = 5
const [half, effort = 'normal'] = process.argv.slice(2)

function batch(folder: string, ...flags: string[]): Usage {
  rmSync(scratchFile('out'), { recursive: true, force: true })
  return measurePenroute(['batch', folder, '-o', scratchFile('out'), ...flags])
}

function measureSpeed(): void {
  const timeWith = (jobs: string) => (): number => {
    const { ms, cpuMs } = batch(join(ROOT, '../shared/drawings'), '--jobs', jobs, '--effort', effort)
    console.log(`  --jobs ${jobs}: ${(ms / 1000).toFixed(1)} s, with ${(cpuMs / ms).toFixed(2)} cores busy`)
    return ms
  }
  const [oneMs, twoMs] = medians(ROUNDS, ['1', '2'].map(timeWith))
  console.log(
    `../shared/drawings at ${effort}: ${(oneMs / 1000).toFixed(1)} s with --jobs 1, ${(twoMs / 1000).toFixed(1)} s with 2`,
  )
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
