import { createElement as h, Fragment, useState } from "react";
import { useAction, useApi } from "../hooks.js";
import { setKind, t } from "../i18n.js";
import { href } from "../routes.js";
import { Button, ActionResult } from "../ui/basics.js";
import { Choice, Choices, Field, onFormSubmit } from "../ui/forms.js";
import { Body, Header } from "../ui/header.js";
import { connectionRequest, MainFields, OtherFields } from "./connection-fields.js";

/** @typedef {import("../i18n.js").Kind} Kind */

/** @type {Kind[]} */
const KINDS = ["redmine", "gitea", "scim"];

export function Connect() {
  const api = useApi();
  const action = useAction();
  const [existing, setExisting] = useState(false);
  const [kind, chooseKind] = useState(KINDS[0]);
  setKind(kind);
  const onSubmit = onFormSubmit((form) =>
    action.run(async () => {
      const request = { ...connectionRequest(form), kind, clientId: form.get("clientId"), existing, verify: true };
      const { clientId } = await api.post("tracker-sync/trackers", request);
      location.hash = href(api.realm, "trackers", clientId, "setup");
    }),
  );
  return h(
    Fragment,
    null,
    h(Header, { title: t("connect.title"), help: t("connect.help") }),
    h(
      Body,
      null,
      h(
        "form",
        { className: "pf-v5-c-form ts-narrow", onSubmit },
        h(KindChoice, { kind, onChange: chooseKind }),
        // The keys empty the fields, so that a token is never carried over to another kind.
        h(MainFields, { key: `main-${kind}`, kind }),
        h(
          Choices,
          { legend: t("connect.client") },
          h(Choice, {
            type: "radio",
            name: "mode",
            value: "new",
            label: t("connect.new"),
            checked: !existing,
            onChange: () => setExisting(false),
          }),
          h(Choice, {
            type: "radio",
            name: "mode",
            value: "existing",
            label: t("connect.existing"),
            checked: existing,
            onChange: () => setExisting(true),
          }),
        ),
        h(Field, {
          key: `client-${kind}`,
          name: "clientId",
          label: t("clientId"),
          help: t(existing ? "connect.existing.help" : "connect.new.help"),
          defaultValue: kind,
        }),
        h(OtherFields, { key: `other-${kind}`, kind }),
        h(ActionResult, { action }),
        h(
          "div",
          { className: "ts-row" },
          h(Button, { label: t("connect.submit"), variant: "primary", submit: true, disabled: action.busy }),
          h("a", { className: "pf-v5-c-button pf-m-link", href: href(api.realm, "trackers") }, t("cancel")),
        ),
      ),
    ),
  );
}

/** @param {{ kind: Kind, onChange(kind: Kind): void }} props */
function KindChoice({ kind, onChange }) {
  return h(
    Choices,
    { legend: t("connect.kind") },
    h(
      "div",
      { className: "ts-row ts-filters" },
      KINDS.map((value) =>
        h(Choice, {
          key: value,
          type: "radio",
          name: "kind",
          value,
          label: t(`tracker.${value}`),
          checked: value === kind,
          onChange: () => onChange(value),
        }),
      ),
    ),
  );
}
