import { createElement as h, Fragment } from "react";
import { translateCode, duration, number, t } from "../i18n.js";
import { Label } from "../ui/basics.js";

/**
 * @typedef {object} Status
 * @property {string} id
 * @property {string} clientId
 * @property {import("../i18n.js").Kind} kind
 * @property {string} address
 * @property {keyof typeof COLORS} status
 * @property {number} backlog
 * @property {number} backlogAgeMillis
 * @property {{ done: number, total: number, millisLeft?: number }} [progress]
 * @property {boolean} reconciling
 * @property {number} held
 * @property {number} problems people with unresolved problems
 * @property {boolean} awaitingSetup
 * @property {number} [lastSuccessAt]
 * @property {{ at: number, reason: string, message: string }} [lastError]
 * @property {number} [retryAt]
 * @property {number} [lastReconciledAt]
 * @property {number} [nextReconcileAt]
 * @property {number} [refusedSince] set while the tracker refuses this Keycloak installation
 * @property {{ code: string, message: string, value?: string }[]} notices
 */

/** How often the page fetches a status. */
export const POLL_MILLIS = 2000;

const COLORS = { healthy: "green", behind: "gold", failing: "red", held: "orange", paused: "grey" };

/** @param {Status} props the API's status describes delivery alone, so its "healthy" is not always the whole truth */
export function StatusLabel({ status, problems, awaitingSetup }) {
  if (status === "behind" && awaitingSetup) return h(Label, { text: t("state.awaitingSetup"), color: "blue" });
  if (status === "healthy" && problems > 0) return h(Label, { text: t("state.attention"), color: "gold" });
  return h(Label, { text: translateCode("state", status), color: COLORS[status] });
}

/** @param {Status} props pushes can succeed while people or the settings have problems */
export function NoticesLabel({ problems, notices }) {
  return h(
    Fragment,
    null,
    problems > 0 && h(Label, { text: t("state.problems", { problems }), color: "gold" }),
    notices.length > 0 && h(Label, { text: t("state.warnings", { count: notices.length }), color: "gold" }),
  );
}

/** @param {Status} status */
export function backlogText({ backlog, backlogAgeMillis }) {
  return backlog > 0 ? t("backlog.aged", { backlog, age: duration(backlogAgeMillis) }) : number(0);
}
