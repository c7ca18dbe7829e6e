/** A long computation, which can be stopped or watched where it yields: by default, the share of it that is done. */
export type Work<Result, Progress = number> = Generator<Progress, Result>;

/** Does some work to its end, and returns its result. */
export function finish<Result>(work: Work<Result, unknown>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

/** The same work, with each report of its progress made into another. Reports are counted from 1. */
export function* reporting<Result, Progress, Report>(
  work: Work<Result, Progress>,
  reportOf: (progress: Progress, count: number) => Report,
): Work<Result, Report> {
  for (let step = work.next(), count = 1; ; step = work.next(), count++) {
    if (step.done) return step.value;
    yield reportOf(step.value, count);
  }
}
