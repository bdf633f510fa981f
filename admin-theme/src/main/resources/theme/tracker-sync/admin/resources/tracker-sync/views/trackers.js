import { createElement as h, Fragment } from "react";
import { useApi, usePaging, useResource } from "../hooks.js";
import { translateCode, t, withKind } from "../i18n.js";
import { href } from "../routes.js";
import { loaded, Time } from "../ui/basics.js";
import { Body, Header } from "../ui/header.js";
import { Pager, table } from "../ui/table.js";
import { backlogText, NoticesLabel, POLL_MILLIS, StatusLabel } from "./status-label.js";
import { refusalTitle } from "./take-over.js";

/** @typedef {import("./status-label.js").Status} Status */

export function Trackers() {
  const { realm } = useApi();
  const paging = usePaging();
  // Fetches one extra row to learn whether there is a next page.
  const trackers = useResource(`tracker-sync/trackers?first=${paging.first}&max=${paging.max + 1}`, POLL_MILLIS);
  const mayCreate = useResource("tracker-sync/rights").data?.createClients;
  const connect = h(
    "a",
    { className: "pf-v5-c-button pf-m-primary", href: href(realm, "connect") },
    t("connect.title"),
  );
  return h(
    Fragment,
    null,
    h(Header, { top: true, title: t("trackers"), help: t("trackers.help"), actions: mayCreate && connect }),
    h(
      Body,
      null,
      loaded(trackers, (/** @type {Status[]} */ found) =>
        found.length + paging.first === 0
          ? h(Empty)
          : h(
              Fragment,
              null,
              table({
                label: t("trackers"),
                empty: t("trackers.empty"),
                rows: found.slice(0, paging.max),
                columns: [
                  [t("clientId"), ({ clientId }) => h("a", { href: href(realm, "trackers", clientId) }, clientId)],
                  [t("connect.kind"), ({ kind }) => translateCode("tracker", kind)],
                  [t("tab.status"), (tracker) => withKind(tracker.kind, () => statusCell(tracker))],
                  [t("trackers.address"), ({ address }) => address],
                  [t("backlog"), backlogText],
                  [t("lastSuccess"), ({ lastSuccessAt }) => h(Time, { time: lastSuccessAt })],
                ],
              }),
              h(Pager, { paging, total: paging.first + found.length, exact: false }),
            ),
      ),
    ),
  );
}

function Empty() {
  return h(
    "div",
    { className: "pf-v5-c-empty-state" },
    h(
      "div",
      { className: "pf-v5-c-empty-state__content" },
      h("h2", { className: "pf-v5-c-empty-state__title-text" }, t("trackers.empty")),
      h("p", { className: "pf-v5-c-empty-state__body" }, t("trackers.empty.help")),
    ),
  );
}

/** @param {Status} tracker */
function statusCell(tracker) {
  const { status, lastError, refusedSince } = tracker;
  const failure = status === "failing" && lastError && translateCode("failure", lastError.reason);
  return h(
    Fragment,
    null,
    h(
      "span",
      { className: "ts-row" },
      h(StatusLabel, tracker),
      h(NoticesLabel, tracker),
      refusedSince ? refusalTitle(tracker) : failure,
    ),
    refusedSince && h("p", { className: "ts-muted" }, t("takeOver.refused")),
  );
}
