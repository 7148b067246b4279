import { expect, test } from "vitest";
import {
  annotated,
  array,
  integer,
  modelOf,
  object,
  pointersOf,
  ref,
  resourceOf,
  string,
} from "../load/folder.js";

const strings = (names) =>
  object(Object.fromEntries(names.map((name) => [name, string])));
const hidden = annotated(string, { hidden: true });

test("names like a secret's are hidden, and innocent ones are not", () => {
  const secrets =
    "password Password2 password_hash hashedPassword client_secret apiKey APIKEY x-api-key accessToken refresh_token token privateKeyPem secretAccessKey passphrase";
  const innocents =
    "secretary tokenCount nextPageToken next_token token_type passwordChangedBy key publicKey monkey accessKeyId hash salt value".split(
      " ",
    );
  const resource = resourceOf(strings([...secrets.split(" "), ...innocents]));
  expect(pointersOf(resource)).toEqual(innocents.map((name) => `/${name}`));
});

test("a secret's name hides only what can hold text", () => {
  const resource = resourceOf(
    object({
      hasPassword: { type: "boolean" },
      maxTokens: integer,
      apiKeys: array(string),
      secrets: { additionalProperties: string },
      token: {},
    }),
  );
  expect(pointersOf(resource)).toEqual(["/hasPassword", "/maxTokens"]);
  expect(resource.storage.redact).toEqual([
    { drop: ["apiKeys", "secrets", "token"] },
  ]);
});

test("a notice says how to expose a secret, until the schema decides", () => {
  const withToken = (token) =>
    modelOf({ "user.json": object({ id: integer, token }) });
  expect(withToken(string).notices).toEqual([
    expect.stringMatching(/"token" .* hidden in User.*"hidden": false/),
  ]);
  expect(withToken(hidden).notices).toEqual([]);
  const exposed = withToken(annotated(string, { hidden: false }));
  expect([exposed.notices, pointersOf(exposed.resources[0])]).toEqual([
    [],
    ["/id", "/token"],
  ]);
});

test.each([
  hidden,
  annotated(string, false),
  { ...string, writeOnly: true },
  { ...string, format: "password" },
  ref("pin"),
  { allOf: [string, { writeOnly: true }] },
  { anyOf: [ref("pin"), { type: "null" }] },
  array(ref("pin")),
  annotated(object({ a: annotated(string, { hidden: false }) }), {
    hidden: true,
  }),
])("%j is hidden", (x) => {
  const { spec, storage, shape, notes } = resourceOf(
    object({ x }, { $defs: { pin: hidden } }),
  );
  expect(JSON.stringify([spec, [...notes]])).not.toContain("/x");
  expect(shape.properties[0].hidden).toBe(true);
  expect(storage.properties["/x"].hidden).toBe(true);
  expect(Object.keys(storage.hidden)).toEqual([expect.stringMatching(/^\/x/)]);
  expect(storage.redact).toEqual([{ drop: ["x"] }]);
});

test("hidden: false beside a $ref exposes what it refers to", () => {
  const x = annotated(ref("pin"), { hidden: false });
  expect(
    pointersOf(resourceOf(object({ x }, { $defs: { pin: hidden } }))),
  ).toEqual(["/x"]);
});

test.each(["allOf", "oneOf"])(
  "one part of %s hides a property in all",
  (keyword) => {
    const parts = [
      object({ a: object({ x: string, y: string }) }),
      object({ a: object({ x: hidden }) }),
    ];
    const resource = resourceOf({ [keyword]: parts });
    expect(pointersOf(resource)).toEqual(["/a/y"]);
    expect(resource.storage.redact).toEqual([
      { into: [["a", 1]] },
      { drop: ["x"] },
    ]);
    for (const { properties } of resource.shape.branches ?? [resource.shape]) {
      expect(properties[0].shape.properties[0]).toMatchObject({
        name: "x",
        hidden: true,
      });
    }
  },
);

test("a condition hides a property too", () => {
  const schema = object(
    { a: object({ x: string }) },
    { then: object({ a: object({ x: hidden }) }) },
  );
  expect(pointersOf(resourceOf(schema))).toEqual([]);
});

test("redaction reaches through arrays, maps, tuples and recursion", () => {
  const login = ref("login");
  const { storage } = resourceOf(
    object(
      {
        up: { $ref: "#" },
        list: array(login),
        map: object({ note: string }, { additionalProperties: login }),
        pair: { prefixItems: [login], items: login },
        clean: object({ a: string }),
      },
      { $defs: { login: strings(["name", "password"]) } },
    ),
  );
  expect(storage.redact).toEqual([
    {
      into: [
        ["up", 0],
        ["list", 1],
        ["map", 2],
        ["pair", 3],
      ],
    },
    { each: 4 },
    { into: [["note", 5]], each: 4 },
    { into: [["0", 4]], each: 4 },
    { drop: ["password"] },
    {},
  ]);
});

test("what the config hides stays hidden where the resource is held or extended", () => {
  const { resources } = modelOf({
    "user.json": annotated(
      object({ ssn: string, mail: string, token: string, boss: { $ref: "#" } }),
      { depth: 2 },
    ),
    "admin.json": {
      allOf: [{ $ref: "user.json" }, object({ level: integer })],
    },
    "post.json": annotated(
      object({ by: { $ref: "user.json" }, lines: array(strings(["cost"])) }),
      { depth: 2 },
    ),
    "ordery.config.json": {
      resources: {
        Post: {
          fields: {
            "/by/mail": { hidden: true },
            "/lines/cost": { hidden: true },
          },
        },
        User: {
          fields: { "/ssn": { hidden: true }, "/token": { hidden: false } },
        },
      },
    },
  });
  expect(resources.map(pointersOf)).toEqual([
    ["/mail", "/boss/mail", "/level"],
    [],
    ["/mail", "/token", "/boss/mail"],
  ]);
  expect(resources[1].storage.redact).toContainEqual({ drop: ["cost"] });
  expect(resources[1].storage.redact).toContainEqual(
    expect.objectContaining({ drop: ["ssn", "mail", "token"] }),
  );
});

test("page state keeps a name like a secret's, though a resource shares the schema", () => {
  const { resources, pageStates } = modelOf({
    "invite.json": strings(["token"]),
    "form.json": annotated(
      object({
        invite: annotated({ $ref: "invite.json" }, { encoding: "dot" }),
      }),
      { kind: "params" },
    ),
  });
  const [invite] = pageStates[0].shape.properties;
  expect(invite.annotation).toEqual({ encoding: "dot" });
  expect(invite.shape.properties[0].hidden).toBe(false);
  expect(resources.map(pointersOf)).toEqual([[]]);
});
