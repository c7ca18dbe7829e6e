// What the threads of a sweep's pool load.
import { memberRunner } from "@rossby/runner/node";
import { MODELS } from "./models.ts";

export default memberRunner(MODELS);
