import { createElement as h, Fragment } from "react";
import { useApi } from "../hooks.js";
import { t, translateCode } from "../i18n.js";
import { href } from "../routes.js";
import { Alert, Facts, FailureAlert, Section, Time } from "../ui/basics.js";
import { HeldRemovals } from "./held-removals.js";
import { Problems } from "./problems.js";
import { Pushes } from "./pushes.js";
import { backlogText } from "./status-label.js";
import { SyncProgress } from "./sync-progress.js";
import { isRefusal, RefusalAlert } from "./take-over.js";

/** @param {import("./tracker.js").TabProps} props */
export function StatusTab(props) {
  const { clientId, status } = props;
  const { lastError, nextReconcileAt } = status;
  const failing = status.retryAt !== undefined && !status.awaitingSetup;
  const { realm } = useApi();
  const refused = Boolean(status.refusedSince);
  return h(
    Fragment,
    null,
    status.status === "paused" && h(Alert, { kind: "info", title: t("status.paused") }),
    status.awaitingSetup &&
      h(
        Alert,
        { kind: "info", title: t("setup.waiting") },
        h("a", { href: href(realm, "trackers", clientId, "setup") }, t("status.setup")),
      ),
    refused && h(RefusalAlert, props),
    failing &&
      lastError &&
      !(refused && isRefusal(lastError.reason)) &&
      h(FailureAlert, lastError, h("p", null, t("status.kept"))),
    status.notices.map((notice, key) =>
      h(Alert, { key, kind: "warning", title: translateCode("check", notice.code, notice.message, notice) }),
    ),
    h(SyncProgress, status),
    h(Facts, {
      facts: [
        [t("backlog"), backlogText(status)],
        [t("lastSuccess"), h(Time, { time: status.lastSuccessAt })],
        [t("status.reconciled"), h(Time, { time: status.lastReconciledAt })],
        failing
          ? [t("status.retry"), h(Time, { time: Math.max(Date.now(), status.retryAt ?? 0) })]
          : [
              t("status.next"),
              status.reconciling
                ? t("status.due")
                : nextReconcileAt
                  ? h(Time, { time: nextReconcileAt })
                  : t("status.unscheduled"),
            ],
      ],
    }),
    status.held > 0 && h(HeldRemovals, props),
    status.problems > 0 && h(Problems, props),
    h(Pushes, { clientId }),
    !failing &&
      !status.awaitingSetup &&
      !refused &&
      lastError &&
      h(
        Section,
        { title: t("status.lastError"), help: t("status.recovered") },
        h("p", null, h(Time, { time: lastError.at }), ": ", h("span", { lang: "en" }, lastError.message)),
      ),
  );
}
