// Serves scimmy on loopback under /scim/v2 and, under /control, what tests need to steer it.
import express from "express";
import { createRemoteJWKSet, jwtVerify } from "jose";
import SCIMMY from "scimmy";
import SCIMMYRouters from "scimmy-routers";
import { declareResources, groups, users } from "./store.js";

const DEFAULTS = { patch: true, filter: true, pageSize: 100, listsGroupsOfUser: true, throttleEvery: 0, trust: null };

const { port, token } = JSON.parse(process.argv[2]);
const settings = { ...DEFAULTS };
const requests = [];

const controls = {
  configure(changes) {
    Object.assign(settings, changes);
    SCIMMY.Config.set({ patch: settings.patch, filter: settings.filter });
  },
  reset() {
    users.clear();
    groups.clear();
    requests.length = 0;
    controls.configure(DEFAULTS);
  },
  contents: () => ({ users: [...users.values()], groups: [...groups.values()] }),
  requests: () => requests,
};

/** Takes the fixed token or else, as OpenProject does, a JWT of a trusted issuer with the scope scim_v2. */
async function authenticate(request) {
  const bearer = request.header("Authorization")?.replace(/^Bearer /, "");
  if (bearer === token) return;
  if (!settings.trust) throw new Error("Unknown token");
  const { issuer, audience } = settings.trust;
  const keys = createRemoteJWKSet(new URL(`${issuer}/protocol/openid-connect/certs`));
  const { payload } = await jwtVerify(bearer, keys, { issuer, audience, requiredClaims: ["sub", "exp"] });
  if (!payload.scope?.split(" ").includes("scim_v2")) throw new Error("The scope scim_v2 is missing");
}

function limit(request, response, next) {
  requests.push(`${request.method} ${request.url}`);
  if (settings.throttleEvery && requests.length % settings.throttleEvery === 0) {
    response.status(429).set("Retry-After", "1").end();
  } else if (request.method === "PATCH" && !settings.patch) {
    response.status(501).json(new SCIMMY.Messages.Error({ status: 501, message: "PATCH is not supported" }));
  } else {
    next();
  }
}

declareResources(settings);
express()
  .post("/control/:name", express.json(), (request, response) => {
    response.json(controls[request.params.name](request.body) ?? null);
  })
  .use("/scim/v2", limit, new SCIMMYRouters({ type: "bearer", handler: authenticate }))
  .listen(port, "127.0.0.1");
