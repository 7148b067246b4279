export { FaultError } from "./fault.js";
export {
  generate,
  type GenerateOptions,
  type GenerateResult,
} from "./generate.js";
export { inspect, type Inspection } from "./inspect.js";
export type { Options } from "./options/index.js";
