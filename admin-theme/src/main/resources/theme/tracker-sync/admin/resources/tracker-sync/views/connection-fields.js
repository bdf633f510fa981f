// The fields that connecting a tracker and editing its connection have in common.
import { createElement as h, Fragment, useState } from "react";
import { t } from "../i18n.js";
import { Choice, Choices, Field, More, Select } from "../ui/forms.js";

/** @typedef {import("../i18n.js").Kind} Kind */
/** @typedef {import("./setup.js").SetupData} SetupData */
/** @typedef {"bearer" | "client_credentials" | "realm_token"} Auth */

const EXAMPLES = {
  redmine: "https://redmine.example.org",
  gitea: "https://git.example.org",
  scim: "https://app.example.org/scim/v2",
};

/** @type {Auth[]} */
const AUTHS = ["bearer", "client_credentials", "realm_token"];
const PRODUCTS = /** @type {const} */ (["generic", "aws", "keycloak", "openproject", "scimmy"]);
const TEXTS = ["url", "token", "provider", "sourceId", "auth", "tokenUrl", "tokenClientId", "scope", "product"];

/**
 * @param {FormData} form
 * @returns {Record<string, unknown>} the members of a request, for the fields that the form has
 */
export function connectionRequest(form) {
  return {
    ...Object.fromEntries(TEXTS.filter((name) => form.has(name)).map((name) => [name, form.get(name)])),
    ...(form.has("auth") && { deleteUsers: form.has("deleteUsers") }),
    ...(form.has("migration") && { migration: form.get("migration") === "true" }),
  };
}

/** @param {{ kind: Kind, setup?: SetupData }} props what each kind needs; `setup` has the values to edit */
export function MainFields({ kind, setup }) {
  return h(
    Fragment,
    null,
    h(Field, {
      name: "url",
      label: t("connect.url"),
      help: t("connect.url.help"),
      placeholder: EXAMPLES[kind],
      defaultValue: setup?.url,
      autoFocus: Boolean(setup),
    }),
    kind === "redmine" && h(AccountsChoice, { migration: setup?.migration }),
    kind === "gitea" && h(SecretField, { label: t("connect.token"), help: t("connect.token.help"), setup }),
    kind === "scim" && h(ScimCredential, { setup }),
  );
}

/** @param {{ kind: Kind, setup?: SetupData }} props those that have a default */
export function OtherFields({ kind, setup }) {
  const provider = h(Field, {
    name: "provider",
    label: t("connect.provider"),
    help: t("connect.provider.help"),
    defaultValue: setup?.provider ?? "keycloak",
  });
  if (kind === "redmine") return provider;
  return h(
    More,
    { label: t("connect.more"), open: Boolean(setup) },
    kind === "gitea"
      ? h(Fragment, null, provider, h(SourceIdField, { setup, required: false }))
      : h(ScimOptions, { setup }),
  );
}

/** @param {{ setup?: SetupData, required: boolean }} props */
export function SourceIdField({ setup, required }) {
  return h(Field, {
    name: "sourceId",
    label: t("connect.sourceId"),
    help: t("connect.sourceId.help"),
    defaultValue: setup?.sourceId,
    inputMode: "numeric",
    required,
  });
}

/**
 * It has no default: a wrong yes lets Keycloak read every account, and a wrong no can give people a second one.
 *
 * @param {{ migration?: boolean }} props
 */
function AccountsChoice({ migration }) {
  return h(
    Choices,
    { legend: t("connect.accounts") },
    [true, false].map((answer) =>
      h(Choice, {
        key: String(answer),
        type: "radio",
        name: "migration",
        value: String(answer),
        label: t(answer ? "connect.accounts.yes" : "connect.accounts.no"),
        required: true,
        defaultChecked: answer === migration,
      }),
    ),
  );
}

/** @param {{ label: string, help: string, setup?: SetupData }} props never filled in, not by the browser either */
function SecretField({ label, help, setup }) {
  const kept = setup !== undefined && setup.credential !== "missing";
  return h(Field, {
    name: "token",
    type: "password",
    autoComplete: "new-password",
    label,
    help: `${help} ${t(kept ? "connect.token.kept" : "connect.token.vault")}`,
    required: !kept,
  });
}

/** @param {{ setup?: SetupData }} props */
function ScimCredential({ setup }) {
  const [auth, setAuth] = useState(setup?.auth ?? "bearer");
  const stored = auth === setup?.auth ? setup : undefined;
  return h(
    Fragment,
    null,
    h(Select, {
      name: "auth",
      label: t("connect.auth"),
      help: auth === "realm_token" ? t("connect.auth.realm_token.help") : undefined,
      options: AUTHS.map((value) => [value, t(`auth.${value}`)]),
      value: auth,
      onChange: ({ target }) => setAuth(/** @type {Auth} */ (target.value)),
    }),
    auth === "bearer" && h(SecretField, { label: t("connect.token"), help: t("connect.token.help"), setup: stored }),
    auth === "client_credentials" &&
      h(
        Fragment,
        null,
        h(Field, { name: "tokenUrl", label: t("connect.tokenUrl"), defaultValue: stored?.tokenUrl }),
        h(Field, { name: "tokenClientId", label: t("connect.tokenClientId"), defaultValue: stored?.tokenClientId }),
        h(SecretField, { label: t("connect.secret"), help: t("connect.token.help"), setup: stored }),
        h(Field, { name: "scope", label: t("connect.scope"), defaultValue: stored?.scope, required: false }),
      ),
  );
}

/** @param {{ setup?: SetupData }} props */
function ScimOptions({ setup }) {
  return h(
    Fragment,
    null,
    h(Select, {
      name: "product",
      label: t("connect.product"),
      help: t("connect.product.help"),
      options: PRODUCTS.map((value) => [value, t(`product.${value}`)]),
      defaultValue: setup?.product,
    }),
    h(Choice, {
      type: "checkbox",
      name: "deleteUsers",
      label: t("connect.deleteUsers"),
      defaultChecked: setup?.deleteUsers,
    }),
  );
}
