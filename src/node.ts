export { openDataset, readField } from "@rossby/io/node";
export {
  checkCase,
  drawReport,
  findModes,
  memberRunner,
  resume,
  resumeCase,
  run,
  runCase,
  sweep,
  work,
} from "@rossby/runner/node";
