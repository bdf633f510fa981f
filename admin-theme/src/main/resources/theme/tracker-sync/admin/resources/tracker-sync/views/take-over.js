// What the page shows while this Keycloak may not write, because it may be a copy or an older restore.
import { createElement as h, Fragment, useState } from "react";
import { trackerPath } from "../api.js";
import { useAction, useApi } from "../hooks.js";
import { t } from "../i18n.js";
import { href } from "../routes.js";
import { ActionResult, Alert, Button } from "../ui/basics.js";
import { Dialog } from "../ui/forms.js";

/** @typedef {import("./status-label.js").Status} Status */
/** @typedef {import("./tracker.js").TabProps} TabProps */
/** @typedef {import("./dry-run.js").Report} Report */

/** @param {string} reason of a failure */
export function isRefusal(reason) {
  return reason === "other_installation" || reason === "sender_unconfirmed";
}

/** @param {Status} status */
function isUnconfirmed({ lastError }) {
  return lastError?.reason === "sender_unconfirmed";
}

/** @param {Status} status of a refused tracker */
export function refusalTitle(status) {
  return t(isUnconfirmed(status) ? "failure.sender_unconfirmed" : "failure.other_installation");
}

/** @param {TabProps} props the Status tab's explanation, which leads to the dry run */
export function RefusalAlert({ clientId, status, rights }) {
  const { realm } = useApi();
  const permitted = rights.manage && rights.viewUsers;
  return h(
    Alert,
    { kind: "danger", title: refusalTitle(status) },
    h(
      "div",
      { className: "ts-list" },
      h("p", null, t("takeOver.refused")),
      isUnconfirmed(status) && h("p", null, t("takeOver.unconfirmed", { path: "/tracker-sync/senders/" })),
      (isUnconfirmed(status) || status.kind !== "redmine") &&
        h("p", { lang: "en", className: "ts-muted" }, status.lastError?.message),
      h("p", null, t("takeOver.steps"), !permitted && ` ${t("takeOver.forbidden")}`),
      permitted && h("p", null, h("a", { href: href(realm, "trackers", clientId, "dry-run") }, t("takeOver.review"))),
    ),
  );
}

/** @param {TabProps & { report?: Report }} props the Dry run tab's last step */
export function TakeOver({ clientId, status, rights, reload, report }) {
  const api = useApi();
  const action = useAction();
  const [confirming, setConfirming] = useState(false);
  // The server has the same rule: an earlier dry run says nothing about what the tracker has now.
  const reviewed = report?.state === "done" && report.startedAt > (status.refusedSince ?? 0);
  const takeOver = () =>
    action.run(async () => {
      await api.post(trackerPath(clientId, "take-over"));
      reload();
      location.hash = href(api.realm, "trackers", clientId, "status");
    });
  return h(
    Fragment,
    null,
    h(
      Alert,
      { kind: "warning", title: refusalTitle(status) },
      h(
        "div",
        { className: "ts-list" },
        h("p", null, t("takeOver.refused")),
        rights.manage && h("p", null, t(reviewed ? "takeOver.ready" : "takeOver.needsDryRun")),
        rights.manage &&
          h(
            "p",
            null,
            h(Button, {
              label: t("takeOver.action"),
              disabled: !reviewed || action.busy,
              onClick: () => setConfirming(true),
            }),
          ),
      ),
    ),
    h(ActionResult, { action }),
    confirming &&
      h(
        Dialog,
        {
          title: t("takeOver.title"),
          confirm: t("takeOver.confirm"),
          variant: "danger",
          onConfirm: takeOver,
          onClose: () => setConfirming(false),
        },
        h("p", null, t("takeOver.warning")),
        h("p", null, t("takeOver.effect", report?.totals)),
      ),
  );
}
