import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as library from '../../core/index.ts'
import { ensureBuilt } from '../../scripts/setup/build.mjs'
import { dashes, folderWith, LINES, penroute, ROOT, start, svg, textOf, THREE_PENS } from './support.ts'

const { optimize, read, route, solve, strokesFrom, write } = library
const points = async (bytes) => {
  const { layers, originMm } = (await read(bytes)).drawing
  return [...layers[0].strokes.coords].map((mm, i) => Math.round(40 * (mm - originMm[i % 2]) * (i % 2 ? -1 : 1)) + 0)
}

test('the surface stays as it was released', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'METHODS',
    'UsageError',
    'optimize',
    'read',
    'route',
    'solve',
    'strokesFrom',
    'write',
  ])
})

test('the command, the whole job and its three stages give the same bytes', async () => {
  const source = dashes(100, ['red', 'blue'])
  const options = { format: 'gcode', paper: 'a5', fit: true, rotateDeg: 30, effort: 'fast' }
  const [{ bytes }] = (await optimize(source, options)).files
  const routed = await route((await read(source, options)).drawing, options)
  expect(write(routed.drawing, options)[0].bytes).toEqual(bytes)

  const folder = folderWith({ 'in.svg': source })
  await penroute(folder, 'optimize in.svg -o out.nc --paper a5 --fit --rotate 30 --effort fast')
  expect(readFileSync(join(folder, 'out.nc'), 'utf8')).toBe(textOf(bytes))
})

test('text is taken as it is, whatever encoding it declares', async () => {
  const layer =
    '<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="grün"><path d="M0 0H1"/></g>'
  const { drawing } = await read(`<?xml version="1.0" encoding="ISO-8859-1"?>${svg(layer)}`)
  expect(drawing.layers[0].name).toBe('grün')
})

test('a drawing made in code is routed, and a broken one is refused', async () => {
  const drawingOf = (lines) => ({
    pageMm: [50, 50],
    layers: [{ name: 'a', color: '#000000', strokeWidthMm: 0.3, strokes: strokesFrom(lines) }],
  })
  expect(
    (
      await optimize(
        drawingOf([
          [10, 0, 20, 0],
          [0, 0, 10, 0],
        ]),
      )
    ).after,
  ).toMatchObject({ strokes: 1, travelMm: 20 })
  await expect(optimize(drawingOf([[0, 0, NaN, 1]]))).rejects.toThrow(library.InputError)
  await expect(optimize(LINES, { margin: 5 })).rejects.toThrow('margin is not a setting')
})

test('solve gives a tour by default, and a matching by a matching method', async () => {
  const corners = [0, 0, 4, 3, 4, 0, 0, 3]
  expect(await solve(corners)).toMatchObject({ kind: 'tour', cost: 14 })
  expect(await solve(corners, { method: 'exact' })).toMatchObject({ kind: 'matching', cost: 6 })
})

test('HPGL keeps its coordinates on another paper, and an offset moves them', async () => {
  const source = 'IN;SP1;PU-400,-200;PD800,400;PU;'
  const written = async (options) =>
    points((await optimize(source, { format: 'hpgl', method: 'input', ...options })).files[0].bytes)
  expect(await written({})).toEqual([-400, -200, 800, 400])
  expect(await written({ paper: 'a4' })).toEqual([-400, -200, 800, 400])
  expect(await written({ offsetMm: [10, -5] })).toEqual([0, 0, 1200, 600])
  expect(await written({ paper: '60x30', fit: true })).toEqual([0, 0, 2400, 1200])
})

