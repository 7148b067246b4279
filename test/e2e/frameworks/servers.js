// Real servers on loopback. Each answers `/<style>` with what that style's resource parsed.

import { once } from "node:events";
import { serve } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";

export function toBody({ error, value }) {
  return JSON.stringify({ error, value }, (_, member) =>
    typeof member === "bigint" ? `${member}n` : member,
  );
}

function onExpress(parser, inputOf) {
  return (resources) => {
    const app = express().set("query parser", parser);
    for (const [style, resource] of Object.entries(resources)) {
      app.get(`/${style}`, (request, response) => {
        response.send(toBody(resource.parse(inputOf(request))));
      });
    }
    return app.listen(0, "127.0.0.1");
  };
}

function onFastify(inputOf) {
  return async (resources) => {
    const app = fastify();
    for (const [style, resource] of Object.entries(resources))
      app.get(`/${style}`, async (request) =>
        toBody(resource.parse(inputOf(request))),
      );
    await app.listen({ port: 0, host: "127.0.0.1" });
    return app.server;
  };
}

function onHono(handlersOf) {
  return (resources) => {
    const app = new Hono();
    for (const [style, resource] of Object.entries(resources))
      app.get(`/${style}`, ...handlersOf(resource));
    return serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
  };
}

const parsing = (inputOf) => (resource) => [
  (context) => context.text(toBody(resource.parse(inputOf(context.req)))),
];

export const SERVERS = {
  "Express, simple req.query": onExpress("simple", (request) => request.query),
  "Express, extended req.query": onExpress(
    "extended",
    (request) => request.query,
  ),
  "Express, req.url": onExpress("simple", (request) => request.url),
  "Fastify, request.query": onFastify((request) => request.query),
  "Fastify, request.url": onFastify((request) => request.url),
  "Hono, c.req.queries()": onHono(parsing((request) => request.queries())),
  "Hono, c.req.url": onHono(parsing((request) => request.url)),
};

export const honoValidator = onHono((resource) => [
  sValidator("query", resource),
  (context) =>
    context.text(toBody({ error: null, value: context.req.valid("query") })),
]);

export async function start(listen, resources) {
  const server = await listen(resources);
  if (!server.listening) await once(server, "listening");
  return {
    get: (style, search) =>
      fetch(`http://127.0.0.1:${server.address().port}/${style}?${search}`),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
