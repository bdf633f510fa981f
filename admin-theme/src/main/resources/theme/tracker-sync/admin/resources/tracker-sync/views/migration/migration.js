// The wizard that links the tracker's existing accounts. The server keeps its state, so any step can be reopened.
import { createElement as h, Fragment } from "react";
import { trackerPath } from "../../api.js";
import { useAction, useApi, useResource } from "../../hooks.js";
import { t } from "../../i18n.js";
import { href } from "../../routes.js";
import { ActionResult, loaded, Section } from "../../ui/basics.js";
import { Adopt } from "./adopt.js";
import { Import } from "./import.js";
import { Left } from "./left.js";
import { Match } from "./match.js";
import { Progress } from "./progress.js";

/** @typedef {"match" | "import" | "preview" | "adopt"} Step */
/** @typedef {"matched" | "doubtful" | "conflict" | "unmatched" | "skipped" | "awaiting_confirmation" | "refused" | "linked"} MatchState */

/**
 * @typedef {object} Status
 * @property {boolean} running
 * @property {"running" | "stopped" | "failed" | "done"} [state]
 * @property {Step} [step]
 * @property {number} done
 * @property {number} total
 * @property {Step[]} completed
 * @property {string} [error]
 * @property {"groups" | "roles"} [kind]
 * @property {("groups" | "roles")[]} kinds
 * @property {Record<MatchState, number>} accounts
 * @property {number} exceptions
 */

/**
 * @typedef {object} PageProps
 * @property {string} path the migration's path in the API
 * @property {Status} status
 * @property {boolean} busy
 * @property {(request: () => Promise<unknown>) => void} send makes a request, then fetches the status again
 * @property {(page: Page) => import("react").ReactNode} next a link to a later page
 */

/** Each page, with the step that must be complete before it opens. */
const PAGES = /** @type {const} */ ({
  match: [Match, null],
  import: [Import, "match"],
  adopt: [Adopt, "preview"],
  left: [Left, "match"],
});

/** @typedef {"match" | "import" | "adopt" | "left"} Page */

/** @param {Status} [status] */
function pollingInterval(status) {
  if (status?.running) return 500;
  return status?.accounts.awaiting_confirmation ? 3000 : 0;
}

/** @param {{ clientId: string, page?: string }} props */
export function Migration({ clientId, page }) {
  const { realm } = useApi();
  const action = useAction();
  const path = trackerPath(clientId, "migration");
  const resource = useResource(path, pollingInterval);
  /** @type {PageProps["send"]} */
  const send = (request) =>
    action.run(async () => {
      await request();
      resource.reload();
    });
  /** @param {Page} name */
  const link = (name) => href(realm, "trackers", clientId, "migration", name);
  /** @type {PageProps["next"]} */
  const next = (name) =>
    h(
      "a",
      { className: "pf-v5-c-button pf-m-primary", href: link(name) },
      t("migration.next", { page: t(`migration.page.${name}`) }),
    );

  return h(
    Section,
    { title: t("tab.migration"), help: t("migration.help") },
    loaded(resource, (/** @type {Status} */ status) => {
      const open = pages().filter((name) => isOpen(name, status));
      const current = open.find((name) => name === page) ?? "match";
      const props = { path, status, busy: action.busy, send, next };
      return h(
        Fragment,
        null,
        h(Steps, { current, open, link }),
        h(ActionResult, { action }),
        h(Progress, props),
        !status.running && h(PAGES[current][0], props),
      );
    }),
  );
}

function pages() {
  return /** @type {Page[]} */ (Object.keys(PAGES));
}

/**
 * @param {Page} name
 * @param {Status} status
 */
function isOpen(name, { completed }) {
  const needed = PAGES[name][1];
  return needed === null || completed.includes(needed);
}

/** @param {{ current: Page, open: Page[], link(name: Page): string }} props */
function Steps({ current, open, link }) {
  return h(
    "nav",
    { "aria-label": t("migration.steps") },
    h(
      "ol",
      { className: "ts-steps" },
      pages().map((name) =>
        h(
          "li",
          { key: name, "aria-current": name === current ? "step" : undefined },
          h(
            open.includes(name) ? "a" : "span",
            open.includes(name) ? { href: link(name) } : null,
            t(`migration.page.${name}`),
          ),
        ),
      ),
    ),
  );
}
