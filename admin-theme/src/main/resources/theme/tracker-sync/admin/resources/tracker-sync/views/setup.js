import { createElement as h, Fragment, useState } from "react";
import { trackerPath } from "../api.js";
import { useAction, useApi, useResource } from "../hooks.js";
import { translateCode, t } from "../i18n.js";
import { href } from "../routes.js";
import { Alert, Button, Code, Facts, FailureAlert, loaded, ActionResult, Section } from "../ui/basics.js";
import { Copy, onFormSubmit } from "../ui/forms.js";
import { SourceIdField } from "./connection-fields.js";
import { Connection } from "./connection.js";
import { TrackerLink } from "./tracker-link.js";

/**
 * @typedef {object} SetupData
 * @property {import("../i18n.js").Kind} kind
 * @property {string} issuer
 * @property {string} clientId
 * @property {string} [url]
 * @property {string} [provider]
 * @property {string} [clientSecret]
 * @property {string} [text]
 * @property {boolean} [migration]
 * @property {"stored" | "vault" | "missing"} [credential]
 * @property {number} [sourceId]
 * @property {import("./connection-fields.js").Auth} [auth]
 * @property {string} [tokenUrl]
 * @property {string} [tokenClientId]
 * @property {string} [scope]
 * @property {string} [product]
 * @property {boolean} [deleteUsers]
 * @property {string} [subject]
 */

/** @typedef {import("./tracker.js").TabProps} TabProps */
/** @typedef {{ level: "ok" | "note" | "warning" | "error", code: string, message: string, value?: string }} Check */

const ALERTS = /** @type {const} */ ({ ok: "success", note: "info", warning: "warning" });
const MASK = "••••••••••••";

/** The secret in Redmine's set-up text, or in Gitea's command. */
const SECRET = /(_SECRET=| --secret ).*?(?=$| --auto-discover-url )/m;

/** @param {TabProps} props */
export function Setup(props) {
  const { clientId, status, rights } = props;
  const resource = useResource(trackerPath(clientId, "setup"));
  return loaded(resource, (/** @type {SetupData} */ setup) =>
    h(
      Fragment,
      null,
      h(Progress, { ...props, migration: setup.migration }),
      setup.text && h(SetupText, { text: setup.text, clientSecret: setup.clientSecret, status }),
      rights.manage &&
        setup.kind === "gitea" &&
        setup.credential !== "missing" &&
        !setup.sourceId &&
        h(SourceId, { ...props, reloadSetup: resource.reload }),
      setup.subject && h(SignedTokens, setup),
      rights.manage && h(Test, { clientId }),
      rights.manage && h(Connection, { ...props, setup, reloadSetup: resource.reload }),
    ),
  );
}

/** @param {TabProps & { migration?: boolean }} props how far the set-up has come, and the next step */
function Progress({ clientId, status, migration }) {
  const { realm } = useApi();
  if (status.status === "failing" && status.lastError) return h(FailureAlert, status.lastError);
  if (status.awaitingSetup)
    return h(Alert, { kind: "info", title: t("setup.waiting") }, migration && t("setup.migration.later"));
  if (!status.lastSuccessAt) return null;
  return h(
    Alert,
    { kind: "success", title: t("setup.done") },
    (migration || status.kind !== "redmine") &&
      h("a", { href: href(realm, "trackers", clientId, "migration") }, t("setup.migration.next")),
  );
}

/** @param {{ text: string, clientSecret?: string, status: TabProps["status"] }} props */
function SetupText({ text, clientSecret, status }) {
  const [revealed, setRevealed] = useState(false);
  return h(
    Section,
    { title: t("setup.text"), help: t("setup.text.help") },
    h(Code, { text: revealed || !clientSecret ? text : text.replace(SECRET, `$1${MASK}`) }),
    !clientSecret && h("p", { className: "ts-muted" }, t("setup.secret.hidden")),
    h(
      "div",
      { className: "ts-row" },
      h(Copy, { text, label: t("setup.text") }),
      clientSecret &&
        h(Button, {
          label: t(revealed ? "setup.hide" : "setup.reveal"),
          variant: "link",
          onClick: () => setRevealed(!revealed),
        }),
      h(TrackerLink, { status, page: "setup", label: t("setup.open") }),
    ),
  );
}

/** @param {TabProps & { reloadSetup(): void }} props Gitea's API cannot tell the id of the source that was added */
function SourceId({ clientId, reload, reloadSetup }) {
  const api = useApi();
  const action = useAction();
  const onSubmit = onFormSubmit((form) =>
    action.run(async () => {
      await api.put(trackerPath(clientId), { sourceId: form.get("sourceId") });
      reload();
      reloadSetup();
    }),
  );
  return h(
    "form",
    { className: "pf-v5-c-form ts-narrow", onSubmit },
    h(SourceIdField, { required: true }),
    h(ActionResult, { action }),
    h("div", null, h(Button, { label: t("save"), submit: true, disabled: action.busy })),
  );
}

/** @param {SetupData} props what the application must trust */
function SignedTokens({ issuer, clientId, subject }) {
  return h(
    Section,
    { title: t("signed.title"), help: t("signed.help") },
    h(Facts, {
      wide: true,
      facts: [
        [t("signed.issuer"), h("code", null, issuer)],
        [t("signed.audience"), h("code", null, clientId)],
        [t("signed.subject"), h("code", null, subject)],
      ],
    }),
  );
}

/** @param {{ clientId: string }} props */
function Test({ clientId }) {
  const api = useApi();
  const action = useAction();
  const [checks, setChecks] = useState(/** @type {Check[]} */ ([]));
  const test = () =>
    action.run(async () => {
      setChecks([]);
      setChecks((await api.post(trackerPath(clientId, "test"))).checks);
    });
  return h(
    Section,
    { title: t("test.title"), help: t("test.help") },
    h("div", null, h(Button, { label: t("test.run"), disabled: action.busy, onClick: test })),
    h(ActionResult, { action }),
    checks.map((check, key) =>
      check.level === "error"
        ? h(FailureAlert, { key, reason: check.code, message: check.message })
        : h(Alert, { key, kind: ALERTS[check.level], title: translateCode("check", check.code, check.message, check) }),
    ),
  );
}
