// The Setup tab's last section: where the tracker is, and how to change or end that.
import { createElement as h, useState } from "react";
import { trackerPath } from "../api.js";
import { useAction, useApi } from "../hooks.js";
import { t } from "../i18n.js";
import { href } from "../routes.js";
import { ActionResult, Button, Facts, Section } from "../ui/basics.js";
import { Dialog, onFormSubmit } from "../ui/forms.js";
import { connectionRequest, MainFields, OtherFields } from "./connection-fields.js";

/** @typedef {import("./tracker.js").TabProps & { setup: import("./setup.js").SetupData, reloadSetup(): void }} Props */

/** @param {Props} props */
export function Connection(props) {
  const { clientId, status, setup } = props;
  const api = useApi();
  const action = useAction();
  const [step, setStep] = useState(/** @type {"view" | "edit" | "disconnect"} */ ("view"));
  const close = () => setStep("view");
  const disconnect = () =>
    action.run(async () => {
      await api.delete(trackerPath(clientId));
      location.hash = href(api.realm, "trackers");
    });
  const waiting = status.backlog + status.held;
  if (step === "edit") return h(Section, { title: t("connection.title") }, h(Edit, { ...props, close }));
  return h(
    Section,
    { title: t("connection.title") },
    h(Facts, { wide: true, facts: [[t("address"), h("code", null, status.address)], ...credentialFacts(setup)] }),
    h(
      "div",
      { className: "ts-row" },
      h(Button, { label: t("connection.edit"), onClick: () => setStep("edit") }),
      h(Button, { label: t("connection.disconnect"), disabled: action.busy, onClick: () => setStep("disconnect") }),
    ),
    h(ActionResult, { action }),
    step === "disconnect" &&
      h(
        Dialog,
        {
          title: t("disconnect.title"),
          confirm: t("disconnect.confirm"),
          variant: "danger",
          onConfirm: disconnect,
          onClose: close,
        },
        h("p", null, t("disconnect.warning")),
        waiting > 0 && h("p", null, t("disconnect.waiting", { waiting })),
        h("p", null, t("disconnect.signIn", { clientId })),
      ),
  );
}

/**
 * @param {import("./setup.js").SetupData} setup
 * @returns {[string, string][]}
 */
function credentialFacts({ credential, auth = "bearer" }) {
  if (!credential) return [];
  const signed = auth === "realm_token" && credential !== "missing";
  return [[t("credential"), t(signed ? "auth.realm_token" : `credential.${credential}`)]];
}

/** @param {Props & { close(): void }} props */
function Edit({ clientId, setup, reload, reloadSetup, close }) {
  const { kind } = setup;
  const api = useApi();
  const action = useAction();
  const onSubmit = onFormSubmit((form) =>
    action.run(async () => {
      const request = connectionRequest(form);
      const moved = request.url !== setup.url || (kind === "redmine" && request.provider !== setup.provider);
      // An address and a credential that stay as they are need not work now.
      const verify = moved || Boolean(request.token);
      const unchanged = kind === "redmine" && !moved;
      await api.put(trackerPath(clientId), unchanged ? { migration: request.migration } : { ...request, verify });
      reload();
      reloadSetup();
      close();
    }),
  );
  return h(
    "form",
    { className: "pf-v5-c-form ts-narrow", onSubmit },
    h(MainFields, { kind, setup }),
    h(OtherFields, { kind, setup }),
    kind !== "scim" && h("p", { className: "ts-muted" }, t("connection.edit.help")),
    h(ActionResult, { action }),
    h(
      "div",
      { className: "ts-row" },
      h(Button, { label: t("save"), variant: "primary", submit: true, disabled: action.busy }),
      h(Button, { label: t("cancel"), variant: "link", onClick: close }),
    ),
  );
}
