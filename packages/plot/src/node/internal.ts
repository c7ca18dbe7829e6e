// What only Rossby's own packages share. It may change in any release.

export { curvesToGif } from "./gif.ts";
