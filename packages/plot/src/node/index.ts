export { type Frame, toGif } from "./gif.ts";
export { toPng } from "./png.ts";
