/** Model time. A stretch of equal steps is counted, not summed, so round-off does not build up. */
export class Clock {
  steps = 0;
  #stretchStart = 0;
  #stretchStep = 0;
  #stretchCount = 0;

  /** [s] */
  get time(): number {
    return this.#stretchStart + this.#stretchCount * this.#stretchStep;
  }

  tick(step: number): void {
    if (step !== this.#stretchStep) {
      this.#stretchStart = this.time;
      this.#stretchStep = step;
      this.#stretchCount = 0;
    }
    this.#stretchCount++;
    this.steps++;
  }

  save(): Float64Array {
    return Float64Array.of(this.steps, this.#stretchStart, this.#stretchStep, this.#stretchCount);
  }

  restore(saved: ArrayLike<number>): void {
    [this.steps, this.#stretchStart, this.#stretchStep, this.#stretchCount] = Array.from(saved);
  }
}
