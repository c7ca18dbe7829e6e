/**
 * Evenly spaced states of a run whose length is not known beforehand. After n steps there are
 * about √(n · share) of them, with about √(n / share) steps from one to the next.
 */
export class Checkpoints<State> {
  spacing = 1;
  states: State[] = [];

  /** `share` is the memory that the record of one step takes, over that of a checkpoint. */
  constructor(readonly share: number) {}

  /** Call it before each step, counted from 0. */
  offer(step: number, save: () => State): void {
    if (step % this.spacing !== 0) return;
    this.states.push(save());
    if (this.states.length <= 2 * this.share * this.spacing) return;
    this.states = this.states.filter((_, n) => n % 2 === 0);
    this.spacing *= 2;
  }
}
