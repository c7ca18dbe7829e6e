export { type MinimiseOptions, type Minimum, minimise } from "./minimise.ts";
