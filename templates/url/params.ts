// Params to compose by hand. Each is `{ encode, decode }`, and one of your own fits in.

export {
  ArrayParam,
  BooleanParam,
  DateParam,
  DateTimeParam,
  DelimitedArrayParam,
  DelimitedNumericArrayParam,
  NumberParam,
  NumericArrayParam,
  NumericObjectParam,
  ObjectParam,
  StringParam,
} from "./params/built-in.js";
export {
  createEnumArrayParam,
  createEnumDelimitedArrayParam,
  createEnumParam,
  decodeArrayEnum,
  decodeDelimitedArrayEnum,
  decodeEnum,
} from "./params/enums.js";
export { JsonParam } from "./params/json.js";
export {
  decodeArray,
  decodeDelimitedArray,
  decodeDelimitedNumericArray,
  decodeNumericArray,
  decodeNumericObject,
  decodeObject,
  encodeArray,
  encodeDelimitedArray,
  encodeDelimitedArray as encodeDelimitedNumericArray,
  encodeNumericArray,
  encodeObject,
  encodeObject as encodeNumericObject,
} from "./params/lenient-lists.js";
export {
  decodeBoolean,
  decodeDate,
  decodeDateTime,
  decodeJson,
  decodeNumber,
  decodeString,
  encodeBoolean,
  encodeDate,
  encodeDateTime,
  encodeJson,
  encodeNumber,
  encodeString,
} from "./params/lenient.js";
export { updateInLocation, updateLocation } from "./params/location.js";
export {
  decodeQueryParams,
  encodeQueryParams,
  type EncodedQuery,
  type EncodedValueMap,
} from "./params/maps.js";
export {
  withDefault,
  type Encoded,
  type Param,
  type Param as QueryParamConfig,
  type ParamInputs,
  type ParamInputs as ToBeEncodedValueMap,
  type ParamMap,
  type ParamMap as QueryParamConfigMap,
  type ParamValues,
  type ParamValues as DecodedValueMap,
} from "./params/param.js";
export { RequiredNumberParam, RequiredStringParam } from "./params/required.js";
export {
  objectToSearchString,
  searchStringToObject,
  transformSearchStringJsonSafe,
} from "./params/search.js";
