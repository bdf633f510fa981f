import { createElement as h, Fragment } from "react";
import { trackerPath } from "../api.js";
import { useAction, useApi, useResource } from "../hooks.js";
import { setKind, translateCode, t } from "../i18n.js";
import { href } from "../routes.js";
import { Button, loaded, ActionResult } from "../ui/basics.js";
import { Body, Header } from "../ui/header.js";
import { ProjectAccess } from "./project-access.js";
import { DryRun } from "./dry-run.js";
import { Explain } from "./explain.js";
import { Migration } from "./migration/migration.js";
import { Users } from "./users.js";
import { Projects } from "./projects.js";
import { Setup } from "./setup.js";
import { NoticesLabel, POLL_MILLIS, StatusLabel } from "./status-label.js";
import { StatusTab } from "./status-tab.js";

/**
 * @typedef {object} TabProps
 * @property {string} clientId
 * @property {import("./status-label.js").Status} status
 * @property {{ manage: boolean, viewUsers: boolean }} rights
 * @property {() => void} reload fetches the status again
 */

/** @param {{ clientId: string, tab: string, item?: string }} props */
export function Tracker({ clientId, tab, item }) {
  const api = useApi();
  const action = useAction();
  const status = useResource(trackerPath(clientId), POLL_MILLIS);
  const rights = useResource(trackerPath(clientId, "rights"));
  setKind(status.data?.kind ?? "redmine");

  /** @param {"reconcile" | "pause" | "resume"} verb */
  const button = (verb) =>
    h(Button, {
      label: t(`action.${verb}`),
      disabled: action.busy || (verb === "reconcile" && paused),
      onClick: () =>
        action.run(async () => {
          await api.post(trackerPath(clientId, verb));
          status.reload();
        }),
    });
  const paused = status.data?.status === "paused";
  const tabs = [
    "status",
    "projects",
    ...(rights.data?.viewUsers ? ["users", "dry-run"] : []),
    ...(rights.data?.viewUsers && rights.data.manage ? ["migration"] : []),
    "setup",
  ];

  return h(
    Fragment,
    null,
    h(
      Header,
      {
        title: clientId,
        help: status.data?.address,
        badge: h(
          Fragment,
          null,
          h("span", { role: "status" }, status.data && h(StatusLabel, status.data)),
          status.data && h(NoticesLabel, status.data),
        ),
        actions: rights.data?.manage && h(Fragment, null, button("reconcile"), button(paused ? "resume" : "pause")),
      },
      rights.data && status.data && h(Tabs, { clientId, tabs, current: tab }),
    ),
    h(
      Body,
      null,
      h(ActionResult, { action }),
      loaded(status, (data) =>
        loaded(rights, (granted) =>
          h(
            Fragment,
            { key: item },
            view(tab, item, { clientId, status: data, rights: granted, reload: status.reload }),
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {string} tab
 * @param {string | undefined} item
 * @param {TabProps} props
 */
function view(tab, item, props) {
  const { clientId } = props;
  switch (tab) {
    case "projects":
      return item ? h(ProjectAccess, { clientId, project: item }) : h(Projects, props);
    case "users":
      return item ? h(Explain, { clientId, userId: item }) : h(Users, props);
    case "dry-run":
      return h(DryRun, props);
    case "migration":
      return h(Migration, { clientId, page: item });
    case "setup":
      return h(Setup, props);
    default:
      return h(StatusTab, props);
  }
}

/** @param {{ clientId: string, tabs: string[], current: string }} props */
function Tabs({ clientId, tabs, current }) {
  const { realm } = useApi();
  return h(
    "nav",
    { className: "pf-v5-c-nav pf-m-tertiary", "aria-label": t("tabs") },
    h(
      "ul",
      { className: "pf-v5-c-nav__list" },
      tabs.map((tab) =>
        h(
          "li",
          { key: tab, className: "pf-v5-c-nav__item" },
          h(
            "a",
            {
              className: `pf-v5-c-nav__link${tab === current ? " pf-m-current" : ""}`,
              "aria-current": tab === current ? "page" : undefined,
              href: href(realm, "trackers", clientId, tab),
            },
            translateCode("tab", tab),
          ),
        ),
      ),
    ),
  );
}
