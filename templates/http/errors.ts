export { RequestError } from "./request-error.js";
