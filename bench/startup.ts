// How long small commands take, against an empty script. `npm run bench startup NODE` measures another Node.
import { writeFileSync } from 'node:fs'
import { medians, PENROUTE, scratchFile, timeNode, verdict } from './support/command.ts'

const ROUNDS = 21
const node = process.argv[2]

function fileWith(name: string, text: string): string {
  writeFileSync(scratchFile(name), text)
  return scratchFile(name)
}

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">
  <g fill="none" style="stroke:#036"><circle cx="50" cy="50" r="30"/><path d="M10 10C40 0 60 40 90 10"/></g></svg>`
const commands = {
  'an empty script': [fileWith('empty.js', '')],
  '--help': [PENROUTE, '--help'],
  'stat of a small SVG': [PENROUTE, 'stat', fileWith('small.svg', SVG)],
  'stat of a small HPGL': [PENROUTE, 'stat', fileWith('small.hpgl', 'IN;SP1;PU400,400;PD800,400,800,800;CI200;PU;')],
}

const times = medians(
  ROUNDS,
  Object.values(commands).map((args) => () => timeNode(args, node).ms),
)
console.log(`Median of ${ROUNDS} fresh processes`)
Object.keys(commands).forEach((name, i) => {
  const ratio = i > 0 ? verdict(times[i] / times[0], 'at most', 4) : ''
  console.log(`${name.padEnd(22)}${times[i].toFixed(0).padStart(5)} ms   ${ratio}`)
})
