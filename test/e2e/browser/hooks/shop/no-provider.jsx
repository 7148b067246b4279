import { bare } from "./history";

export const createApp = () => bare;
