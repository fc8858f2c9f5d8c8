import { EXACT_MM, TOLERANCE_MM } from './segments.ts'

const MOST_TURN = 0.01

/** Tiny steps in a straight row, which one piece can stand for. Filed one by one, thousands could share a cell. */
export class FineRun {
  private endX = NaN
  private endY = NaN
  /** The way of the first step, and the sine of the furthest that any turns from it. */
  private unitX = NaN
  private unitY = NaN
  private turn = NaN
  private lengthMm = Infinity

  start(coords: Float64Array, at: number, lengthMm: number): void {
    this.endX = coords[at + 2]
    this.endY = coords[at + 3]
    this.unitX = (this.endX - coords[at]) / lengthMm
    this.unitY = (this.endY - coords[at + 1]) / lengthMm
    this.turn = 0
    this.lengthMm = lengthMm
  }

  end(): void {
    this.lengthMm = Infinity
  }

  /** Adds the segment at `coords[at]`, if the run's two ends then still lie exactly on the line of every step. */
  takes(coords: Float64Array, at: number, lengthMm: number): boolean {
    const runMm = this.lengthMm + lengthMm
    if (runMm > TOLERANCE_MM || coords[at] !== this.endX || coords[at + 1] !== this.endY) return false
    const dx = coords[at + 2] - this.endX
    const dy = coords[at + 3] - this.endY
    const turn = Math.max(this.turn, Math.abs(dy * this.unitX - dx * this.unitY) / lengthMm)
    if (dx * this.unitX + dy * this.unitY <= 0 || turn > Math.min(MOST_TURN, EXACT_MM / 4 / runMm)) return false
    this.endX = coords[at + 2]
    this.endY = coords[at + 3]
    this.turn = turn
    this.lengthMm = runMm
    return true
  }
}
