/** The type of one lane. The build compiles every kernel twice: with f64 here, and with f32. */
export type Real = f64;
