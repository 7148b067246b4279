// Lets the hooks and routes take either a codec, such as `book`, or a map of params.

import type { Codec, Slice } from "../../url/codec.js";
import { paramsSlice } from "../../url/params/slice.js";
import type {
  Param,
  ParamInputs,
  ParamMap,
  ParamValues,
} from "../../url/params/param.js";

/** Every `Codec`, whatever its types. */
interface SomeCodec {
  readonly "~slice": Pick<Slice<object, never>, "read" | "write">;
}

export type ParamConfig = SomeCodec | ParamMap;

/** A map in which `"inherit"` stands for a provider's param. */
export type InheritingMap = Readonly<
  Record<string, Param<never, unknown> | string>
>;

export type Inheriting<Given extends InheritingMap> = {
  [Name in keyof Given]: Given[Name] extends Param<never, unknown>
    ? Given[Name]
    : Param<unknown>;
};

export type ConfigValue<Given extends ParamConfig> = Given extends SomeCodec
  ? ReturnType<Given["~slice"]["read"]>["value"]
  : ParamValues<Extract<Given, ParamMap>>;

export type InputOf<Given extends ParamConfig> = Given extends SomeCodec
  ? Parameters<Given["~slice"]["write"]>[0]
  : ParamInputs<Extract<Given, ParamMap>>;

export function toSlice(config: ParamConfig): Slice<object, object> {
  return "~slice" in config
    ? (config as Codec<object, object>)["~slice"]
    : paramsSlice(config);
}