test('pens follow the plot order, and each gets its own file if asked', async () => {
  const pensByFile = async (source, options) =>
    (await optimize(source, { format: 'hpgl', ...options })).files.map(({ suffix, bytes }) => [
      suffix,
      textOf(bytes)
        .match(/SP[1-9]/g)
        .join(),
    ])
  expect(await pensByFile(THREE_PENS, { only: [3, 1] })).toEqual([['', 'SP1,SP2']])
  expect(await pensByFile(THREE_PENS, { only: [3, 1], pens: [2, 5] })).toEqual([['', 'SP2,SP5']])
  expect(await pensByFile('IN;SP4;PD40,0;SP7;PD80,40;', { only: [2] })).toEqual([['', 'SP7']])
  expect(await pensByFile(THREE_PENS, { perPen: true, device: 'hpgl', set: ['pens=2'] })).toEqual([
    ['-pen1', 'SP1'],
    ['-pen2', 'SP2'],
    ['-pen3', 'SP1'],
  ])
  const shared = await optimize(THREE_PENS, { perPen: true, pens: [5, 2, 5] })
  expect(shared.files.map(({ suffix, figures }) => [suffix, Math.round(figures.drawnMm)])).toEqual([
    ['-pen5', 40],
    ['-pen2', 20],
  ])
  await expect(optimize(THREE_PENS, { pens: [1, 2] })).rejects.toThrow('2 pens for 3 layers')
})

test('the figures are those of the files as written', async () => {
  for (const options of [{}, { splitMm: 25 }, { perPen: true }, { from: 2 }, { perPen: true, splitMm: 15, from: 2 }]) {
    const { after, files } = await optimize(THREE_PENS, options)
    const reread = await Promise.all(files.map(({ bytes }) => optimize(bytes, { method: 'input' })))
    for (const figure of ['strokes', 'drawnMm', 'travelMm']) {
      expect(reread.reduce((sum, { before }) => sum + before[figure], 0)).toBeCloseTo(after[figure], 2)
    }
    expect(after.drawnMm).toBeCloseTo(options.from ? 50 : 60)
  }
})

test('resuming gives the rest of the same route, and claims no bound', async () => {
  const paths = ({ files }) => textOf(files[0].bytes).match(/<path[^>]*>/g)
  const rest = await optimize(dashes(40), { from: 31 })
  expect(paths(rest)).toEqual(paths(await optimize(dashes(40))).slice(30))
  expect(rest.lowerBoundMm).toBeNull()
})

test('tracing the bounds draws nothing', async () => {
  const { after, files } = await optimize(LINES, { format: 'hpgl', traceBounds: true, perPen: true })
  expect(files).toHaveLength(1)
  expect(textOf(files[0].bytes)).not.toContain('PD')
  expect(after).toMatchObject({ strokes: 0, drawnMm: 0, travelMm: expect.closeTo(2 * 60 + 100) })
})

test('ink out of reach is refused before it is routed', async () => {
  const progress = []
  const job = optimize(
    svg('<path d="M0 5H900"/>', 900),
    { format: 'hpgl', device: 'hp7475a' },
    { onProgress: (share) => progress.push(share) },
  )
  await expect(job).rejects.toThrow(/--fit.*--crop/)
  expect(progress).toEqual([])
})

test.each([{ fit: true, scale: 2 }, { scale: 100 }, { offsetMm: [500, 0] }])(
  'ink moved out of reach by %j is not told just to fit',
  async (move) => {
    const options = { format: 'hpgl', device: 'hp7475a', paper: 'a4', ...move }
    await expect(optimize(svg('<path d="M0 5H90"/>'), options)).rejects.toThrow(/use less --scale or --offset.*--crop/)
  },
)

const examples = readFileSync(join(ROOT, 'docs/library.md'), 'utf8').match(/(?<=```js\r?\n)[^]*?(?=```)/g)

test.each(examples.map((code, i) => [i + 1, code]))(
  'example %d of the manual prints what it says',
  async (_number, code) => {
    await ensureBuilt(['cli'])
    const cwd = folderWith({ 'example.mjs': code })
    mkdirSync(join(cwd, 'node_modules'))
    symlinkSync(ROOT, join(cwd, 'node_modules/penroute'), 'junction')
    const { stdout, stderr } = await start(process.execPath, ['example.mjs'], {
      cwd,
      env: { ...process.env, FORCE_COLOR: '0' },
    }).finished
    expect([stdout.trim(), stderr]).toEqual([/console\.log.* \/\/ (.*)/.exec(code)[1], ''])
  },
)
