// What the threads of a sweep's pool load.
import { getEnvironmentData } from "node:worker_threads";
import { memberRunner } from "@rossby/runner/node";
import { MODULES_KEY, modelsWith } from "./modules.ts";

export default memberRunner(await modelsWith(getEnvironmentData(MODULES_KEY) as string[]));
