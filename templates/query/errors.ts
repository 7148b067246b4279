/** An RFC 9457 problem document. */
export interface Problem {
  type: "about:blank";
  title: "Bad Request";
  status: 400;
  detail: string;
  code: string;
  parameter?: string | undefined;
  position?: number | undefined;
}

/** The parent of every error that the generated code returns or throws. */
export class QueryError extends Error {
  /** Stable across releases, unlike the message. */
  readonly code: string = "invalid_query";
  /** The URL parameter, or the member of a query, at fault. */
  declare parameter: string | undefined;
  /** Where in the parameter's decoded text, from 0. */
  declare position: number | undefined;

  constructor(message: string, parameter?: string, position?: number) {
    super(message);
    this.parameter = parameter;
    this.position = position;
  }

  /**
   * The error as an RFC 9457 problem, for the body of a 400 response.
   *
   * ```ts
   * book.parse("limit=0").error?.toJSON();
   * // { status: 400, code: "invalid_value", parameter: "limit", … }
   * ```
   */
  toJSON(): Problem {
    const { message: detail, code, parameter, position } = this;
    return {
      type: "about:blank",
      title: "Bad Request",
      status: 400,
      detail,
      code,
      parameter,
      position,
    };
  }
}

/** The text does not follow the grammar. */
export class ParserError extends QueryError {
  override readonly name = "ParserError";
  override readonly code = "invalid_syntax";
}

/** The field is unknown, hidden or outside the whitelist. A client cannot tell which. */
export class NonallowedFieldError extends QueryError {
  override readonly name = "NonallowedFieldError";
  override readonly code = "nonallowed_field";
}

/** The call's `deny` covers the field. */
export class DeniedFieldError extends QueryError {
  override readonly name = "DeniedFieldError";
  override readonly code = "denied_field";
}

/** The filter does not constrain a field that `require` names. */
export class RequiredFieldError extends QueryError {
  override readonly name = "RequiredFieldError";
  override readonly code = "required_field";
}

/** A value, an operator or a cursor does not suit its place. */
export class InvalidValueError extends QueryError {
  override readonly name = "InvalidValueError";
  override readonly code = "invalid_value";
}

/** The input is larger than a stated limit. */
export class LimitError extends QueryError {
  override readonly name = "LimitError";
  override readonly code = "limit_exceeded";
}

/** The text is no JSON Pointer, or an engine cannot address the field. */
export class InvalidTargetError extends QueryError {
  override readonly name = "InvalidTargetError";
  override readonly code = "invalid_target";
}

/** A URL style or an engine cannot express the query. */
export class StringifyError extends QueryError {
  override readonly name = "StringifyError";
  override readonly code = "cannot_stringify";
}
